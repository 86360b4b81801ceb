import { state } from './state.js';

/** The part of the state that belongs to one feature outside the core. */
export function featureState<T>(feature: string, initial: T): T {
  return (state.features[feature] ??= initial) as T;
}
