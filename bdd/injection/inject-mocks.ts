import { historyOf, membersOf } from '../../src/calls/history.js';
import { addValues } from '../../src/doubles/members.js';
import { createCallableMock } from '../../src/doubles/object-mock.js';
import { construct, getOwnPropertyDescriptor, hasOwn, keys, max } from '../../src/language/intrinsics.js';
import { isClass, isPlainObject } from '../../src/language/reflection.js';
import { badArgument } from '../../src/messages/misuse.js';
import { fileOfFrame, userFrames } from '../../src/model/call-sites.js';
import type { Double, Member } from '../../src/model/double.js';
import { nameOf, wholeOf } from '../../src/model/identity.js';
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

  const construction = {
    className: type.name,
    isRunning: true,
    isLone: count === 1,
    hasNames: name !== undefined,
  };
  const length = max(
    count,
    ...keys(overrides)
      .filter(isPosition)
      .map((key) => Number(key) + 1),
  );
  const mocks: unknown[] = [];
  const made: Double[] = [];
  for (let index = 0; index < length; index++) {
    const double =
      index < count && !hasOwn(overrides, index) ? mockParameter(construction, index) : undefined;
    if (double && name !== undefined) addValues(double, overrides);
    if (double) made.push(double);
    mocks.push(double ? double.self : overrides[index]);
  }
  const subject: unknown = construct(type, mocks);
  construction.isRunning = false;
  nameAfterFields(subject as object, made);
  return { subject, mocks };
}

interface Construction {
  readonly className: string;
  /** Whether the constructor has one parameter, whose dependencies can be given by name. */
  readonly isLone: boolean;
  readonly hasNames: boolean;
  isRunning: boolean;
}

/** Types are gone at run time, so the mock can be called, has any method and holds any dependency. */
function mockParameter(construction: Construction, index: number): Double {
  const { className, isLone, hasNames } = construction;
  const override = (entry: string): string => (isLone ? entry : `${index}: { ${entry} }`);
  const guardKeys = (): void => {
    if (construction.isRunning && !hasNames)
      throw dependenciesListed(className, override('users: mock<UserRepository>(), mailer: mock<Mailer>()'));
  };
  const guardCoercion = (used: Double, hint: string): void => {
    // Arithmetic on the mock, or text made of one of its properties, is a missing value.
    if (used !== double)
      throw mockUsedAsPrimitive(className, used.name, override(`${String(used.callable?.key)}: …`));
    // So is text that the subject makes of a mock that it has never used as an object. A test may print one.
    const isSubjects = construction.isRunning || userFrames().find(fileOfFrame)?.getTypeName() === className;
    if (hint !== 'string' || (isSubjects && membersOf(wholeOf(double)).every(isUntouched)))
      throw mockUsedAsPrimitive(className, used.name, `${index}: …`);
  };
  const double = createCallableMock(`mocks[${index}]`, {}, { nests: true, guardKeys, guardCoercion });
  return double;
}

function isUntouched(member: Member): boolean {
  const { reads, calls } = historyOf(member);
  return reads + calls.length === 0;
}

/** `users.find` reads better in a failure than `mocks[0].find`. */
function nameAfterFields(subject: object, doubles: readonly Double[]): void {
  for (const double of doubles) {
    const field = keys(subject).find((key) => getOwnPropertyDescriptor(subject, key)?.value === double.self);
    if (field) rename(double, field);
  }
}

function rename(double: Double, name: string): void {
  double.name = name;
  for (const member of double.members.values()) if (member.child) rename(member.child, nameOf(member));
}
