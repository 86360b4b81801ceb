import type { AnyFunction, Key } from '../language/types.js';
import type { Call } from './call.js';
import type { PerSession, Session, StrictnessLevel } from './session.js';
import type { DefaultReply, Stubbing } from './stubbing.js';

export interface Settings {
  readonly defaultReply?: DefaultReply | undefined;
  readonly strictness?: StrictnessLevel | undefined;
  readonly stubOnly?: boolean | undefined;
  readonly snapshotArguments?: boolean | undefined;
  readonly without?: readonly PropertyKey[] | undefined;
  readonly listeners?: readonly ((call: Call) => void)[] | undefined;
}

/** The engine's side of one mock or spy. */
export interface Double {
  readonly id: number;
  name: string;
  readonly kind: 'mock' | 'spy' | 'static';
  readonly settings: Settings;
  readonly members: Map<Key, Member>;
  /** The session it was made in. */
  readonly session: Session | undefined;
  /** What the test holds. */
  self: object;
  /** The constructed instance behind a `useConstructor` mock: it carries the `#private` fields. */
  instance: object | undefined;
  /** The double itself as a function, if it can be called. */
  callable: Member | undefined;
  /** Finds or makes the member under a key. A real object has only the members it came with. */
  memberAt: (double: Double, key: Key) => Member | undefined;
  /** The latest call that handed out this deep stub. */
  origin: Call | undefined;
  /** True while the `stubbing` option runs, when every call is a rehearsal. */
  preparing: boolean;
  /** Takes back the changes to a real object. */
  restore: (() => void) | undefined;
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
}

/** What has happened to one member. */
export interface History {
  /** Calls and writes, oldest first. */
  calls: Call[];
  /** Oldest first. */
  stubbings: Stubbing[];
  reads: number;
  written: { readonly value: unknown } | undefined;
}
