import { getPrototypeOf, hasOwn, isArray, isView, keys } from './intrinsics.js';
import {
  allDescriptors,
  enumerableKeys,
  findDescriptor,
  isIterator,
  isPlainObject,
  tagOf,
} from './reflection.js';
import type { Key } from './types.js';

// What an object shows of its state, for equality and printing alike.

/** What these hold cannot be read at once, though their getters would pass for it. */
const OPAQUE = /^(?:Blob|File|CryptoKey|ReadableStream|WritableStream|TransformStream)$/;

const COLLECTIONS: readonly object[] = [Array, Map, Set, Date].map((type): object => type.prototype);

/** Event targets, emitters and streams. */
export function isLive(value: object): boolean {
  const has = (...names: string[]): boolean =>
    names.every((name) => typeof findDescriptor(value, name)?.value === 'function');
  return (
    ('on' in value || 'addEventListener' in value) &&
    !isPlainObject(value) &&
    (has('addEventListener', 'dispatchEvent') || has('on', 'emit', 'removeListener'))
  );
}

export function hasOnlyIdentity(value: object): boolean {
  return isLive(value) || isIterator(value) || OPAQUE.test(tagOf(value));
}

/** An instance of one of the runtime's own classes, such as `Request`. */
export function isPlatformObject(value: object): boolean {
  return Symbol.toStringTag in value && tagOf(value) in globalThis;
}

/** Own enumerable keys, without a list's indexes and the symbols under which a runtime keeps its insides. */
export function fieldsOf(value: object): Key[] {
  if (isView(value)) return [];
  const all = isPlatformObject(value) ? keys(value) : enumerableKeys(value);
  if (!isArray(value)) return all;
  if (all.length === value.length && all.at(-1) === `${value.length - 1}`) return [];
  return all.slice(all.findLastIndex((key) => typeof key === 'string' && /^\d+$/.test(key)) + 1);
}

export function gettersOf(value: object): Key[] {
  const prototype = getPrototypeOf(value);
  if (!prototype || COLLECTIONS.includes(prototype) || isPlainObject(value) || isView(value)) return [];
  return [...allDescriptors(prototype)].flatMap(([key, descriptor]) =>
    descriptor.get && typeof key === 'string' && !hasOwn(value, key) ? [key] : [],
  );
}

/** An error's parts that are not enumerable. */
export function errorKeysOf(error: object): Key[] {
  return ['message', ...['cause', 'errors'].filter((key) => key in error)];
}

/** An instance of a class, other than a literal and the language's own collections and dates. */
export function isInstance(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return false;
  return !COLLECTIONS.includes(getPrototypeOf(value) as object);
}

/** An array, a map, a set or a date with nothing added to it. */
export function isBareCollection(value: object): boolean {
  return COLLECTIONS.includes(getPrototypeOf(value) as object) && fieldsOf(value).length === 0;
}

/** With no method, no getter and no hidden property, nothing could tell two instances apart. */
export function canHideState(value: object): boolean {
  return !isPlainObject(value) && [...allDescriptors(value).keys()].some((key) => key !== 'constructor');
}
