import { resolved } from '../intrinsics.js';
import type { Call } from '../model.js';
import { state } from '../state.js';

/**
 * A sentence such as `given(users.find(1))` is spoken in one synchronous run. Forgetting the last
 * call after it keeps a later `given` from taking an unrelated call, and lets the mock be collected.
 */
export function forgetAfterThisTick(): void {
  state.tickIsWatched = true;
  void resolved().then(() => {
    state.tickIsWatched = false;
    forgetLastCall();
  });
}

export function lastCall(): Call | undefined {
  const { last } = state;
  return last && 'calls' in last ? last.calls.at(-1) : last;
}

export function forgetLastCall(): void {
  state.last = undefined;
  if (state.depth === 0 && state.nested.length > 0) state.nested.length = 0;
}
