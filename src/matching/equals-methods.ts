import { fieldsOf } from '../language/instances.js';
import { getPrototypeOf } from '../language/intrinsics.js';
import { isObject } from '../language/reflection.js';
import { leavingNoTrace, look, readGetters } from './looking.js';
import { holdsMatcher } from './search.js';

export function hasEquals(value: object): value is { equals(other: unknown): unknown } {
  return typeof (value as { equals?: unknown }).equals === 'function';
}

/** What an `equals` method on both sides decides. Nothing, where it cannot judge the two. */
export function verdictOfEquals(wanted: object, actual: object): boolean | undefined {
  if (!hasEquals(wanted) || !hasEquals(actual)) return undefined;
  let verdict: unknown;
  try {
    verdict = leavingNoTrace(() => look([wanted, actual], () => wanted.equals(actual)));
  } catch (error) {
    if (getPrototypeOf(wanted) !== getPrototypeOf(actual) || showsMatcher(wanted)) return undefined;
    throw error;
  }
  // A query builder's `equals` adds a condition, and gives the builder.
  if (isObject(verdict)) return undefined;
  return verdict ? true : showsMatcher(wanted) ? undefined : false;
}

/** No `equals` method knows what a matcher is. */
function showsMatcher(value: object): boolean {
  return holdsMatcher(fieldsOf(value).length > 0 ? [value] : [...readGetters(value).values()]);
}
