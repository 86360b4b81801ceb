import { asDeclared } from '../../src/calls/unstubbed.js';
import { asHandle, makeChange } from '../../src/real-objects/changes.js';
import { createDouble, prepare } from '../../src/doubles/double.js';
import {
  checkInstrumentable,
  checkNotFoundation,
  methodBehind,
  standIn,
} from '../../src/real-objects/in-place.js';
import { createMember } from '../../src/doubles/members.js';
import { kindOf } from '../../src/real-objects/holders.js';
import { isInPlace, realDescriptorOf } from '../../src/real-objects/patches.js';
import { allDescriptors, isClass, isObject } from '../../src/language/reflection.js';
import type { AnyFunction, Class, Key } from '../../src/language/types.js';
import { alreadyInstrumented } from '../../src/messages/misuse-of-doubles.js';
import { badArgument } from '../../src/messages/misuse.js';
import { doubleOf, doublesOn, nameOf } from '../../src/model/identity.js';
import { state } from '../../src/model/state.js';
import { answerOf, type Answer } from '../stubbing/invocation.js';
import { holderIsAMock, noSuchKey, notAMethod } from './messages.js';
import { mock } from '../doubles/mock.js';
import { holderName } from './names.js';
import {
  DOUBLE_OPTIONS,
  hasSettings,
  readOptions,
  settingsFrom,
  type AllOptions,
  type DoubleOptions,
} from '../doubles/options.js';
import type { Constructor } from '../types/signatures.js';

/** The keys that can hold a function. */
type FunctionKeys<H> = {
  [K in keyof H]-?: 0 extends 1 & H[K] ? K : NonNullable<H[K]> extends AnyFunction | Constructor ? K : never;
}[keyof H];

/**
 * Turns one function of a real object, own or inherited, into a function mock in place, and gives that.
 * The rest of the object stays untouched, and no real code runs.
 *
 * @example
 * ```ts
 * mockMethod(Date, 'now');
 * given(Date.now()).willReturn(0);
 * ```
 */
export function mockMethod<H extends object, K extends FunctionKeys<H>>(
  holder: H,
  key: K,
  nameOrOptions?: string | DoubleOptions<NonNullable<H[K]>>,
): NonNullable<H[K]> & Disposable;
export function mockMethod(holder: unknown, given: unknown, nameOrOptions?: unknown): object {
  const key = checkProperty('mockMethod', holder, given, "mockMethod(Date, 'now')");
  const options = readOptions('mockMethod', nameOrOptions, DOUBLE_OPTIONS);
  return replaceMethod(holder as object, key, options);
}

export function replaceMethod(holder: object, key: Key, options: AllOptions): object {
  checkInstrumentable('mockMethod', holder, key);
  const name = holderName(holder);
  const existing = doublesOn(holder)
    .find(({ kind, members }) => kind === 'method' && members.has(key))
    ?.members.get(key);
  if (existing?.patch && isInPlace(existing.patch)) {
    if (hasSettings(options)) throw alreadyInstrumented('mockMethod', nameOf(existing), 'method');
    return existing.fn as AnyFunction;
  }
  const descriptor = realDescriptorOf(holder, key);
  if (!descriptor) throw noSuchKey('mockMethod', name, key, namesOn(holder));
  const real: unknown = methodBehind(holder, descriptor) ?? descriptor.value;
  if (typeof real !== 'function') throw notAMethod(name, key);
  if (holder === globalThis && isClass(real)) checkNotFoundation('mockMethod', real.prototype as object);

  const double = createDouble(name, 'method', {
    ...settingsFrom(options, isClass(real) ? mocksOnNew(real) : undefined),
    methodName: options.name,
  });
  double.self = holder;
  const member = createMember(double, key, 'method', { value: real });
  const change = makeChange(holder, double, (change) => {
    if (!standIn('mockMethod', change, holder, member))
      throw kindOf(holder).refusal('mockMethod', holder, key, nameOf(member));
  });
  return prepare(double, options.stubbing, asHandle(member.fn as AnyFunction, change));
}

/** An instance that no constructor has run on would have the class's real methods, so `new` gives a mock. */
function mocksOnNew(type: Class<object>): Answer {
  return answerOf((call) =>
    call.newTarget === call.member.fn
      ? mock(type)
      : (state.defaults.defaultReply?.reply(call) ?? asDeclared(call, undefined)),
  );
}

/** Checks what `mockMethod` and `mockValue` are given first, and gives the key. */
export function checkProperty(word: string, holder: unknown, key: unknown, example: string): Key {
  if (!isObject(holder)) throw badArgument(word, 'the object that holds the property', holder, example);
  if (!['string', 'symbol', 'number'].includes(typeof key))
    throw badArgument(word, "the property's key", key, example);
  const double = doubleOf(holder);
  if (double?.kind === 'mock') throw holderIsAMock(word, double.name, key as Key);
  return typeof key === 'symbol' ? key : String(key);
}

export function namesOn(holder: object): string[] {
  return [...allDescriptors(holder).keys()].filter((key) => typeof key === 'string');
}
