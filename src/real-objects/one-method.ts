import { createDouble, prepare } from '../doubles/double.js';
import { createMember } from '../doubles/members.js';
import { isClass } from '../language/reflection.js';
import type { AnyFunction, Key } from '../language/types.js';
import { alreadyInstrumented } from '../messages/misuse-of-doubles.js';
import { methodOfInstances, noSuchKey, notAMethod } from '../messages/misuse-of-real-objects.js';
import { doublesOn, nameOf } from '../model/identity.js';
import { asHandle, makeChange } from './changes.js';
import { kindOf } from './holders.js';
import { checkNotFoundation, checkNotMock, checkInstrumentable, methodBehind, standIn } from './in-place.js';
import { checkNotForbidden, withMocksOnNew } from './instances.js';
import { holderName, namesOn } from './names.js';
import { isInPlace, realDescriptorOf } from './patches.js';
import type { Request } from './request.js';
import { holderBehind } from './stand-ins.js';
import { watchStatics } from './statics.js';

/** Puts a function mock in the place of one function, and gives it. */
export function mockFunctionAt(target: object, key: Key, request: Request): object {
  checkNotMock('mockMethod', target, key);
  const holder = holderBehind(target);
  checkInstrumentable('mockMethod', holder, key);
  const existing = doublesOn(holder)
    .find(({ kind, members }) => kind === 'method' && members.has(key))
    ?.members.get(key);
  if (existing?.patch && isInPlace(existing.patch)) {
    if (request.hasSettings) throw alreadyInstrumented('mockMethod', nameOf(existing), 'method');
    return existing.fn as AnyFunction;
  }
  const real = realFunctionAt(holder, key);
  const settings = { ...withMocksOnNew(request.settings), methodName: request.name };
  const double = createDouble(holderName(holder), 'method', settings);
  double.self = holder;
  const member = createMember(double, key, 'method', { value: real });
  const change = makeChange(holder, double, (change) => {
    if (!standIn('mockMethod', change, holder, member))
      throw kindOf(holder).refusal('mockMethod', holder, key, nameOf(member));
    watchStatics(change, holder, member);
  });
  return prepare(double, request.stubbing, asHandle(member.fn as AnyFunction, change));
}

function realFunctionAt(holder: object, key: Key): object {
  const descriptor = realDescriptorOf(holder, key);
  if (!descriptor && isClass(holder) && key in (holder.prototype as object))
    throw methodOfInstances(holderName(holder), key);
  if (!descriptor) throw noSuchKey('mockMethod', holderName(holder), key, namesOn(holder));
  const real: unknown = methodBehind(holder, descriptor) ?? descriptor.value;
  if (typeof real !== 'function') throw notAMethod(holderName(holder), key);
  if (holder === globalThis && isClass(real)) checkNotFoundation('mockMethod', real.prototype as object);
  checkNotForbidden(holder);
  checkNotForbidden(real);
  return real;
}
