import type { AnyFunction, Key } from '../../src/language/types.js';
import { mockFunctionAt } from '../../src/real-objects/one-method.js';
import { DOUBLE_OPTIONS, readOptions, type AllOptions, type DoubleOptions } from '../doubles/options.js';
import type { Constructor } from '../types/signatures.js';
import { readProperty, requestFrom } from './arguments.js';

/** The keys that can hold a function. */
type FunctionKeys<H> = {
  [K in keyof H]-?: 0 extends 1 & H[K] ? K : NonNullable<H[K]> extends AnyFunction | Constructor ? K : never;
}[keyof H];

/**
 * Turns one function of a real object, own or inherited, into a function mock in place, and gives that.
 * The rest of the object stays untouched, and no real code runs.
 *
 * @example
 * ```ts
 * mockMethod(Date, 'now');
 * given(Date.now()).willReturn(0);
 * ```
 */
export function mockMethod<H extends object, K extends FunctionKeys<H>>(
  holder: H,
  key: K,
  nameOrOptions?: string | DoubleOptions<NonNullable<H[K]>>,
): NonNullable<H[K]> & Disposable;
export function mockMethod(holder: unknown, key: unknown, nameOrOptions?: unknown): object {
  const property = readProperty('mockMethod', holder, key, "mockMethod(Date, 'now')");
  return replaceMethod(...property, readOptions('mockMethod', nameOrOptions, DOUBLE_OPTIONS));
}

export function replaceMethod(holder: object, key: Key, options: AllOptions): object {
  return mockFunctionAt(holder, key, requestFrom(options));
}
