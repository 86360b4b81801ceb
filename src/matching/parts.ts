import {
  canHideState,
  errorKeysOf,
  fieldsOf,
  gettersOf,
  isBareCollection,
  isInstance,
  isPlatformObject,
} from '../language/instances.js';
import { getPrototypeOf, hasOwn, is, isArray, isView, min } from '../language/intrinsics.js';
import {
  attempt,
  classNameOf,
  isDate,
  isError,
  isIterable,
  isObject,
  isPlainObject,
  tagOf,
} from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { doubleOf, realFunctionOf } from '../model/identity.js';
import { usesMatcher } from './hidden-matchers.js';
import { read, readGetters } from './looking.js';
import { copyOfFields, presentsItself, wayTheyDiffer, type Way } from './presentation.js';
import { holdsMatcher } from './search.js';

/** Stands for a key that one side does not have. */
export const MISSING = Symbol('missing');

/** One place in which two objects must agree. A copy comes from a getter that makes a new object at each read. */
export interface Part {
  readonly key: Key;
  readonly wanted: unknown;
  readonly actual: unknown;
  readonly isCopy?: boolean;
}

export interface Parts {
  /** Keys that both must have. */
  readonly fields: readonly Key[];
  readonly getters: readonly Part[];
}

/** deep-eql knows what these hold. */
export const BUILT_IN_VALUE = /^(?:Date|RegExp|String|Number|Boolean|Temporal\..*)$/;

/**
 * The fields and getters by which two objects of one class, or an instance and a literal, compare. There are none
 * if they hide their state. `areAlike` is given where copies count: a copy's own copies could go on for ever.
 */
export function partsOf(
  wanted: object,
  actual: object,
  areAlike?: (one: unknown, other: unknown) => boolean,
): Parts | undefined {
  if (isBareCollection(wanted) && isBareCollection(actual)) return { fields: [], getters: [] };
  if (isPlainObject(wanted) || isPlainObject(actual)) return partsWithLiteral(wanted, actual);
  // Getters first, as one may fill a field that it caches in.
  const readings = withoutMatcherArithmetic(
    wanted,
    gettersOf(wanted).flatMap((key) => attempt(() => readTwice(key, wanted, actual))?.value ?? []),
  );
  const fields = union(fieldsOf(wanted), fieldsOf(actual));
  const isSteady = ([first, second]: [Part, Part]): boolean =>
    is(first.wanted, second.wanted) && is(first.actual, second.actual);
  const steady = readings.filter(isSteady).map(([first]) => first);
  const getters = [
    ...errorParts(wanted, actual).filter(({ key }) => !steady.some((part) => part.key === key)),
    ...steady,
  ];
  const showsMore = fields.length + getters.length > 0;
  for (const [first, second] of readings.filter((reading) => !isSteady(reading))) {
    const isOnlyClue = !showsMore && tagOf(first.wanted) === 'Object' && !isPlainObject(first.wanted);
    if (isOnlyClue || (areAlike?.(first.wanted, second.wanted) && areAlike(first.actual, second.actual)))
      getters.push({ ...first, isCopy: true });
  }
  const showsNothing = fields.length + getters.length === 0 && !hasContents(wanted);
  return showsNothing && canHideState(wanted) ? undefined : { fields, getters };
}

/** How two instances print differently. A literal has no print of its own to go by, and a matcher spoils one. */
export function printDifferently(
  wanted: object,
  actual: object,
  { getters }: Parts,
  areAlike: (one: unknown, other: unknown) => boolean,
): Way | undefined {
  if (!isInstance(wanted) || !isInstance(actual) || !presentsItself(wanted)) return undefined;
  return holdsMatcher([wanted, ...getters.map((part) => part.wanted)])
    ? undefined
    : wayTheyDiffer(wanted, actual, areAlike);
}

/** A literal must name all of an instance's fields, and may name its getters. If there are only getters, it must name those. */
function partsWithLiteral(wanted: object, actual: object): Parts | undefined {
  const instance = isPlainObject(wanted) ? actual : wanted;
  const fields = union(fieldsOf(wanted), fieldsOf(actual));
  if (!canHideState(instance) || fieldsOf(instance).length > 0) return { fields, getters: [] };
  const getters = instance === actual ? [...readGetters(actual).keys()] : [];
  const steady = getters.filter((key) => fields.includes(key) || is(read(actual, key), read(actual, key)));
  return steady.length > 0 ? { fields: union(fields, steady), getters: [] } : undefined;
}

function readTwice(key: Key, wanted: object, actual: object): [[Part, Part]] {
  const part = (): Part => ({ key, wanted: read(wanted, key), actual: read(actual, key) });
  return [[part(), part()]];
}

/** What a getter works out from a matcher is nonsense. Those that hand one out, or show hidden state, still count. */
function withoutMatcherArithmetic(wanted: object, readings: [Part, Part][]): [Part, Part][] {
  if (readings.length === 0 || !holdsMatcher([wanted, ...readings.map(([part]) => part.wanted)]))
    return readings;
  const copy = copyOfFields(wanted);
  const showsHiddenState = ({ key, wanted: value }: Part): boolean =>
    value !== undefined &&
    !is(value, NaN) &&
    attempt(() => read(copy, key))?.value === undefined &&
    !usesMatcher(() => read(wanted, key));
  return readings.filter(([part]) => showsHiddenState(part));
}

function errorParts(wanted: object, actual: object): Part[] {
  const all = isError(wanted) ? union(['name', ...errorKeysOf(wanted)], errorKeysOf(actual)) : [];
  return all
    .filter((key) => !fieldsOf(wanted).includes(key))
    .map((key) => ({ key, wanted: read(wanted, key), actual: read(actual, key) }));
}

function hasContents(value: object): boolean {
  const tag = tagOf(value);
  return (
    isArray(value) ||
    tag === 'Arguments' ||
    BUILT_IN_VALUE.test(tag) ||
    (isPlatformObject(value) && isIterable(value))
  );
}

function union(some: readonly Key[], others: readonly Key[]): readonly Key[] {
  const areSame = some.length === others.length && some.every((key, index) => key === others[index]);
  return areSame ? some : [...new Set([...some, ...others])];
}

/** The value of a field, or of a class's getter. */
export function fieldValue(value: object, key: Key): unknown {
  return hasOwn(value, key) || gettersOf(value).includes(key) ? read(value, key) : MISSING;
}

/** Its own fields that are a new object at each read, as behind a proxy or a literal's getter. */
export function unsteadyFieldsOf(value: object): Key[] {
  if (isArray(value) || isView(value)) return [];
  return fieldsOf(value).filter((key) => {
    const field = read(value, key);
    return isObject(field) && field !== read(value, key);
  });
}

/** The bytes of a buffer, or of a view of one. */
export function bytesOf(value: object): Uint8Array | undefined {
  if (isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return /^(?:Shared)?ArrayBuffer$/.test(tagOf(value)) ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** The first index from `start` on at which two lists of primitives differ, or else their length. */
export function nextDifference(one: ArrayLike<unknown>, other: ArrayLike<unknown>, start = 0): number {
  const end = min(one.length, other.length);
  let index = start;
  while (index < end && is(one[index], other[index])) index++;
  return index;
}

/** A literal can stand for an instance, as it can in TypeScript; instances of two classes cannot. */
export function ofOneClass(left: object, right: object): boolean {
  if (getPrototypeOf(left) === getPrototypeOf(right)) return true;
  if (isPlainObject(left) || isPlainObject(right)) return isRecord(left) && isRecord(right);
  if (tagOf(left) !== tagOf(right)) return false;
  // Dates from fake timers are of a subclass that the test never sees.
  if (isDate(left)) return true;
  const ofTwoRealms = left instanceof Object !== right instanceof Object;
  return ofTwoRealms && classNameOf(left) === classNameOf(right);
}

/** A class may give itself a tag, as a library's often does, and still be no more than its fields. */
function isRecord(value: object): boolean {
  if (tagOf(value) === 'Object') return true;
  const isCollection = isArray(value) || value instanceof Map || value instanceof Set;
  return (
    Symbol.toStringTag in value &&
    !isCollection &&
    !isError(value) &&
    !isPlatformObject(value) &&
    !hasContents(value)
  );
}

export function haveSameBytes(one: Uint8Array, other: Uint8Array | undefined): boolean {
  return one.length === other?.length && nextDifference(one, other) === one.length;
}

/**
 * Identity, by which the stand-in that a spy put in a function's place is still that function, and a partial
 * mock is the `this` of its real code.
 */
export function isSame(wanted: unknown, actual: unknown): boolean {
  if (is(wanted, actual)) return true;
  if (typeof wanted === 'function') return realFunctionOf(wanted) === realFunctionOf(actual);
  const double = doubleOf(wanted);
  return double?.kind === 'mock' && double === doubleOf(actual);
}
