import type { Call } from '../model/call.js';
import { state } from '../model/state.js';
import { settleAll } from './pending.js';

// What a runner's hook asks about the run as a whole.

/** Throws the first fault among what was left unfinished outside any test. */
export function settleLeftovers(): void {
  settleAll(state.pending);
}

export function hasMadeDoubles(): boolean {
  return state.doublesMade > 0;
}

/** Tells `observer` of each call before it is answered, and what that gives back, after. */
export function observeCalls(observer: (call: Call) => (call: Call) => void): void {
  state.observer = observer;
}
