import {
  create,
  defineProperty,
  get,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isArray,
  ownKeys,
  set,
  setPrototypeOf,
} from '../language/intrinsics.js';
import { isPlainObject } from '../language/reflection.js';
import type { Double } from '../model/double.js';
import { shapeOf } from '../doubles/members.js';

/** An instance's methods run on the original, which has the `#private` fields. A literal's run on the wrapper. */
export function wrapFrozen(original: object, double: Double): object {
  const prototype = getPrototypeOf(original);
  const wrapper = (isArray(original) ? setPrototypeOf([], prototype) : create(prototype)) as object;
  if (!isPlainObject(original)) double.instance = original;
  for (const key of ownKeys(original)) {
    const descriptor = getOwnPropertyDescriptor(original, key) ?? {};
    if (key === 'length' && isArray(wrapper)) continue;
    defineProperty(wrapper, key, { ...descriptor, configurable: true });
    if (shapeOf(descriptor) !== 'value' || !descriptor.writable) continue;
    // A sealed object's fields still change, and the wrapper must show it.
    defineProperty(wrapper, key, {
      get: (): unknown => get(original, key),
      set: (value: unknown) => set(original, key, value),
    });
  }
  return wrapper;
}
