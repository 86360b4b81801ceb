import { isObject } from '../brands.js';
import { CALLS_REAL_METHODS } from '../calls/unstubbed.js';
import {
  create,
  defineProperty,
  get,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isArray,
  isExtensible,
  ownKeys,
  set,
  setPrototypeOf,
} from '../intrinsics.js';
import type { Double } from '../model.js';
import { classNameOf, isPlainObject } from '../shapes.js';
import { state } from '../state.js';
import type { AnyFunction } from '../types.js';
import { badArgument } from '../wording/misuse.js';
import { frozenTarget } from '../wording/misuse-of-doubles.js';
import { createDouble, instanceName, prepare, requireSubjects } from './double.js';
import { checkInstrumentable, checkNotADouble, instrument } from './in-place.js';
import { shapeOf } from './members.js';
import { asFunction } from './mock.js';
import { DOUBLE_OPTIONS, readOptions, settingsFrom, type DoubleOptions } from './settings.js';
import type { Constructor } from './signatures.js';

/**
 * Makes a function mock that calls `fn` unless it is stubbed.
 *
 * @example
 * ```ts
 * const round = spy(Math.round);
 * ```
 */
export function spy<F extends AnyFunction | Constructor>(
  fn: F,
  nameOrOptions?: string | DoubleOptions<NoInfer<F>>,
): F;
/**
 * Instruments an object in place and gives it back: its real methods run unless they are stubbed, and all calls are seen.
 * A frozen or sealed object is left alone, and a wrapper is given back.
 *
 * @example
 * ```ts
 * using cart = spy(new Cart());
 * cart.add('tea');
 * then(cart).should().recalculate();
 * ```
 */
export function spy<T extends object>(
  object: T,
  nameOrOptions?: string | DoubleOptions<NoInfer<T>>,
): T & Disposable;
export function spy(target: unknown, nameOrOptions?: unknown): object {
  if (!isObject(target)) throw badArgument('spy', 'an object or a function', target, 'spy(new Cart())');
  const options = readOptions('spy', nameOrOptions, DOUBLE_OPTIONS);
  const double = createDouble(
    options.name ?? nameFor(target, 'spy'),
    'spy',
    settingsFrom(options, CALLS_REAL_METHODS),
  );
  if (typeof target === 'function') {
    checkNotADouble('spy', target);
    return prepare(asFunction(double, target as AnyFunction), options);
  }
  checkInstrumentable('spy', target);
  instrument(double, isExtensible(target) ? target : wrap(target, double));
  return prepare(double, options);
}

/**
 * Turns the static functions of a class, or the functions of an object, into mocks in place.
 *
 * @example
 * ```ts
 * using clock = mockStatic(Clock);
 * given(Clock.now()).willReturn(0);
 * ```
 */
export function mockStatic<T extends object>(
  holder: T,
  nameOrOptions?: string | DoubleOptions<NoInfer<T>>,
): T & Disposable {
  if (!isObject(holder)) throw badArgument('mockStatic', 'a class or an object', holder, 'mockStatic(Clock)');
  const options = readOptions('mockStatic', nameOrOptions, DOUBLE_OPTIONS);
  checkInstrumentable('mockStatic', holder);
  if (!isExtensible(holder)) throw frozenTarget('mockStatic');
  const double = createDouble(options.name ?? nameFor(holder, 'mock'), 'static', settingsFrom(options));
  instrument(double, holder);
  return prepare(double, options) as T & Disposable;
}

/**
 * Takes back what `spy`, `mockStatic` or `mockConstruction` changed. A session does this by itself.
 *
 * @example
 * ```ts
 * restore(cart, Clock);
 * ```
 */
export function restore(...doubles: [object, ...object[]]): void {
  const current = doubles.filter((double) => state.inPlace.has(double) || !state.restored.has(double));
  if (doubles.length > 0 && current.length === 0) return;
  for (const { double } of requireSubjects('restore', current)) double.restore?.();
}

function nameFor(target: object, fallback: string): string {
  if (typeof target === 'function') return (typeof target.name === 'string' && target.name) || fallback;
  const tag = getOwnPropertyDescriptor(target, Symbol.toStringTag)?.value as unknown;
  if (typeof tag === 'string') return tag;
  return isPlainObject(target) ? fallback : instanceName(classNameOf(target), fallback);
}

/** An instance's methods run on the original, which has the `#private` fields. A literal's run on the wrapper. */
function wrap(original: object, double: Double): object {
  const prototype = getPrototypeOf(original);
  const wrapper = (isArray(original) ? setPrototypeOf([], prototype) : create(prototype)) as object;
  if (!isPlainObject(original)) double.twin = original;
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
