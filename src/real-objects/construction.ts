import { liveArguments } from '../calls/real-code.js';
import { createDouble } from '../doubles/double.js';
import { asFunction } from '../doubles/function-mock.js';
import { get } from '../language/intrinsics.js';
import type { AnyFunction, Key } from '../language/types.js';
import { alreadyInstrumented } from '../messages/misuse-of-doubles.js';
import type { Call } from '../model/call.js';
import { isInEffect } from '../model/change.js';
import { currentSession } from '../model/current-session.js';
import type { Member } from '../model/double.js';
import { memberOf, nameOf, realFunctionOf } from '../model/identity.js';
import { Recipe } from '../sessions/recipe.js';
import { asHandle, makeChange } from './changes.js';
import { kindOf } from './holders.js';
import { checkNotFoundation, standIn } from './in-place.js';
import { checkNotForbidden } from './instances.js';
import { holderBehind } from './stand-ins.js';
import { watchStatics } from './statics.js';

interface Context {
  readonly args: readonly unknown[];
  readonly count: number;
}

/** How each construction's mock comes about. */
export interface Maker {
  readonly make: (type: AnyFunction, context: Context) => object;
  readonly prepare: ((mock: object, context: Context) => void) | undefined;
}

/** Puts a stand-in in the place of the class at `key`, and lists the mocks that it gives. */
export function mockConstructionAt(
  target: object,
  key: Key,
  { make, prepare }: Maker,
): { readonly constructed: object[] } & Disposable {
  const holder = holderBehind(target);
  const type = realClassAt(holder, key);
  const [constructed, recipe] = [[] as object[], new Recipe()];
  const reply = (call: Call): object => {
    const context = { args: liveArguments(call), count: constructed.length + 1 };
    const instance = make(type, context);
    constructed.push(instance);
    currentSession(double.session)?.cleanups.push(() => constructed.splice(constructed.indexOf(instance), 1));
    recipe.follow(instance, () => prepare?.(instance, context));
    return instance;
  };
  const double = asFunction(createDouble(String(key), 'static', { defaultReply: { reply } }), type);
  const member = double.callable as Member;
  const change = makeChange(holder, undefined, (change) => {
    double.change = change;
    if (!standIn('mockConstruction', change, holder, member, key))
      throw kindOf(holder).refusal('mockConstruction', holder, key, String(key));
    watchStatics(change, holder, member);
  });
  return asHandle({ constructed }, change);
}

function realClassAt(holder: object, key: Key): AnyFunction {
  kindOf(holder).check('mockConstruction', holder, key);
  const type = get(holder, key) as AnyFunction;
  if (holder === globalThis) checkNotFoundation('mockConstruction', type.prototype as object);
  checkNotForbidden(type);
  const existing = memberOf(type);
  // It can go over a spy's stand-in, or over one that belongs to another test.
  const change = existing?.double.change;
  if (existing && existing.key === undefined && (!change || isInEffect(change)))
    throw alreadyInstrumented('mockConstruction', nameOf(existing), existing.double.kind);
  return realFunctionOf(type) as AnyFunction;
}
