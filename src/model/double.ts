import type { AnyFunction, Key } from '../language/types.js';
import type { Call, Wanted } from './call.js';
import type { Change, Patch } from './change.js';
import type { PerSession, Session, StrictnessLevel } from './session.js';
import type { DefaultReply, Stubbing } from './stubbing.js';

export interface Settings {
  readonly defaultReply?: DefaultReply | undefined;
  readonly strictness?: StrictnessLevel | undefined;
  /** What to call the one member of a `method` double. */
  readonly methodName?: string | undefined;
  readonly stubOnly?: boolean | undefined;
  readonly snapshotArguments?: boolean | undefined;
  /** A missing argument is not `undefined`: a call matches only with as many arguments as were written. */
  readonly countsArguments?: boolean | undefined;
  /** A key that the mocked class does not use as a function is a field, and reads as the default answer. */
  readonly hasFields?: boolean | undefined;
  readonly without?: readonly PropertyKey[] | undefined;
  readonly listeners?: readonly ((call: Call) => void)[] | undefined;
}

/** The engine's side of one mock or spy. */
export interface Double {
  readonly id: number;
  name: string;
  /** `static`: every function of a real object is mocked. `method`: one is, and the rest is untouched. */
  readonly kind: 'mock' | 'spy' | 'static' | 'method';
  readonly settings: Settings;
  readonly members: Map<Key, Member>;
  /** The session it was made in. */
  readonly session: Session | undefined;
  /** What the test holds. */
  self: object;
  /** What real code runs on, where that is not `self`: it carries the `#private` fields. */
  instance: object | undefined;
  /** The double itself as a function, if it can be called. */
  callable: Member | undefined;
  /** Whether it is known to be a function. A link or an injected dependency can be called too, but may be an object. */
  isFunction: boolean;
  /** Finds or makes the member under a key. A real object has only the members it came with. */
  readonly memberAt: (key: Key) => Member | undefined;
  /** How it is reached from its parent, if it is part of a chain. */
  link: Link | undefined;
  /** Its calls are not the test's while a real constructor runs, and are rehearsals in the `stubbing` option. */
  phase: 'constructor' | 'stubbing option' | 'ready';
  hasRunRealCode: boolean;
  /** Set if it stands on a real object. */
  change: Change | undefined;
}

/** A call or a read that leads to a mock. A pattern has matchers, and stands for every link that they match. */
export interface Link extends Wanted {
  readonly isPattern: boolean;
}

/**
 * `unknown`: a key of an interface, taken for a method until it is stubbed or written as a property.
 * `absent`: a key that other code probes for, missing until it is stubbed.
 * `built-in`: a key that every object has, such as `constructor`, with its usual meaning until it is stubbed.
 */
export type Shape = 'method' | 'accessor' | 'value' | 'unknown' | 'absent' | 'built-in';

/** One method or property of a double, or a function mock. */
export interface Member {
  readonly double: Double;
  readonly key: Key | undefined;
  readonly shape: Shape;
  readonly real: PropertyDescriptor | undefined;
  readonly history: PerSession<History>;
  /** Picks out calls that come from printers rather than from the code under test. */
  readonly isProbe: ((args: readonly unknown[]) => boolean) | undefined;
  fn: AnyFunction | undefined;
  /** The double behind `db.user` in `db.user.findMany()`. */
  child: Double | undefined;
  /** How it stands in for a real object's property. Without one, that property could not be changed. */
  patch: Patch | undefined;
}

/** What has happened to one member. */
export interface History {
  /** Calls and writes, oldest first. */
  calls: Call[];
  /** Oldest first. */
  stubbings: Stubbing[];
  reads: number;
  /** What the property was assigned or defined as. */
  written: PropertyDescriptor | undefined;
  /** The mocks that its calls lead to, one for each list of arguments. */
  children: readonly Double[];
}
