import type { Answer, AnyFunction, InvocationReport, Strictness } from './types.js';

export type Key = string | symbol;
export type Access = 'call' | 'get' | 'set';

/** One stack frame, which V8 formats only when `stack` is read. */
export interface Site {
  readonly stack?: unknown;
}

export interface Settings {
  readonly defaultAnswer: Answer | undefined;
  readonly strictness: Strictness | undefined;
  readonly stubOnly: boolean;
  readonly snapshotArguments: boolean | undefined;
  readonly without: readonly PropertyKey[] | undefined;
  readonly listeners: readonly ((report: InvocationReport) => void)[] | undefined;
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
  twin: object | undefined;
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

/** State that each session changes in a copy of its own. */
export interface Layer {
  readonly session: Session | undefined;
}

export interface Layered<L extends Layer> {
  readonly base: L;
  active: L;
}

/**
 * `unknown`: a key of an interface, taken for a method until it is stubbed or written as a property.
 * `absent`: a key that other code probes for, missing until it is stubbed.
 * `built-in`: a key that every object has, such as `constructor`, with its usual meaning until it is stubbed.
 */
export type Shape = 'method' | 'accessor' | 'value' | 'unknown' | 'absent' | 'built-in';

/** One method or property of a double, or a function mock. */
export interface Member extends Layered<Ledger> {
  readonly double: Double;
  readonly key: Key | undefined;
  readonly shape: Shape;
  readonly real: PropertyDescriptor | undefined;
  readonly isAsync: boolean;
  /** Picks out calls that come from printers rather than from the code under test. */
  readonly isProbe: ((args: readonly unknown[]) => boolean) | undefined;
  fn: AnyFunction | undefined;
  /** The double behind `db.user` in `db.user.findMany()`. */
  child: Double | undefined;
}

export interface Ledger extends Layer {
  log: Log;
  /** False once a call has needed more than a fixed value: an answer, a captor, a strictness check. */
  isRoutine: boolean;
  /** Oldest first. */
  stubbings: Stubbing[];
  reads: number;
  readsAreStubbed: boolean;
  written: { readonly value: unknown } | undefined;
}

/** The calls that a count found. */
export interface Selection {
  readonly count: number;
  readonly markVerified: () => void;
}

/** One member's calls and writes. */
export interface Log {
  /** Oldest first. */
  readonly calls: Call[];
  readonly size: number;
  add(call: Call): void;
  /** Adds a call that returned a fixed value, without making an object of it. */
  pack(
    member: Member,
    position: number,
    stubbing: Stubbing | undefined,
    thisValue: unknown,
    args: readonly unknown[],
    reply: Reply | undefined,
  ): void;
  /** Takes back the latest call. */
  remove(call: Call): void;
  /** A cheaper way through a long log than `calls`. `accepts` must not keep the array that it is given. */
  select(access: Access, accepts: (args: readonly unknown[]) => boolean): Selection;
}

export const VERIFIED = 1;
export const IGNORED = 2;
export const THREW = 4;
export const WITH_NEW = 8;
export const ERASED = 16;

/** Kept small: a test may record a million. */
export interface Call {
  readonly member: Member;
  readonly access: Access;
  readonly args: readonly unknown[];
  readonly thisValue: unknown;
  /** The place among all calls and writes in the process. */
  readonly position: number;
  site: Site | undefined;
  stubbing: Stubbing | undefined;
  /** What was returned or thrown. For a write, what it overwrote. */
  result: unknown;
  flags: number;
}

/** A call as a stubbing or a verification describes it; the arguments may hold matchers. */
export interface Wanted {
  readonly member: Member;
  readonly access: Access;
  readonly args: readonly unknown[];
}

/** A fixed value, which needs no `Invocation`, or else an answer. */
export interface Reply {
  readonly answer: Answer | undefined;
  readonly value: unknown;
}

export interface Stubbing extends Wanted {
  readonly replies: Reply[];
  readonly site: Site | undefined;
  /** The session that answers for it. */
  readonly session: Session | undefined;
  /** `deep`: made by `RETURNS_DEEP_STUBS`, not by the test. */
  readonly kind: 'plain' | 'lenient' | 'deep';
  /** Shared with the copies that inner sessions make. */
  readonly usage: { count: number };
  nextReply: number;
}

/** A sentence that the test began and must end: a `given` with no answer yet, a running `timeout`. */
export interface LooseEnd {
  readonly dueAt: 'next verification' | 'end of test';
  /** Throws what is wrong, if anything is. */
  readonly settle: () => void;
  /** Stops what is still running. */
  readonly cancel?: () => void;
  /** Takes back what the sentence did before a misuse cut it short. */
  readonly abandon?: () => void;
  readonly call?: Call;
}

export interface Session {
  readonly parent: Session | undefined;
  /** Whether its code is recognised by async context. Otherwise it takes whatever runs in its parent. */
  readonly scoped: boolean;
  readonly site: Site | undefined;
  readonly specFile: string | undefined;
  readonly layers: Map<Layered<Layer>, Layer>;
  readonly looseEnds: LooseEnd[];
  readonly stubbings: Set<Stubbing>;
  readonly mismatches: { readonly call: Call; readonly error: Error }[];
  readonly cleanups: (() => void)[];
  readonly strictness: Strictness | undefined;
  testStrictness: Strictness | undefined;
  /** Something happened that may have been this session's doing or a concurrent one's. */
  tangled: boolean;
  closed: boolean;
  /** Its body may run on after its end, as that of a test that timed out does. */
  abandoned: boolean;
}

/** Why a value does not match. */
export interface Difference {
  readonly path: readonly PropertyKey[];
  readonly actual: unknown;
  readonly wanted: unknown;
  readonly kind?: 'missing' | 'unexpected' | 'threw' | 'unreadable' | 'clause';
  readonly error?: unknown;
}

/** What a matcher does. */
export interface Rule {
  readonly test: (actual: unknown) => boolean;
  readonly describe: () => string;
  /** The reasons for a miss, if there is more to say than the description. */
  readonly explain?: (actual: unknown) => Difference[];
  /** What a Jest or Vitest matcher was given, where its description leaves that out. */
  readonly sample?: unknown;
  /** Stands for all remaining arguments. */
  readonly takesRest?: boolean;
}

/** A value that a captor saw, held back until the whole call has matched. */
export interface Capture {
  readonly value: unknown;
  readonly keep: (call: Call, captures: readonly Capture[]) => void;
  argument: number;
}

/** What a verification mode asks for. */
export interface Demand {
  readonly kind: 'times' | 'atLeast' | 'atMost' | 'only' | 'calls';
  readonly count: number;
  readonly description: string | undefined;
  readonly wait: { readonly kind: 'timeout' | 'afterDelay'; readonly ms: number } | undefined;
}
