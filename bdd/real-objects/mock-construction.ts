import { instanceName } from '../../src/doubles/names.js';
import { get, keys } from '../../src/language/intrinsics.js';
import { isClass, isObject, isPlainObject } from '../../src/language/reflection.js';
import type { Key } from '../../src/language/types.js';
import { badArgument } from '../../src/messages/misuse.js';
import { mockConstructionAt, type Maker } from '../../src/real-objects/construction.js';
import { makeMock } from '../doubles/make-mock.js';
import { notAClass } from '../doubles/messages.js';
import { INSTANCE_OPTIONS, readOptions, type AllOptions, type MockOptions } from '../doubles/options.js';
import type { Constructor, ConstructorArguments } from '../types/signatures.js';

/**
 * What `mockConstruction` gives. Disposing of it, or `restore`, puts the real class back.
 *
 * @example
 * ```ts
 * const clients: MockedConstruction<SmtpClient> = mockConstruction(transports, 'SmtpClient');
 * ```
 */
export interface MockedConstruction<T> extends Disposable {
  /** The mocks that `new` has given, oldest first. */
  readonly constructed: readonly T[];
}

type ClassKeys<H> = { [K in keyof H]: H[K] extends Constructor ? K : never }[keyof H];
type InstanceOf<C> = C extends Constructor<infer T> ? T : never;
type Context<C> = { readonly args: ConstructorArguments<C>; readonly count: number };

/**
 * Makes `new holder[key](…)` give mocks. `prepare` stubs each one; its `count` starts at 1.
 * `options` are each mock's, or a function that gives them for each construction.
 *
 * @example
 * ```ts
 * using clients = mockConstruction(transports, 'SmtpClient', (client) => given(client.connect()).willResolve());
 * await newsletter.send();
 * expect(clients.constructed).to.have.length(1);
 * ```
 */
export function mockConstruction<H extends object, K extends ClassKeys<H>>(
  holder: H,
  key: K,
  prepare?: (mock: InstanceOf<H[K]>, context: Context<H[K]>) => void,
  options?: MockOptions<InstanceOf<H[K]>> | ((context: Context<H[K]>) => MockOptions<InstanceOf<H[K]>>),
): MockedConstruction<InstanceOf<H[K]>>;
/**
 * Makes `new holder[key](…)` give mocks, each with these options.
 *
 * @example
 * ```ts
 * mockConstruction(queries, 'Query', { defaultAnswer: RETURNS_SELF });
 * ```
 */
export function mockConstruction<H extends object, K extends ClassKeys<H>>(
  holder: H,
  key: K,
  options: MockOptions<InstanceOf<H[K]>>,
): MockedConstruction<InstanceOf<H[K]>>;
export function mockConstruction(
  holder: object,
  key: PropertyKey,
  third?: unknown,
  fourth?: unknown,
): MockedConstruction<object> {
  if (!isObject(holder))
    throw badArgument(
      'mockConstruction',
      'the object that holds the class',
      holder,
      "mockConstruction(transports, 'SmtpClient')",
    );
  const type: unknown = get(holder, key);
  if (!isClass(type)) throw notAClass('mockConstruction', type);
  const hasOptionsOnly = fourth === undefined && isPlainObject(third) && keys(third).length > 0;
  const prepare = hasOptionsOnly ? undefined : third;
  if (prepare !== undefined && typeof prepare !== 'function')
    throw badArgument(
      'mockConstruction',
      'a function to prepare each mock, at least one option, or the one and then the other',
      prepare,
      "mockConstruction(transports, 'SmtpClient', (client) => { … }, { strictness: 'lenient' })",
    );
  const optionsFor = readOptionsForEach(hasOptionsOnly ? third : fourth, String(key));
  return mockConstructionAt(holder, key as Key, {
    make: (real, context) => makeMock(real, optionsFor(context)),
    prepare: prepare as Maker['prepare'],
  });
}

/** Mocks that share a name are told apart by their count. One that a function has named keeps that name. */
function readOptionsForEach(given: unknown, className: string): (context: { count: number }) => AllOptions {
  const read = (options: unknown): AllOptions => readOptions('mockConstruction', options, INSTANCE_OPTIONS);
  const shared = typeof given === 'function' ? undefined : read(given);
  const name = shared?.name ?? instanceName(className, 'mock');
  return (context) => {
    const own = shared ? {} : read((given as (context: unknown) => unknown)(context));
    return { ...shared, ...own, name: own.name ?? `${name}#${context.count}` };
  };
}
