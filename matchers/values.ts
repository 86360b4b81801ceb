import { errorKeysOf, fieldsOf } from '../src/language/instances.js';
import { attempt, isClass, isError, isObject, put, tagOf } from '../src/language/reflection.js';
import type { Class, Key, NoInfer } from '../src/language/types.js';
import { differences } from '../src/matching/differences.js';
import { matches } from '../src/matching/equality.js';
import { read, readGetters } from '../src/matching/looking.js';
import { isSame, ofOneClass } from '../src/matching/parts.js';
import { copyOfFields } from '../src/matching/presentation.js';
import { originalOf } from '../src/matching/snapshots.js';
import { print, printAll } from '../src/messages/print.js';
import { doubleOf, subjectOf } from '../src/model/identity.js';
import type { Stored, Wildcard } from './context.js';
import { define, markMakers, simple } from './define.js';
import { any } from './kinds.js';
import { badMatcher } from './misuses.js';

/** Fields, and the getters of state that is not in them. A getter that a copy of the fields can answer may rest on an ignored one. */
function stateKeysOf(value: object): Key[] {
  const fields = [...(isError(value) ? errorKeysOf(value) : []), ...fieldsOf(value)];
  const copy = copyOfFields(value);
  const isDerived = (key: Key): boolean =>
    fields.length > 0 && attempt((): unknown => read(copy, key))?.value !== undefined;
  return [...fields, ...[...readGetters(value).keys()].filter((key) => !isDerived(key))];
}

const isNullish = (value: unknown): boolean => value === null || value === undefined;

/**
 * Matches an equal value, as a plain argument does. With it, the call inside `given(…)` runs no answer and no real code.
 *
 * @example
 * ```ts
 * given(cart.total(eq('EUR'))).willReturn(5);
 * ```
 */
export function eq<T>(value: T): T {
  return define(
    {
      test: (actual) => matches(value, actual),
      describe: () => print(value),
      explain: (actual) => differences(value, actual),
    },
    [value],
  );
}

/**
 * Matches this very object, and no equal one.
 *
 * @example
 * ```ts
 * then(users).should().save(same(ada));
 * ```
 */
export function same<T>(value: T): T {
  return define({
    test: (actual) => isSame(value, originalOf(actual)),
    describe: () => `the same instance as ${print(value)}`,
  });
}

/**
 * Matches field by field, without the named fields and without asking any `equals` method.
 *
 * @example
 * ```ts
 * then(users).should().save(refEq(ada, 'updatedAt'));
 * ```
 */
export function refEq<T extends object>(value: T, ...ignoredKeys: NoInfer<keyof T>[]): T {
  if (!isObject(value)) throw badMatcher('refEq', 'an object', value, "refEq(ada, 'updatedAt')");
  const ignored = ignoredKeys.map((key) => (typeof key === 'number' ? String(key) : key));
  // Built-ins, mocks and objects that show nothing have no fields to go by.
  const hasFields =
    !doubleOf(value) && (tagOf(value) === 'Object' || isError(value)) && stateKeysOf(value).length > 0;
  const pick = (object: object): object =>
    stateKeysOf(object)
      .filter((key) => !ignored.includes(key as never))
      .reduce((fields, key) => put(fields, key, read(object, key)), {});
  const pair = (actual: unknown): [unknown, unknown] =>
    hasFields && isObject(actual) && ofOneClass(value, actual)
      ? [pick(value), pick(actual)]
      : [value, actual];
  return define(
    {
      test: (actual) => matches(...pair(actual)),
      describe: () =>
        `${print(value)}${ignored.length > 0 ? ` ignoring ${printAll(ignored)}` : ' field by field'}`,
      explain: (actual) => differences(...pair(actual)),
    },
    [value],
  );
}

/**
 * Matches `null`.
 *
 * @example
 * ```ts
 * then(users).should().setManager(ada, isNull());
 * ```
 */
export function isNull(): null {
  return simple('null', (actual) => actual === null);
}

/**
 * Matches `undefined`, or a missing argument.
 *
 * @example
 * ```ts
 * then(cache).should().get('user', isUndefined());
 * ```
 */
export function isUndefined(): undefined {
  return simple('undefined', (actual) => actual === undefined);
}

/**
 * Matches anything but `null` and `undefined`.
 *
 * @example
 * ```ts
 * then(users).should().save(notNull());
 * ```
 */
export function notNull<T, Place extends string = Stored>(): Wildcard<T, Place> {
  return simple('anything but null or undefined', (actual) => !isNullish(actual));
}

/**
 * Matches `null`, `undefined` or a primitive of the given kind.
 *
 * @example
 * ```ts
 * then(users).should().rename(1, nullable(String));
 * ```
 */
export function nullable<C extends StringConstructor | NumberConstructor | BooleanConstructor>(
  type: C,
): ReturnType<C>;

/**
 * Matches `null`, `undefined` or an instance of the class.
 *
 * @example
 * ```ts
 * then(users).should().setManager(ada, nullable(User));
 * ```
 */
export function nullable<T>(type: Class<T>): T;

/**
 * Matches `null`, `undefined`, or what the matcher or value matches.
 *
 * @example
 * ```ts
 * then(users).should().rename(1, nullable(startsWith('A')));
 * ```
 */
export function nullable<T>(wanted: T): T;
export function nullable(...given: unknown[]): unknown {
  if (given.length === 0)
    throw badMatcher('nullable', 'a class, a matcher or a value', undefined, 'nullable(anyString())');
  const [first] = given;
  const wanted: unknown = isClass(first) && !subjectOf(first) ? any(first) : first;
  return define(
    {
      test: (actual) => isNullish(actual) || matches(wanted, actual),
      describe: () => `null, undefined or ${print(wanted)}`,
    },
    [wanted],
  );
}

/**
 * Matches any of the values or matchers.
 *
 * @example
 * ```ts
 * then(orders).should().setStatus(7, oneOf('paid', 'shipped'));
 * ```
 */
export function oneOf<T>(
  this: unknown extends T ? never : unknown,
  ...choices: [NoInfer<T>, ...NoInfer<T>[]]
): T;
/** Where no parameter says what the type is. */
export function oneOf<T>(...choices: [T, ...T[]]): T;
/** For a spread list, and for a stored matcher of several types. */
export function oneOf<Parts extends unknown[]>(
  this: Parts extends [] ? never : unknown,
  ...choices: Parts
): Parts[number];
export function oneOf(...choices: unknown[]): unknown {
  if (choices.length === 0)
    throw badMatcher('oneOf', 'one value or more', undefined, "oneOf('paid', 'shipped')");
  return define(
    {
      test: (actual) => choices.some((choice) => matches(choice, actual)),
      describe: () => `one of ${printAll(choices)}`,
    },
    choices,
  );
}

markMakers({ eq, same, refEq, isNull, isUndefined, notNull, nullable, oneOf });
