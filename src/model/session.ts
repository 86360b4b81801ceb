import type { Site } from './call-sites.js';
import type { Call } from './call.js';
import type { Stubbing } from './stubbing.js';

export type StrictnessLevel = 'strict' | 'warn' | 'lenient';

/** What the test began and must finish: a `given` with no answer yet, a running `timeout`. */
export interface Pending {
  readonly dueAt: 'next verification' | 'end of test';
  /** Throws what is wrong, if anything is. */
  readonly settle: () => void;
  /** Stops what is still running. */
  readonly cancel?: () => void;
  /** Takes back what it did before a misuse cut it short. */
  readonly abandon?: () => void;
  readonly call?: Call;
  /** What the test is writing into it at the moment, if it may be in the middle of the expression. */
  awaits?: 'mode' | 'arguments' | 'answer' | undefined;
  readonly site?: Site | undefined;
}

export interface Session {
  readonly parent: Session | undefined;
  /** Whether its code is recognised by async context. Otherwise it takes whatever runs in its parent. */
  readonly scoped: boolean;
  /** Whether a runner's hook opened it. */
  readonly isTest: boolean;
  /** Whether it runs beside a whole suite and its hooks, so that code with no context is most likely not its own. */
  readonly isInBackground: boolean;
  readonly site: Site | undefined;
  readonly specFile: string | undefined;
  readonly copies: Map<object, unknown>;
  readonly pending: Pending[];
  readonly stubbings: Stubbing[];
  readonly mismatches: { readonly call: Call; readonly error: Error }[];
  readonly cleanups: (() => void)[];
  readonly strictness: StrictnessLevel | undefined;
  testStrictness: StrictnessLevel | undefined;
  /** Something happened that may have been this session's doing or a concurrent one's. */
  isAmbiguous: boolean;
  /** Whether the code that runs in it now has it as its async context. */
  hasContext: boolean;
  closed: boolean;
  /** Its body may run on after its end, as that of a test that timed out does. */
  abandoned: boolean;
}

/**
 * A value of which each session changes its own copy, taken from its parent's on first use. Dropping
 * the copies undoes a test, and concurrent tests that share a mock never see each other's calls.
 */
export class PerSession<T> {
  constructor(
    private readonly base: T,
    private readonly copy: (from: T) => T,
  ) {}

  in(session: Session | undefined): T {
    if (!session) return this.base;
    let own = session.copies.get(this) as T | undefined;
    if (!own) session.copies.set(this, (own = this.copy(this.inherited(session.parent))));
    return own;
  }

  private inherited(session: Session | undefined): T {
    if (!session) return this.base;
    return (session.copies.get(this) as T | undefined) ?? this.inherited(session.parent);
  }
}
