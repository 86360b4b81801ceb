import { resolved } from '../language/intrinsics.js';
import { state } from '../model/state.js';

const NOW = resolved();

/**
 * `given(users.find(1))` is one synchronous run. Forgetting the last
 * call after it keeps a later `given` from taking an unrelated call, and lets the mock be collected.
 */
export function forgetAfterThisTick(): void {
  if (state.tickIsWatched) return;
  state.tickIsWatched = true;
  void NOW.then(endTick);
}

function endTick(): void {
  state.tickIsWatched = false;
  state.tick++;
  forgetLastCall();
}

export function forgetLastCall(): void {
  state.last = state.predicateFault = undefined;
  if (state.depth === 0 && state.nested.length > 0) state.nested.length = 0;
}

/** What comes next can be no part of an expression that began before. */
export function forgetChain(): void {
  forgetLastCall();
  if (state.steps.length > 0) state.steps = [];
}
