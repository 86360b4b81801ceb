import { isObject } from '../language/reflection.js';
import type { AnyFunction } from '../language/types.js';
import type { Change } from '../model/change.js';
import { state } from '../model/state.js';

/** A function that a word has made to take a real one's place. */
export interface StandIn {
  readonly real: AnyFunction;
  readonly change: Change;
}

/** Knows a stand-in from before its patch is in place until after it is restored, whichever test made it. */
export function standInOf(value: unknown): StandIn | undefined {
  const member = typeof value === 'function' ? state.members.get(value) : undefined;
  const change = member?.double.change;
  return change && { real: member.real?.value as AnyFunction, change };
}

/** Whether the value was made by givenly, as a mock is and a spied object is not. Reading it would be an interaction. */
export function isMadeDouble(value: unknown): boolean {
  return isObject(value) && state.doubles.get(value) !== undefined;
}

/** Whether any test has a change on the object now. */
export function isChanged(holder: object): boolean {
  return (state.changes.get(holder)?.length ?? 0) > 0;
}

/** A word that is given a stand-in as its holder means the statics, which are the real function's. */
export function holderBehind(target: object): object {
  return standInOf(target)?.real ?? target;
}
