import { state } from '../model/state.js';
import { holdsWithoutContent, unreadablePairs } from './unreadable.js';

/** Why a miss says nothing about the value: something threw, or all that differs is content that cannot be read. */
export type Fault = { readonly error: unknown } | 'unreadable';

/** Runs a test that compares values. Where it misses in a way that rules nothing out, it gives the reason. */
export function verdictOrFault(test: () => boolean): boolean | Fault {
  const [earlier, pairs] = [state.predicateFault, unreadablePairs()];
  if (test()) return true;
  if (state.predicateFault === earlier && unreadablePairs() > pairs && holdsWithoutContent(test))
    return 'unreadable';
  return state.predicateFault === earlier ? false : (state.predicateFault ?? false);
}
