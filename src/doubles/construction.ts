import { isObject } from '../brands.js';
import { subjectOf } from '../identity.js';
import { DISPOSE } from '../intrinsics.js';
import { currentSession } from '../sessions/current.js';
import { isClass } from '../shapes.js';
import type { AnyFunction, Invocation } from '../types.js';
import { badArgument } from '../wording/misuse.js';
import { alreadyInstrumented, frozenTarget, notAClass } from '../wording/misuse-of-doubles.js';
import { createDouble, instanceName } from './double.js';
import { checkNotFoundation, checkNotNamespace, replace, restoreLater } from './in-place.js';
import { asFunction, mock } from './mock.js';
import { settingsFrom } from './settings.js';
import type { Constructor, ConstructorArguments } from './signatures.js';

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
 * Makes `new holder[key](…)` give mocks. `prepare` stubs each one; its `count` starts at 1.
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
): MockedConstruction<InstanceOf<H[K]>> {
  const type = realClassAt(holder, key);
  const example = "mockConstruction(transports, 'SmtpClient', (client) => { … })";
  if (prepare !== undefined && typeof prepare !== 'function')
    throw badArgument('mockConstruction', 'a function to prepare each mock', prepare, example);
  const constructed: InstanceOf<H[K]>[] = [];

  const defaultAnswer = (invocation: Invocation): unknown => {
    const count = constructed.length + 1;
    const instance = mock(type, `${instanceName(String(key), 'mock')}#${count}`) as InstanceOf<H[K]>;
    constructed.push(instance);
    currentSession(double.session)?.cleanups.push(() => constructed.splice(constructed.indexOf(instance), 1));
    prepare?.(instance, { args: invocation.args as ConstructorArguments<H[K]>, count });
    return instance;
  };
  const double = asFunction(
    createDouble(String(key), 'static', settingsFrom({ defaultAnswer })),
    type as unknown as AnyFunction,
  );

  const putBack = replace(holder, key as string, { value: double.self });
  if (!putBack) throw frozenTarget('mockConstruction');
  const result = { constructed, [DISPOSE]: (): void => double.restore?.() };
  restoreLater(double, result, [putBack]);
  return result;
}

function realClassAt(holder: unknown, key: PropertyKey): Constructor<object> {
  if (!isObject(holder))
    throw badArgument(
      'mockConstruction',
      'the object that holds the class',
      holder,
      "mockConstruction(transports, 'SmtpClient')",
    );
  checkNotNamespace('mockConstruction', holder);
  const type = (holder as Record<PropertyKey, unknown>)[key];
  if (!isClass(type)) throw notAClass('mockConstruction', type);
  if (holder === globalThis) checkNotFoundation('mockConstruction', type.prototype as object);
  const existing = subjectOf(type);
  if (existing?.callable) throw alreadyInstrumented('mockConstruction', existing.name, existing.double.kind);
  return type as Constructor<object>;
}
