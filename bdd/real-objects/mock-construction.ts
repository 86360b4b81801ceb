import { asHandle, makeChange } from '../../src/real-objects/changes.js';
import { createDouble } from '../../src/doubles/double.js';
import { asFunction } from '../../src/doubles/function-mock.js';
import { kindOf } from '../../src/real-objects/holders.js';
import { checkNotFoundation, standIn } from '../../src/real-objects/in-place.js';
import { keys } from '../../src/language/intrinsics.js';
import { isClass, isObject, isPlainObject } from '../../src/language/reflection.js';
import type { AnyFunction, Key } from '../../src/language/types.js';
import { alreadyInstrumented } from '../../src/messages/misuse-of-doubles.js';
import { badArgument } from '../../src/messages/misuse.js';
import { isInEffect } from '../../src/model/change.js';
import { currentSession } from '../../src/model/current-session.js';
import type { Member } from '../../src/model/double.js';
import { memberOf, nameOf, realFunctionOf } from '../../src/model/identity.js';
import type { Invocation } from '../stubbing/invocation.js';
import { notAClass } from '../doubles/messages.js';
import { mock } from '../doubles/mock.js';
import { instanceName } from '../doubles/names.js';
import { INSTANCE_OPTIONS, readOptions, settingsFrom, type MockOptions } from '../doubles/options.js';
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

/**
 * Makes `new holder[key](…)` give mocks. `prepare` stubs each one; its `count` starts at 1. `options` are each mock's.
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
  prepare?: (
    mock: InstanceOf<H[K]>,
    context: { readonly args: ConstructorArguments<H[K]>; readonly count: number },
  ) => void,
  options?: MockOptions<InstanceOf<H[K]>>,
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
  const type = realClassAt(holder, key);
  const hasOptionsOnly = fourth === undefined && isPlainObject(third) && keys(third).length > 0;
  const prepare = hasOptionsOnly ? undefined : third;
  if (prepare !== undefined && typeof prepare !== 'function')
    throw badArgument(
      'mockConstruction',
      'a function to prepare each mock, at least one option, or the one and then the other',
      prepare,
      "mockConstruction(transports, 'SmtpClient', (client) => { … }, { strictness: 'lenient' })",
    );
  const options = readOptions('mockConstruction', hasOptionsOnly ? third : fourth, INSTANCE_OPTIONS);
  const name = options.name ?? instanceName(String(key), 'mock');
  const constructed: object[] = [];

  const defaultAnswer = ({ args }: Invocation): unknown => {
    const count = constructed.length + 1;
    const instance = mock(type, { ...(options as MockOptions<object>), name: `${name}#${count}` });
    constructed.push(instance);
    currentSession(double.session)?.cleanups.push(() => constructed.splice(constructed.indexOf(instance), 1));
    prepare?.(instance, { args, count });
    return instance;
  };
  const double = asFunction(
    createDouble(String(key), 'static', settingsFrom({ defaultAnswer })),
    type as unknown as AnyFunction,
  );

  const change = makeChange(holder, undefined, (change) => {
    double.change = change;
    if (!standIn('mockConstruction', change, holder, double.callable as Member, key as Key))
      throw kindOf(holder).refusal('mockConstruction', holder, key as Key, String(key));
  });
  return asHandle({ constructed }, change);
}

function realClassAt(holder: unknown, key: PropertyKey): Constructor<object> {
  if (!isObject(holder))
    throw badArgument(
      'mockConstruction',
      'the object that holds the class',
      holder,
      "mockConstruction(transports, 'SmtpClient')",
    );
  kindOf(holder).check('mockConstruction', holder, key as Key);
  const type = (holder as Record<PropertyKey, unknown>)[key];
  if (!isClass(type)) throw notAClass('mockConstruction', type);
  if (holder === globalThis) checkNotFoundation('mockConstruction', type.prototype as object);
  const existing = memberOf(type);
  // It can go over a spy's stand-in, or over one that belongs to another test.
  const change = existing?.double.change;
  if (existing && existing.key === undefined && (!change || isInEffect(change)))
    throw alreadyInstrumented('mockConstruction', nameOf(existing), existing.double.kind);
  return realFunctionOf(type) as Constructor<object>;
}
