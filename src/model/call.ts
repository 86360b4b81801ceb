import type { AnyFunction } from '../language/types.js';
import type { Site } from './call-sites.js';
import type { Double, Member } from './double.js';
import type { Stubbing } from './stubbing.js';

export type Access = 'call' | 'get' | 'set';

/** A call as a stubbing or a verification describes it; the arguments may hold matchers. */
export interface Wanted {
  readonly member: Member;
  readonly access: Access;
  readonly args: readonly unknown[];
}

/** Kept small: a test may record a million. */
export interface Call extends Wanted {
  readonly thisValue: unknown;
  readonly newTarget: AnyFunction | undefined;
  /** The place among all calls and writes in the process. */
  readonly position: number;
  site: Site | undefined;
  stubbing: Stubbing | undefined;
  outcome: 'running' | 'returned' | 'threw';
  /** What was returned or thrown. For a write, what it overwrote. */
  result: unknown;
  /** `ignored`: by `ignoreStubs`. `erased`: it turned out to be the call inside `given(…)`. */
  status: 'unverified' | 'verified' | 'ignored' | 'erased';
}

/** A value that a captor saw, held back until the whole call has matched. */
export interface Capture {
  readonly value: unknown;
  readonly keep: (call: Call, captures: readonly Capture[]) => void;
  argument: number | 'rest';
}

/** A call or a read that gave a mock, and so may be the start of the chain in a `given(…)`. */
export interface ChainStep {
  readonly call: Call;
  readonly leadsTo: Double;
  readonly site: Site | undefined;
  /** The calls that its answer made. */
  readonly nested: readonly Call[];
}
