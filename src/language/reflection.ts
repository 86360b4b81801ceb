import {
  defineProperty,
  getOwnPropertyDescriptor,
  getOwnPropertySymbols,
  getPrototypeOf,
  hasOwn,
  keys,
  ownKeys,
  RealPromise,
} from './intrinsics.js';
import { CONTINUATION } from './symbols.js';
import type { HiddenConstructor, Key } from './types.js';

// These hold across realms, where `instanceof` does not: Jest runs specs in a realm of its own.

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export const isMap = (value: unknown): value is Map<unknown, unknown> => tagOf(value) === 'Map';
export const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === 'Set';
export const isDate = (value: unknown): value is Date => tagOf(value) === 'Date';
export const isRegExp = (value: unknown): value is RegExp => tagOf(value) === 'RegExp';
export const isPromise = (value: unknown): value is Promise<unknown> => tagOf(value) === 'Promise';
export const isError = (value: unknown): value is Error => value instanceof Error || tagOf(value) === 'Error';

export function isAsyncFunction(value: unknown): boolean {
  return (
    typeof value === 'function' &&
    (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction'
  );
}

/** A function that has instances, unlike an arrow function or a method. */
export function isClass(value: unknown): value is HiddenConstructor<object> {
  return typeof value === 'function' && isObject(value.prototype);
}

export function isThenable(value: unknown): boolean {
  return (
    typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function' &&
    brandOf(value, CONTINUATION) !== true
  );
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] === 'function';
}

/** An iterator is its own iterable, and can be read only once. */
export function isIterator(value: unknown): boolean {
  return isIterable(value) && typeof (value as Partial<Iterator<unknown>>).next === 'function';
}

function isObjectPrototype(prototype: object): boolean {
  return getPrototypeOf(prototype) === null && hasOwn(prototype, 'isPrototypeOf');
}

export function isPlainObject(value: unknown): value is Record<Key, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype || isObjectPrototype(prototype);
}

export function classNameOf(value: object): string | undefined {
  const prototype = getPrototypeOf(value);
  const name = (prototype as { constructor?: { name?: unknown } } | null)?.constructor?.name;
  return typeof name === 'string' && name !== '' ? name : undefined;
}

/** The object and its prototypes, without those that every object or function has. */
export function lineageOf(value: object): object[] {
  const lineage: object[] = [];
  for (let link: object | null = value; link && !isObjectPrototype(link); link = getPrototypeOf(link)) {
    const isFunctionPrototype = typeof link === 'function' && typeof getPrototypeOf(link) === 'object';
    if (!isFunctionPrototype) lineage.push(link);
  }
  return lineage;
}

export function findDescriptor(value: object, key: Key): PropertyDescriptor | undefined {
  for (const link of lineageOf(value)) {
    const descriptor = getOwnPropertyDescriptor(link, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** Own and inherited properties, the nearest of each key. */
export function allDescriptors(value: object): Map<Key, PropertyDescriptor> {
  const found = new Map<Key, PropertyDescriptor>();
  for (const link of lineageOf(value)) {
    for (const key of ownKeys(link)) {
      const descriptor = getOwnPropertyDescriptor(link, key);
      if (descriptor && !found.has(key)) found.set(key, descriptor);
    }
  }
  return found;
}

export function enumerableKeys(value: object): Key[] {
  const found: Key[] = keys(value);
  for (const key of getOwnPropertySymbols(value))
    if (getOwnPropertyDescriptor(value, key)?.enumerable) found.push(key);
  return found;
}

/** Keeps a promise that nobody will await from being reported as an unhandled rejection. */
export function ignoreRejection(value: unknown): void {
  if (isPromise(value)) void RealPromise.prototype.then.call(value, undefined, () => undefined);
}

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** Defines rather than assigns, so that `__proto__` is a key like any other. */
export function put(target: object, key: PropertyKey, value: unknown): object {
  return defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The result of `work` in a box, or nothing if it throws. */
export function attempt<T>(work: () => T): { readonly value: T } | undefined {
  try {
    return { value: work() };
  } catch {
    return undefined;
  }
}

/** Reads a brand from any value at all, a revoked proxy included. */
export function brandOf(value: unknown, brand: symbol): unknown {
  if (!isObject(value)) return undefined;
  try {
    return (value as Record<symbol, unknown>)[brand];
  } catch {
    return undefined;
  }
}
