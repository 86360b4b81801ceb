import { isClass } from '../../src/language/reflection.js';
import type { AnyFunction, Class, NoInfer } from '../../src/language/types.js';
import { badArgument } from '../../src/messages/misuse.js';
import { mock } from '../doubles/mock.js';
import type { MockOptions } from '../doubles/options.js';
import { spy } from '../real-objects/spy.js';
import { decorator, type Initializer } from './field-decorator.js';
import { buildFromFields, buildWithProperties, rolesOf } from './fixtures.js';
import { fieldAlreadySet, nothingToSpyOn } from './messages.js';
import type { Buildable } from './overrides.js';
import { captor, type Captor as ArgumentCaptor } from '../../matchers/captor.js';

/** Under `experimentalDecorators`, which do not pass on the type of the field. */
type LegacyDecorator = (prototype: object, key: string | symbol) => void;

/** Decorates a field that can hold a `Made`. */
type Fills<Made, Fixture = unknown> = LegacyDecorator &
  (<This extends Fixture, Field>(
    target: undefined,
    context: ClassFieldDecoratorContext<This, Field> &
      ([Made] extends [Field] ? unknown : { 'the field cannot hold': Made }),
  ) => (initial: Field) => Field);

type FillsObject = LegacyDecorator &
  (<This, Field>(
    target: undefined,
    context: ClassFieldDecoratorContext<This, Field> &
      ([NonNullable<Field>] extends [AnyFunction]
        ? { 'for a function, write': 'field = mockFn<F>()' }
        : [NonNullable<Field>] extends [object]
          ? unknown
          : { 'only an object can be mocked, not': Field }),
  ) => (initial: Field) => Field);

/** A private field is unknown to the type, and is checked when the fixture is made. */
type FieldTypes<This, Names> = { [I in keyof Names]: Names[I] extends keyof This ? This[Names[I]] : never };

type Injects<C extends Buildable, Names extends string[]> = LegacyDecorator &
  (<This, Field>(
    target: undefined,
    context: ClassFieldDecoratorContext<This, Field> &
      ([InstanceType<C>] extends [Field] ? unknown : { 'the field cannot hold': InstanceType<C> }) &
      (Names extends []
        ? unknown
        : FieldTypes<This, Names> extends ConstructorParameters<C>
          ? unknown
          : { 'the named fields do not fit the parameters': ConstructorParameters<C> }),
  ) => (initial: Field) => Field);

const nameOf = (field: string | symbol): string => String(field).replace(/^#/, '');

/**
 * Fills a fixture's field with a mock of its type, named after the field.
 *
 * @example
 * ```ts
 * class Fixture {
 *   @Mock() mailer!: Mailer;
 * }
 * ```
 */
export function Mock(
  options?: Omit<MockOptions<never>, 'values'> & { values?: object; prototype?: never },
): FillsObject;

/**
 * Fills a fixture's field with a mock of the class.
 *
 * @example
 * ```ts
 * class Fixture {
 *   @Mock(UserRepository) users!: UserRepository;
 * }
 * ```
 */
export function Mock<T extends object, Prototype = T>(
  // A generic class's prototype fits a field with any type arguments.
  type: Class<T> & { prototype: Prototype },
  options?: MockOptions<NoInfer<T>>,
): Fills<unknown extends Prototype ? T : Prototype>;
export function Mock(...given: unknown[]): unknown {
  const [type, options] = typeof given[0] === 'function' ? given : [undefined, given[0]];
  return decorator('Mock', given, (fixture, field) => {
    const named =
      typeof options === 'string' ? { name: options } : { name: nameOf(field), ...(options as object) };
    rolesOf(fixture).set(field, 'dependency');
    return type ? mock(type as Class<object>, named) : mock(named);
  });
}

/**
 * Fills a fixture's field with a spy on what `create` makes. `create` is given the fixture, with its earlier fields.
 *
 * @example
 * ```ts
 * class Fixture {
 *   @Spy(() => new Cart()) cart!: Cart;
 * }
 * ```
 */
export function Spy<T extends object, Fixture = unknown>(create: (fixture: Fixture) => T): Fills<T, Fixture>;

/**
 * Spies on the field's own value, or on the subject that `@InjectMocks` builds for it.
 *
 * @example
 * ```ts
 * class Fixture {
 *   @Mock() users!: UserRepository;
 *   @Spy() @InjectMocks(SignUp, 'users') signUp!: SignUp;
 * }
 * ```
 */
export function Spy(): FillsObject;
export function Spy(...given: unknown[]): unknown {
  const create = given[0] as ((fixture: object) => unknown) | undefined;
  if (create !== undefined && typeof create !== 'function')
    throw badArgument('@Spy', 'a function that makes the real object', create, '@Spy(() => new Cart())');
  const initialize: Initializer = (fixture, field, initial) => {
    if (create && initial !== undefined) throw fieldAlreadySet('Spy', field);
    const real = create ? create.call(fixture, fixture) : initial;
    // Compilers differ in which of two decorators fills a field first, so @InjectMocks may still be to come.
    const isWaiting = !create && real === undefined;
    rolesOf(fixture).set(field, isWaiting ? 'to be spied' : 'dependency');
    return isWaiting ? undefined : spy(real as object, nameOf(field));
  };
  return decorator('Spy', given, initialize, (fixture, field) => {
    if (rolesOf(fixture).get(field) === 'to be spied') throw nothingToSpyOn(field);
  });
}

/**
 * Fills a fixture's field with a captor.
 *
 * @example
 * ```ts
 * class Fixture {
 *   @Captor() sent!: Captor<Mail>;
 * }
 * ```
 */
export function Captor(): LegacyDecorator &
  (<This, T>(
    target: undefined,
    context: ClassFieldDecoratorContext<This, ArgumentCaptor<T>>,
  ) => (initial: ArgumentCaptor<T>) => ArgumentCaptor<T>);
export function Captor(...given: unknown[]): unknown {
  return decorator('Captor', given, () => captor());
}

/** The type of what `captor()` gives, under the decorator's name so that one import brings both. */
export type Captor<T> = ArgumentCaptor<T>;

/**
 * Fills a fixture's field with the class under test. The named fields, declared above it, are the constructor's arguments.
 * With no names, the fields above it go to the subject's properties or setters of the same name.
 *
 * @example
 * ```ts
 * class Fixture {
 *   @Mock() users!: UserRepository;
 *   baseUrl = 'https://example.test';
 *   @InjectMocks(SignUp, 'users', 'baseUrl') signUp!: SignUp;
 * }
 * ```
 */
export function InjectMocks<C extends Buildable, Names extends string[]>(
  type: C,
  ...fieldNames: Names
): Injects<C, Names>;
export function InjectMocks(...given: unknown[]): unknown {
  const [type, ...names] = given as [Buildable, ...string[]];
  const decorate = decorator('InjectMocks', given, (fixture, field) => {
    const subject =
      names.length > 0 ? buildFromFields(type, fixture, names) : buildWithProperties(type, fixture);
    if (rolesOf(fixture).get(field) !== 'to be spied') return subject;
    rolesOf(fixture).set(field, 'dependency');
    return spy(subject, nameOf(field));
  }) as unknown;
  if (!isClass(type) || names.some((name) => typeof name !== 'string')) {
    throw badArgument(
      '@InjectMocks',
      'a class and the names of fields',
      given,
      "@InjectMocks(SignUp, 'users', 'mailer')",
    );
  }
  return decorate;
}
