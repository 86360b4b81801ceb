import { isObject } from '../../src/language/reflection.js';
import type { AnyFunction, NoInfer } from '../../src/language/types.js';
import { badArgument } from '../../src/messages/misuse.js';
import { restoreChanges } from '../../src/real-objects/changes.js';
import { mockFunctionsOf, spyOn } from '../../src/real-objects/whole-object.js';
import { CALLS_REAL_METHODS } from '../doubles/default-answers.js';
import { DOUBLE_OPTIONS, readOptions, type DoubleOptions } from '../doubles/options.js';
import type { Constructor } from '../types/signatures.js';
import { requestFrom } from './arguments.js';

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
  return spyOn(target, requestFrom(options, CALLS_REAL_METHODS));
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
  return mockFunctionsOf(holder, requestFrom(options)) as T & Disposable;
}

/**
 * Takes back what was changed on a real object: give the object, or what the word that changed it gave.
 * A session does this by itself.
 *
 * @example
 * ```ts
 * restore(cart, Clock);
 * ```
 */
export function restore(...doubles: [object, ...object[]]): void {
  for (const value of doubles.length > 0 ? doubles : [undefined]) restoreChanges(value);
}
