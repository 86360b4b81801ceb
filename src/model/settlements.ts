import { state } from './state.js';

export interface Settlement {
  readonly type: 'fulfilled' | 'rejected';
  readonly value: unknown;
}

/** How a promise has settled, as far as that is known. */
export function settlementOf(promise: object): Settlement | undefined {
  return state.settlements.get(promise);
}

export function noteSettlement(promise: object, settlement: Settlement): void {
  state.settlements.set(promise, settlement);
}
