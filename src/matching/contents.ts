import { isPlatformObject } from '../language/instances.js';
import {
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  is,
  isArray,
  isView,
  ownKeys,
} from '../language/intrinsics.js';
import { isDate, isMap, isPlainObject, isSet } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { doubleOf } from '../model/identity.js';

// What one object holds at one moment, in a form that can be compared and put back.

/** Its own properties. A collection's items, or a date's time, are one more entry. */
export type Contents = ReadonlyMap<Key, PropertyDescriptor>;

const ITEMS = Symbol('items');
const MAX_ITEMS = 1000;

/** Nothing for what is too large, and for what is not the test's data: a mock, the runtime's insides. */
export function contentsOf(value: object): Contents | undefined {
  if (doubleOf(value) || isView(value) || value === globalThis || sizeOf(value) > MAX_ITEMS) return undefined;
  const items = isPlainObject(value) ? undefined : itemsOf(value);
  const contents = new Map<Key, PropertyDescriptor>(items && [[ITEMS, { value: items }]]);
  const hasInsides = !items && isPlatformObject(value);
  const all = ownKeys(value).filter((key) => !hasInsides || typeof key === 'string');
  for (const key of isArray(value) ? all.slice(all.indexOf('length') + 1) : all)
    contents.set(key, getOwnPropertyDescriptor(value, key) ?? {});
  return contents;
}

export function valuesIn(contents: Contents): unknown[] {
  const values: unknown[] = [];
  for (const [key, { value }] of contents) {
    if (key === ITEMS) values.push(...(value as unknown[]));
    else values.push(value);
  }
  return values;
}

export function changedKeys(before: Contents, after: Contents): Key[] {
  const changed: Key[] = [];
  for (const [key, one] of before) if (!isUnchanged(key, one, after.get(key))) changed.push(key);
  for (const key of after.keys()) if (!before.has(key)) changed.push(key);
  return changed;
}

function isUnchanged(key: Key, one: PropertyDescriptor, other: PropertyDescriptor | undefined): boolean {
  if (!other) return false;
  if (key !== ITEMS) return is(one.value, other.value) && one.get === other.get;
  const [items, others] = [one.value as unknown[], other.value as unknown[]];
  return items.length === others.length && items.every((item, index) => is(item, others[index]));
}

export function putBack(value: object, contents: Contents, key: Key): void {
  const descriptor = contents.get(key);
  if (!descriptor) deleteProperty(value, key);
  else if (key === ITEMS) refill(value, descriptor.value as unknown[]);
  else defineProperty(value, key, descriptor);
}

// A subclass's own methods may do more than store, so those of the built-in classes are used.

function sizeOf(value: object): number {
  return isArray(value) ? value.length : value instanceof Map || value instanceof Set ? value.size : 0;
}

function itemsOf(value: object): unknown[] | undefined {
  if (isArray(value)) return [...Array.prototype.values.call(value)] as unknown[];
  if (isMap(value)) return [...Map.prototype.entries.call(value)].flat() as unknown[];
  if (isSet(value)) return [...Set.prototype.values.call(value)] as unknown[];
  return isDate(value) ? [value.getTime()] : undefined;
}

function refill(value: object, items: readonly unknown[]): void {
  if (isArray(value)) {
    value.length = 0;
    Array.prototype.push.call(value, ...items);
  } else if (isMap(value)) {
    Map.prototype.clear.call(value);
    for (let at = 0; at < items.length; at += 2) Map.prototype.set.call(value, items[at], items[at + 1]);
  } else if (isSet(value)) {
    Set.prototype.clear.call(value);
    for (const item of items) Set.prototype.add.call(value, item);
  } else {
    (value as Date).setTime(items[0] as number);
  }
}
