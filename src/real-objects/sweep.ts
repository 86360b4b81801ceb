import { state } from '../model/state.js';

/** Runs `work`, which writes to many properties and runs none of the test's code in between. Sweeps nest. */
export function sweep<T>(work: () => T): T {
  const outer = state.sweep;
  state.sweep ??= {};
  try {
    return work();
  } finally {
    state.sweep = outer;
  }
}

/** Stands for the outermost sweep. What a kind of holder has looked up stays true for as long as this is the same. */
export function currentSweep(): object | undefined {
  return state.sweep;
}
