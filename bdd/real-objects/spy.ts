import { createDouble, prepare, requireSubject } from '../../src/doubles/double.js';
import { asFunction } from '../../src/doubles/function-mock.js';
import { checkInstrumentable, instrument } from '../../src/real-objects/in-place.js';
import { kindOf } from '../../src/real-objects/holders.js';
import { wrapFrozen } from '../../src/real-objects/wrapper.js';
import { isObject } from '../../src/language/reflection.js';
import type { AnyFunction, NoInfer } from '../../src/language/types.js';
import { alreadyInstrumented, frozenTarget } from '../../src/messages/misuse-of-doubles.js';
import { badArgument } from '../../src/messages/misuse.js';
import type { Double } from '../../src/model/double.js';
import { changesOf, doubleOf, memberOf, subjectOf } from '../../src/model/identity.js';
import { state } from '../../src/model/state.js';
import { CALLS_REAL_METHODS } from '../doubles/default-answers.js';
import { nameFor } from './names.js';
import {
  DOUBLE_OPTIONS,
  hasSettings,
  readOptions,
  settingsFrom,
  type AllOptions,
  type DoubleOptions,
} from '../doubles/options.js';
import type { Constructor } from '../types/signatures.js';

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
  const existing = sameAgain('spy', target, 'spy', options);
  if (existing) return existing;
  const double = createDouble(
    options.name ?? nameFor(target, 'spy'),
    'spy',
    settingsFrom(options, CALLS_REAL_METHODS),
  );
  if (typeof target === 'function')
    return prepare(asFunction(double, target as AnyFunction), options.stubbing);
  checkInstrumentable('spy', target);
  instrument('spy', double, kindOf(target).canChange(target) ? target : wrapFrozen(target, double));
  return prepare(double, options.stubbing);
}

/** Asking again gives the same double, as long as that asks for nothing that it does not have. */
function sameAgain(
  word: string,
  target: object,
  kind: Double['kind'],
  options: AllOptions,
): object | undefined {
  const existing = memberOf(target)?.double ?? doubleOf(target);
  if (!existing || existing.change?.isActive === false) return undefined;
  if (existing.kind !== kind || hasSettings(options))
    throw alreadyInstrumented(word, subjectOf(target)?.name ?? existing.name, existing.kind);
  return target;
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
  if (sameAgain('mockStatic', holder, 'static', options)) return holder as T & Disposable;
  checkInstrumentable('mockStatic', holder);
  if (!kindOf(holder).canChange(holder)) throw frozenTarget('mockStatic');
  const double = createDouble(options.name ?? nameFor(holder, 'mock'), 'static', settingsFrom(options));
  instrument('mockStatic', double, holder);
  return prepare(double, options.stubbing) as T & Disposable;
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
  for (const value of doubles.length > 0 ? doubles : [undefined]) {
    if (isObject(value) && state.changes.has(value)) for (const change of changesOf(value)) change.restore();
    else requireSubject('restore', value).double.change?.restore();
  }
}
