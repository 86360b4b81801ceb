import { createDouble, prepare } from '../../src/doubles/double.js';
import { asFunction } from '../../src/doubles/function-mock.js';
import { addValues } from '../../src/doubles/members.js';
import { createObjectMock } from '../../src/doubles/object-mock.js';
import { runConstructor } from '../../src/doubles/partial-mock.js';
import { isObject } from '../../src/language/reflection.js';
import type { AnyFunction, Class, HiddenConstructor, NoInfer } from '../../src/language/types.js';
import type { Double } from '../../src/model/double.js';
import { notAClass } from './messages.js';
import { instanceName } from './names.js';
import {
  DOUBLE_OPTIONS,
  MOCK_OPTIONS,
  readOptions,
  settingsFrom,
  type AllOptions,
  type DoubleOptions,
  type MockOptions,
} from './options.js';
import type { Constructor, ConstructorArguments } from './signatures.js';

/**
 * Makes a mock of an interface. It is a plain `T`.
 *
 * @example
 * ```ts
 * const payments = mock<Payments>('payments');
 * const users: UserRepository = mock();
 * ```
 */
export function mock<T extends object | null | undefined = object>(
  nameOrOptions?: string | (MockOptions<NoInfer<T>> & { prototype?: never }),
): T;
/**
 * Makes a mock of a class. `instanceof` holds, and no constructor or accessor runs.
 *
 * @example
 * ```ts
 * const users = mock(UserRepository);
 * ```
 */
export function mock<T extends object, Wanted = T>(
  // A generic class takes its type arguments from where the mock is going.
  type: Constructor<T> & { prototype: NoInfer<Wanted> },
  nameOrOptions?: string | MockOptions<NoInfer<T>>,
): Wanted;
/**
 * Makes a mock of a class by running its constructor, for partial mocks whose real methods need their fields.
 *
 * @example
 * ```ts
 * const report = mock(Report, { useConstructor: ['sales'], defaultAnswer: CALLS_REAL_METHODS });
 * ```
 */
export function mock<C extends Constructor<object>>(
  type: C,
  options: MockOptions<InstanceType<C>> & { useConstructor: Readonly<ConstructorArguments<C>> },
): InstanceType<C>;
/**
 * Makes a mock of a class whose constructor is private or protected.
 *
 * @example
 * ```ts
 * const registry = mock(Registry);
 * ```
 */
export function mock<T extends object>(
  type: HiddenConstructor<T>,
  nameOrOptions?: string | MockOptions<NoInfer<T>>,
): T;
export function mock(first?: unknown, second?: unknown): object {
  const type = typeof first === 'function' ? first : undefined;
  if (!type && second !== undefined) throw notAClass('mock', first);
  const options = readOptions('mock', type ? second : first, MOCK_OPTIONS);
  const double = type ? mockClass(type, options) : mockInterface(options);
  if (options.values) addValues(double, options.values);
  return prepare(double, options.stubbing);
}

function mockInterface(options: AllOptions): Double {
  if (options.useConstructor) throw notAClass('useConstructor', undefined);
  return createObjectMock(options.name ?? 'mock', settingsFrom(options));
}

function mockClass(type: Class, options: AllOptions): Double {
  const prototype: unknown = type.prototype;
  if (!isObject(prototype)) throw notAClass('mock', type);
  const double = createObjectMock(options.name ?? instanceName(type.name, 'mock'), settingsFrom(options), {
    prototype,
  });
  if (options.useConstructor) runConstructor(double, type as AnyFunction, options.useConstructor);
  return double;
}

/**
 * Makes a function mock. It works with `new`, `call`, `apply` and `bind`.
 *
 * @example
 * ```ts
 * const priceOf = mockFn<(sku: string) => number>('priceOf');
 * given(priceOf('tea')).willReturn(2);
 * ```
 */
export function mockFn<
  F extends AnyFunction | Constructor | null | undefined = (...args: unknown[]) => unknown,
>(nameOrOptions?: string | DoubleOptions<NoInfer<F>>): F {
  const options = readOptions('mockFn', nameOrOptions, DOUBLE_OPTIONS);
  return prepare(
    asFunction(createDouble(options.name ?? 'mockFn', 'mock', settingsFrom(options))),
    options.stubbing,
  ) as F;
}
