import { addValues } from '../../src/doubles/members.js';
import { createCallableMock, type Blueprint } from '../../src/doubles/object-mock.js';
import { construct, getOwnPropertyDescriptor, hasOwn, keys, max } from '../../src/language/intrinsics.js';
import { isClass, isPlainObject } from '../../src/language/reflection.js';
import { badArgument } from '../../src/messages/misuse.js';
import type { Double } from '../../src/model/double.js';
import { settingsFrom } from '../doubles/options.js';
import { dependenciesListed, mockUsedAsPrimitive, namedOverrideMisplaced } from './messages.js';
import type { Buildable, OverridesArgument } from './overrides.js';
import { parameterCount } from './parameters.js';

const MAX_PARAMETERS = 256;
const isPosition = (key: string): boolean => /^\d+$/.test(key) && Number(key) < MAX_PARAMETERS;

/**
 * What `injectMocks` gives.
 *
 * @example
 * ```ts
 * const { subject, mocks }: Injected<typeof SignUp> = injectMocks(SignUp);
 * ```
 */
export interface Injected<C extends Buildable> {
  readonly subject: InstanceType<C>;
  /** The constructor's arguments. A parameter with a default keeps it, and has no entry, unless it is overridden. */
  readonly mocks: ConstructorParameters<C>;
}

/**
 * Builds a class with one mock for each constructor parameter. `overrides` gives arguments by position or,
 * for a constructor that takes one object of dependencies, by name. Strings and numbers must be given.
 *
 * @example
 * ```ts
 * const { subject, mocks: [users, mailer] } = injectMocks(SignUp, { 2: 'https://example.test' });
 * ```
 */
export function injectMocks<C extends Buildable>(
  type: C,
  ...overrides: OverridesArgument<ConstructorParameters<C>>
): Injected<C>;
export function injectMocks(type: Buildable, overrides: unknown = {}): unknown {
  if (!isClass(type)) throw badArgument('injectMocks', 'a class', type, 'injectMocks(SignUp)');
  if (!isPlainObject(overrides))
    throw badArgument(
      'injectMocks',
      'an object of overrides',
      overrides,
      "injectMocks(SignUp, { 1: 'https://example.test' })",
    );
  const [name] = keys(overrides).filter((key) => !isPosition(key));
  const count = max(parameterCount(type), name === undefined ? 0 : 1);
  if (name !== undefined && (count > 1 || keys(overrides).some(isPosition)))
    throw namedOverrideMisplaced(type.name, name);

  let isConstructing = true;
  const guardKeys = (): void => {
    if (isConstructing && name === undefined) throw dependenciesListed(type.name);
  };
  const mocks: unknown[] = [];
  const made: Double[] = [];
  for (
    let index = 0;
    index <
    max(
      count,
      ...keys(overrides)
        .filter(isPosition)
        .map((key) => Number(key) + 1),
    );
    index++
  ) {
    if (index >= count || hasOwn(overrides, index)) {
      mocks.push(overrides[index]);
    } else {
      const double = mockParameter(type.name, index, count === 1 ? { nests: true, guardKeys } : {});
      if (name !== undefined) addValues(double, overrides);
      made.push(double);
      mocks.push(double.self);
    }
  }
  const subject: unknown = construct(type, mocks);
  isConstructing = false;
  nameAfterFields(subject as object, made);
  return { subject, mocks };
}

/** Types are gone at run time, so the mock can be called, has any method and, if it is the only parameter, holds any dependency. */
function mockParameter(className: string, index: number, blueprint: Blueprint): Double {
  const guardCoercion = (used: Double, hint: string): void => {
    // Printing the mock itself is harmless. Arithmetic on it, or text made of one of its properties, is a missing value.
    if (used !== double) throw mockUsedAsPrimitive(className, used.name, String(used.callable?.key));
    if (hint !== 'string') throw mockUsedAsPrimitive(className, used.name, String(index));
  };
  const double = createCallableMock(`mocks[${index}]`, settingsFrom({}), { ...blueprint, guardCoercion });
  return double;
}

/** `users.find` reads better in a failure than `mocks[0].find`. */
function nameAfterFields(subject: object, doubles: readonly Double[]): void {
  for (const double of doubles) {
    double.name =
      keys(subject).find((key) => getOwnPropertyDescriptor(subject, key)?.value === double.self) ??
      double.name;
  }
}
