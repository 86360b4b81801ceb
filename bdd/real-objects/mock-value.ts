import type { NoInfer } from '../../src/language/types.js';
import { ruleOf } from '../../src/matching/rules.js';
import { badArgument } from '../../src/messages/misuse.js';
import { mockValueAt, VALUE_EXAMPLE } from '../../src/real-objects/one-value.js';
import { readProperty } from './arguments.js';

/**
 * Gives a field or a getter of a real object this value until it is restored. The property may be absent.
 *
 * @example
 * ```ts
 * mockValue(process.env, 'TOKEN', 'secret');
 * mockValue(process, 'platform', 'win32');
 * ```
 */
export function mockValue<H extends object, K extends keyof H>(
  holder: H,
  key: K,
  value: NoInfer<H[K]>,
): Disposable;
/**
 * Gives the global object a property that its type does not have, until it is restored.
 *
 * @example
 * ```ts
 * mockValue(globalThis, '__VERSION__', '1.2.0');
 * ```
 */
export function mockValue<K extends string | symbol>(
  holder: typeof globalThis,
  key: K extends keyof typeof globalThis ? never : K,
  value: unknown,
): Disposable;
export function mockValue(holder: unknown, key: unknown, ...values: unknown[]): Disposable {
  const property = readProperty('mockValue', holder, key, VALUE_EXAMPLE);
  const [value] = values;
  if (values.length !== 1 || ruleOf(value))
    throw badArgument('mockValue', 'one real value', value, VALUE_EXAMPLE);
  return mockValueAt(...property, value);
}
