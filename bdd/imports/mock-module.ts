import { isObject, isPromise } from '../../src/language/reflection.js';
import type { AnyFunction, NoInfer } from '../../src/language/types.js';
import { badArgument } from '../../src/messages/misuse.js';
import { mockAllFrom } from '../../src/real-objects/automock.js';
import { DOUBLE_OPTIONS, readOptions, type DoubleOptions } from '../doubles/options.js';
import { requestFrom } from '../real-objects/arguments.js';
import { holderOfExport } from './exports.js';
import { mockImport } from './mock-import.js';

/**
 * Mocks in place all that can be reached from a namespace or an export: functions, statics, and the methods of classes
 * and objects. Data stays as it is. It gives the value back.
 *
 * @example
 * ```ts
 * mockModule(storage);
 * given(storage.Bucket.prototype.read('prices.json')).willResolve('[]');
 * ```
 */
export function mockModule<T extends object>(
  value: T,
  nameOrOptions?: string | DoubleOptions<NoInfer<T>>,
): T & Disposable;
export function mockModule(value: unknown, nameOrOptions?: unknown): object {
  if (!isObject(value) || isPromise(value))
    throw badArgument(
      'mockModule',
      'an imported namespace, class, function or object',
      value,
      "mockModule(rates);   // after import * as rates from './rates.js'",
    );
  const options = readOptions('mockModule', nameOrOptions, DOUBLE_OPTIONS);
  return mockAllFrom(value, requestFrom(options), () => {
    // Asked first, so that a refusal names this word.
    holderOfExport('mockModule', value as AnyFunction);
    return mockImport(value as AnyFunction, { ...options, stubbing: undefined });
  });
}
