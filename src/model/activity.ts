import { state, type Activity } from './state.js';

/** Runs `work` while givenly is busy with something other than watching the test. */
export function during<T>(activity: Activity, work: () => T): T {
  const before = state.activity;
  state.activity = activity;
  try {
    return work();
  } finally {
    state.activity = before;
  }
}
