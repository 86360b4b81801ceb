import { isLive } from '../language/instances.js';
import { get, getOwnPropertyDescriptor, hasOwn, isArray, isView, keys } from '../language/intrinsics.js';
import { isObject, isPlainObject } from '../language/reflection.js';
import { JEST_MATCHER, MAKER, RULE } from '../language/symbols.js';
import { MisuseError } from '../model/errors.js';
import { doubleOf } from '../model/identity.js';
import { matcherNotMade, misplacedAnyArgs, spreadMatcher } from './misuses.js';
import { ruleOf } from './rules.js';

/** Every call pays for the search for a matcher, so it stops after this many values. */
const LIMIT_IN_CALLS = 200;
const LIMIT_IN_WANTED = 100_000;

/** Whether a matcher is among the values, or nested in them. */
export function holdsMatcher(values: readonly unknown[]): boolean {
  return search(values, LIMIT_IN_CALLS, isMatcher);
}

/** Whether such an object is. */
export function holds(values: readonly unknown[], isFound: (value: object) => boolean): boolean {
  return search(values, LIMIT_IN_CALLS, isFound);
}

function isMatcher(value: object): boolean {
  return ruleOf(value) !== undefined;
}

/** Whether one of givenly's own is. */
export function holdsOwnMatcher(values: readonly unknown[]): boolean {
  return search(values, LIMIT_IN_WANTED, (value) => RULE in value);
}

/** Refuses what the test wrote as a matcher but would not work as one, at any depth. */
export function checkWanted(values: readonly unknown[]): void {
  search(values, LIMIT_IN_WANTED, refuseBrokenMatcher);
}

function refuseBrokenMatcher(value: object): false {
  const spelling: unknown = hasOwn(value, MAKER) && get(value, MAKER);
  if (typeof spelling === 'string') throw matcherNotMade(spelling);
  const isSpread =
    hasOwn(value, RULE) ||
    (hasOwn(value, '$$typeof') && get(value, '$$typeof') === JEST_MATCHER && !isMatcher(value));
  if (isSpread && isPlainObject(value)) throw spreadMatcher();
  return false;
}

export function checkArgumentList(args: readonly unknown[]): void {
  checkWanted(args);
  for (let index = 0; index < args.length - 1; index++)
    if (ruleOf(args[index])?.takesRest) throw misplacedAnyArgs();
}

/** Goes through the values, breadth first, until `isFound`. No getter is run. */
function search(values: readonly unknown[], limit: number, isFound: (value: object) => boolean): boolean {
  if (!values.some(isObject)) return false;
  const queue = [...values];
  // A small search is bounded by its limit alone.
  let seen: Set<object> | undefined;
  for (let index = 0; index < queue.length; index++) {
    const value = queue[index];
    if (!isObject(value) || seen?.has(value) || doubleOf(value)) continue;
    if (index > LIMIT_IN_CALLS) (seen ??= new Set()).add(value);
    try {
      if (isFound(value)) return true;
      if (queue.length < limit && typeof value === 'object') enqueueParts(value, queue, limit);
    } catch (error) {
      // A revoked proxy holds no matcher.
      if (error instanceof MisuseError) throw error;
    }
  }
  return false;
}

function enqueueParts(value: object, queue: unknown[], limit: number): void {
  if (isArray(value)) {
    for (let index = 0; index < value.length && queue.length < limit; index++)
      queue.push(getOwnPropertyDescriptor(value, index)?.value);
  } else if (value instanceof Map || value instanceof Set) {
    for (const part of value.values()) if (queue.push(part) >= limit) return;
  } else if (isPlainObject(value) || !(isView(value) || isMatcher(value) || isLive(value))) {
    for (const key of keys(value))
      if (queue.push(getOwnPropertyDescriptor(value, key)?.value) >= limit) return;
  }
}
