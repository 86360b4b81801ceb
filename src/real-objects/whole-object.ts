import { createDouble, prepare } from '../doubles/double.js';
import { asFunction } from '../doubles/function-mock.js';
import { createMember, shapeOf } from '../doubles/members.js';
import { isHostInternal } from '../doubles/probes.js';
import { allDescriptors } from '../language/reflection.js';
import type { AnyFunction, Key } from '../language/types.js';
import { alreadyInstrumented, frozenTarget } from '../messages/misuse-of-doubles.js';
import type { Change } from '../model/change.js';
import type { Double } from '../model/double.js';
import { doubleOf, memberOf, subjectOf } from '../model/identity.js';
import { addDisposal, makeChange } from './changes.js';
import { kindOf } from './holders.js';
import { checkInstrumentable, isTaken, methodBehind, standIn } from './in-place.js';
import { checkNotForbidden, isForbidden, withMocksOnNew } from './instances.js';
import { nameFor } from './names.js';
import { realDescriptorOf } from './patches.js';
import type { Request } from './request.js';
import { holderBehind } from './stand-ins.js';
import { watchStatics } from './statics.js';
import { wrapFrozen } from './wrapper.js';

export function spyOn(target: object, request: Request): object {
  if (isSameAgain('spy', target, 'spy', request)) return target;
  checkNotForbidden(target);
  const double = createDouble(request.name ?? nameFor(target, 'spy'), 'spy', request.settings);
  if (typeof target === 'function')
    return prepare(asFunction(double, target as AnyFunction), request.stubbing);
  checkInstrumentable('spy', target);
  instrument('spy', double, kindOf(target).canChange(target) ? target : wrapFrozen(target, double));
  return prepare(double, request.stubbing);
}

export function mockFunctionsOf(target: object, request: Request): object {
  const holder = holderBehind(target);
  if (isSameAgain('mockStatic', holder, 'static', request)) return holder;
  checkNotForbidden(holder);
  checkInstrumentable('mockStatic', holder);
  if (!kindOf(holder).canChange(holder)) throw frozenTarget('mockStatic');
  const name = request.name ?? nameFor(holder, 'mock');
  const double = createDouble(name, 'static', withMocksOnNew(request.settings));
  instrument('mockStatic', double, holder);
  return prepare(double, request.stubbing);
}

/** Asking again gives the same double, as long as that asks for nothing that it does not have. */
function isSameAgain(word: string, target: object, kind: Double['kind'], { hasSettings }: Request): boolean {
  const existing = memberOf(target)?.double ?? doubleOf(target);
  if (!existing || existing.change?.isActive === false) return false;
  if (existing.kind !== kind || hasSettings)
    throw alreadyInstrumented(word, subjectOf(target)?.name ?? existing.name, existing.kind);
  return true;
}

/** Puts the double's members in the place of the holder's methods and accessors. */
function instrument(word: string, double: Double, holder: object): void {
  double.self = holder;
  makeChange(holder, double, (change) => {
    for (const key of allDescriptors(holder).keys()) {
      const real = realDescriptorOf(holder, key);
      if (real && !isMachinery(holder, key, real) && !isTaken(holder, key))
        instrumentProperty(word, change, holder, key, real);
    }
    addDisposal(change, holder);
  });
}

function instrumentProperty(
  word: string,
  change: Change,
  holder: object,
  key: Key,
  real: PropertyDescriptor,
): void {
  const double = change.double as Double;
  // A module may export one function under two names.
  const alias = memberOf(kindOf(holder).read(holder, key)?.value);
  if (alias?.double === double) return void double.members.set(key, alias);
  const method = double.kind === 'static' ? methodBehind(holder, real) : undefined;
  const shape = method ? 'method' : shapeOf(real);
  if (shape === 'value' || (method && isForbidden(method))) return;
  const member = createMember(double, key, shape, method ? { value: method } : real);
  const isPatched = standIn(word, change, holder, member);
  if (isPatched && method) watchStatics(change, holder, member);
  if (!isPatched && shape === 'accessor') double.members.delete(key);
}

/** The language's own, which the engine runs on. The global object's hidden properties are Object, Map and their like, and the console's are Node's own. */
function isMachinery(holder: object, key: Key, real: PropertyDescriptor): boolean {
  return (
    key === 'constructor' ||
    key === Symbol.species ||
    isHostInternal(key) ||
    (holder === console && String(key).startsWith('_')) ||
    (holder === globalThis && !real.enumerable)
  );
}
