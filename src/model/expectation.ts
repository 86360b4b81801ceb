import type { Call } from './call.js';

/** What a verification mode asks for. */
export interface Expectation {
  readonly kind: 'times' | 'atLeast' | 'atMost' | 'only' | 'calls' | 'condition';
  readonly count: number;
  /** What the kind `condition` has in the place of a count. */
  readonly condition?: Condition | undefined;
  readonly description: string | undefined;
  readonly wait: { readonly kind: 'timeout' | 'afterDelay'; readonly ms: number } | undefined;
}

/** A matcher of the number of matching calls, or the test's own judgement of those calls. */
export type Condition =
  | { readonly matcher: unknown }
  | { readonly text: string; readonly accepts: (calls: readonly Call[]) => unknown };
