import { state } from './state.js';

/** Sets process-wide defaults. Keys that are left out keep their value. */
export function setDefaults(changes: typeof state.defaults): void {
  state.defaults = { ...state.defaults, ...changes };
}
