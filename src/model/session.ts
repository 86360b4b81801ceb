import type { Frame, Site } from './call-sites.js';
import type { Call } from './call.js';
import type { Member } from './double.js';
import type { Stubbing, UnusedStubbing } from './stubbing.js';

export type StrictnessLevel = 'strict' | 'per-file' | 'warn' | 'lenient';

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

/** What the tests of one file have done with its lines of stubbing. */
export interface SpecFile {
  readonly name: string | undefined;
  /** The spec files whose outermost hooks run for its tests too. Their lines are theirs to judge. */
  readonly neighbours: ReadonlySet<unknown>;
  readonly used: Site[];
  /** By place. A shared line may be meant for a test that has not run. */
  readonly unused: Map<string | undefined, { readonly example: UnusedStubbing; readonly isShared: boolean }>;
  /** Set once it has been judged, to whether all of its tests ran and passed. */
  verdict: 'whole' | 'partial' | undefined;
}

/** What a runner's hook knows about one try of a test. */
export interface TestRun {
  readonly file: SpecFile;
  /** Whether its `beforeEach` hooks are over. */
  hasBegun: boolean;
  /** Whether a line may serve other tests too, as that of a table does. */
  readonly isShared: (line: Frame) => boolean;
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
  /** The test that it is, or is part of. */
  readonly test: TestRun | undefined;
  /** The file of that test, or of the tests inside it. */
  file: SpecFile | undefined;
  readonly copies: Map<object, unknown>;
  readonly pending: Pending[];
  readonly stubbings: Stubbing[];
  /** Those that it has answered for, which may yet be used by an `afterEach`. */
  readonly judged: Stubbing[];
  /** Those that went unused, and are left for the file to judge. */
  readonly deferred: UnusedStubbing[];
  /** Those that were unused when the test's function ended. An `afterEach` may use them, but cannot reset them away. */
  leftByTest: readonly UnusedStubbing[] | undefined;
  readonly mismatches: { readonly call: Call; readonly error: Error }[];
  readonly cleanups: (() => void)[];
  readonly strictness: StrictnessLevel | undefined;
  testStrictness: StrictnessLevel | undefined;
  /** What was last asked of an object mock, which may explain a TypeError. */
  lastRead: Pick<Member, 'double' | 'key' | 'shape'> | undefined;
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
