import { fieldsOf, isPlatformObject } from '../language/instances.js';
import { apply, create, getPrototypeOf, is, keys } from '../language/intrinsics.js';
import {
  attempt,
  findDescriptor,
  isMap,
  isObject,
  isPlainObject,
  isSet,
  put,
} from '../language/reflection.js';
import { NODE_INSPECT } from '../language/symbols.js';
import type { AnyFunction } from '../language/types.js';
import { kindsOf } from './compared-parts.js';
import { hasEquals } from './equals-methods.js';
import { usesMatcher } from './hidden-matchers.js';
import { look, read } from './looking.js';
import { hiddenMatcher } from './misuses.js';
import { holds } from './search.js';

// Two values that print differently differ. Equality and the messages both ask here how a value prints.

const WAYS = {
  toString: 'toString',
  toJSON: 'toJSON',
  inspect: NODE_INSPECT,
  valueOf: 'valueOf',
  toPrimitive: Symbol.toPrimitive,
} as const;
export type Way = keyof typeof WAYS;

type Alike = (one: unknown, other: unknown) => boolean;

const MAX_DEPTH = 4;
const STACK_FRAME = /\n\s+at .*:\d+:\d+/;

function methodOf(value: object, way: Way): AnyFunction | undefined {
  // The runtime's own inspect methods show more of its insides than the getters do.
  if (way === 'inspect' && isPlatformObject(value) && !isUnordered(value)) return undefined;
  const method: unknown = findDescriptor(value, WAYS[way])?.value;
  return typeof method === 'function' ? (method as AnyFunction) : undefined;
}

/** What the value's own method gives. Nothing, if it has none or that throws. */
export function present(value: object, way: Way): unknown {
  const method = methodOf(value, way);
  const args = way === 'inspect' ? [2, { stylize: String }, String] : way === 'toPrimitive' ? ['string'] : [];
  return method && attempt(() => look([value], (): unknown => apply(method, value, args)))?.value;
}

/** The built-in methods of arrays, dates and errors only repeat what is compared anyway. */
function waysOf(value: object): Way[] {
  return (keys(WAYS) as Way[]).filter((way) => {
    const method = methodOf(value, way);
    return method && !Function.prototype.toString.call(method).includes('[native code]');
  });
}

export function presentsItself(value: object): boolean {
  return waysOf(value).length > 0;
}

/** The way in which two instances print differently, if there is one. */
export function wayTheyDiffer(wanted: object, actual: object, areAlike: Alike): Way | undefined {
  return waysOf(wanted).find((way) => {
    let one: unknown;
    if (usesMatcher(() => (one = present(wanted, way)))) throw hiddenMatcher(way);
    const other = present(actual, way);
    if (one === undefined || other === undefined || is(one, other) || one === wanted) return false;
    const again = (): unknown[] => [present(wanted, way), present(actual, way)];
    // A clock may tick between two readings, but hardly twice in a row.
    const differs = differ([one, other, ...again()], areAlike) || differ([...again(), ...again()], areAlike);
    return differs && !onlyRewordsFields(wanted, way, [one, other], areAlike);
  });
}

/** Takes two readings of each. What changes between them, such as the time, says nothing; nor does a stack trace. */
function differ(readings: readonly unknown[], areAlike: Alike, depth = 0): boolean {
  const [one, other, oneAgain, otherAgain] = readings;
  if (depth < MAX_DEPTH && readings.every(isPlainObject)) {
    const at = (key: string): unknown[] => readings.map((data) => data[key]);
    return [...new Set(readings.flatMap(keys))].some((key) => differ(at(key), areAlike, depth + 1));
  }
  if (typeof one === 'string' && STACK_FRAME.test(one)) return false;
  return !areAlike(one, other) && areAlike(one, oneAgain) && areAlike(other, otherAgain);
}

/**
 * The fields have been compared by rules that printing does not know: order does not count in an object, a map or a
 * set, and `equals` or `compareBy` may overlook something. Where the print comes of those fields alone, their verdict stands.
 */
function onlyRewordsFields(wanted: object, way: Way, [one, other]: unknown[], areAlike: Alike): boolean {
  if (!areAlike(one, present(copyOfFields(wanted), way))) return false;
  const words = (text: string): string =>
    text
      .split(/[^\p{L}\d]+/u)
      .sort()
      .join();
  if (typeof one === 'string' && typeof other === 'string' && one !== other && words(one) === words(other))
    return holds([wanted], isPlainObject) || holds([wanted], isUnordered);
  return holds(
    [wanted],
    (part) =>
      part !== wanted &&
      (hasEquals(part) || kindsOf(part).length > 0 || (isObject(one) && isUnordered(part))),
  );
}

function isUnordered(value: object): boolean {
  return isMap(value) || isSet(value);
}

/** An instance of the same class that has the fields, and none of the hidden state. */
export function copyOfFields(value: object): object {
  return fieldsOf(value).reduce(
    (copy, key) => put(copy, key, read(value, key)),
    create(getPrototypeOf(value)) as object,
  );
}
