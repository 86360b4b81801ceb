import {
  construct,
  create,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isArray,
  isView,
  ownKeys,
  RealDate,
} from '../language/intrinsics.js';
import { classNameOf, isDate, isObject, isPlainObject, tagOf } from '../language/reflection.js';
import type { Double } from '../model/double.js';
import { doubleOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { ruleOf } from './rules.js';

export function takesSnapshots({ settings }: Double): boolean {
  return (settings.snapshotArguments ?? state.defaults.snapshotArguments) === true;
}

/** Copies plain data, to any depth, keeping cycles. Instances, mocks and matchers keep their identity. */
export function snapshot(args: readonly unknown[]): unknown[] {
  const copies = new Map<object, object>();
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const copy = copies.get(value) ?? emptyCopy(value);
    if (copy) copies.set(value, copy);
    return copy ?? value;
  };
  const result = args.map(copyOf);
  state.snapshotOriginals.set(result, args);
  // A Map iterator also visits what is added on the way.
  for (const [original, copy] of copies) {
    state.snapshotOriginals.set(copy, original);
    fill(copy, original, copyOf);
  }
  return result;
}

/** The object that a snapshot was taken of, for answers and for matchers that compare by identity. */
export function originalOf(value: unknown): unknown {
  return (isObject(value) ? state.snapshotOriginals.get(value) : undefined) ?? value;
}

function emptyCopy(value: object): object | undefined {
  try {
    if (doubleOf(value) || ruleOf(value)) return undefined;
    if (isPlainObject(value)) return create(getPrototypeOf(value)) as object;
    if (isDate(value)) return new RealDate(value.getTime());
    // Buffer's own `slice` shares memory. The inherited one copies, for every typed array.
    if (isView(value)) return Uint8Array.prototype.slice.call(value as Uint8Array);
    const name = classNameOf(value);
    if (/^URL(?:SearchParams)?$/.test(tagOf(value)))
      return construct(value.constructor, [(value as URL).toString()]) as object;
    if (name === 'Array' && isArray(value)) return [];
    return name === 'Map' ? new Map() : name === 'Set' ? new Set() : undefined;
  } catch {
    return undefined;
  }
}

function fill(copy: object, original: object, copyOf: (value: unknown) => unknown): void {
  if (isView(copy) || tagOf(copy).startsWith('URL')) return;
  if (copy instanceof Map)
    for (const [key, value] of original as Map<unknown, unknown>) copy.set(key, copyOf(value));
  if (copy instanceof Set) for (const item of original as Set<unknown>) copy.add(copyOf(item));
  for (const key of ownKeys(original)) {
    const descriptor = getOwnPropertyDescriptor(original, key) ?? {};
    defineProperty(
      copy,
      key,
      'value' in descriptor ? { ...descriptor, value: copyOf(descriptor.value) } : descriptor,
    );
  }
}
