import { assign, hasOwn } from '../../src/language/intrinsics.js';
import { isObject } from '../../src/language/reflection.js';
import type { AnyFunction, Class, NoInfer } from '../../src/language/types.js';
import { alreadyInstrumented } from '../../src/messages/misuse-of-doubles.js';
import { badArgument } from '../../src/messages/misuse.js';
import { isInEffect } from '../../src/model/change.js';
import { memberOf, nameOf, realFunctionOf } from '../../src/model/identity.js';
import { replaceMethod } from '../real-objects/mock-method.js';
import { DOUBLE_OPTIONS, hasSettings, readOptions, type DoubleOptions } from '../doubles/options.js';
import { holderOfExport } from './exports.js';
import { isSetUp, modules } from './loaded-modules.js';
import { importsNotSetUp } from './messages.js';

/**
 * Turns an imported function or class into a mock in every module that holds it, and gives the mock.
 * It needs one line of set-up, and imports stay as they are.
 *
 * @example
 * ```ts
 * mockImport(rateOf);
 * given(rateOf('NOK')).willReturn(2);
 * ```
 */
export function mockImport<F extends AnyFunction | Class>(
  fn: F,
  nameOrOptions?: string | DoubleOptions<NoInfer<F>>,
): F & Disposable;
export function mockImport(given: unknown, nameOrOptions?: unknown): object {
  if (typeof given !== 'function')
    throw badArgument(
      'mockImport',
      'an imported function or class',
      given,
      isWrappedComponent(given)
        ? "mockValue(cards, 'Card', mockFn());   // memo, forwardRef and lazy give objects: import * as cards from './cards.js'"
        : "mockImport(rateOf);   // for an import * as namespace: mockStatic(rates), mockValue(rates, 'BASE', 'NOK')",
    );
  const options = readOptions('mockImport', nameOrOptions, DOUBLE_OPTIONS);
  if (!isSetUp()) throw importsNotSetUp('mockImport', modules.obstacle);
  const existing = memberOf(given);
  const change = existing?.double.change;
  if (existing && (!change || (isInEffect(change) && existing.double.kind === 'method'))) {
    if (!change || hasSettings(options))
      throw alreadyInstrumented('mockImport', nameOf(existing), existing.double.kind);
    return existing.fn as AnyFunction;
  }
  const fn = (change?.isActive ? given : realFunctionOf(given)) as AnyFunction;
  const { holder, key, isNodes } = holderOfExport('mockImport', fn);
  const mocked = replaceMethod(holder, key, { ...options, name: options.name ?? key });
  assign(memberOf(mocked)?.double.change ?? {}, { isNodeModule: isNodes });
  return mocked;
}

function isWrappedComponent(value: unknown): boolean {
  return isObject(value) && hasOwn(value, '$$typeof');
}
