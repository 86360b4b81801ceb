import type { AnyFunction, HiddenConstructor, NoInfer } from '../../src/language/types.js';
import type { Constructor, ConstructorArguments, InstanceOf } from '../types/signatures.js';
import { makeFunctionMock, makeMock } from './make-mock.js';
import type { DoubleOptions, MockOptions } from './options.js';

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
): Wanted & ([T] extends [Wanted] ? NoInfer<T> : unknown);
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
 * Makes a mock of a class whose constructor is private or protected, or of one with type arguments.
 *
 * @example
 * ```ts
 * const registry = mock(Registry);
 * const prices = mock(Cache<number>);
 * ```
 */
export function mock<T extends object, C = unknown>(
  type: HiddenConstructor<T> & C,
  nameOrOptions?: string | MockOptions<NoInfer<InstanceOf<C, T>>>,
): InstanceOf<C, T>;
export function mock(first?: unknown, second?: unknown): object {
  return makeMock(first, second);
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
  return makeFunctionMock(nameOrOptions) as F;
}
