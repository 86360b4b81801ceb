import { dispatch } from '../calls/dispatch.js';
import { DISPOSE } from '../language/intrinsics.js';
import { allDescriptors, attempt } from '../language/reflection.js';
import type { AnyFunction, Key } from '../language/types.js';
import { engineDependsOn, keepsNothing } from '../messages/misuse-of-doubles.js';
import { valueOf, type Change } from '../model/change.js';
import type { Double, Member } from '../model/double.js';
import { changesOf, memberOf } from '../model/identity.js';
import { during } from '../model/activity.js';
import { addPatch, makeChange } from './changes.js';
import { kindOf } from './holders.js';
import { createFunction } from '../doubles/function-mock.js';
import { createMember, shapeOf } from '../doubles/members.js';
import { isInPlace, realDescriptorOf } from './patches.js';
import { isHostInternal } from '../doubles/probes.js';

/** The engine calls their methods to record a call, which would then be a call to record. */
const FOUNDATIONS: readonly object[] = [
  Object,
  Function,
  Array,
  String,
  RegExp,
  Map,
  Set,
  WeakMap,
  Promise,
].map((type): object => type.prototype);

export function checkNotFoundation(word: string, prototype: object): void {
  if (FOUNDATIONS.includes(prototype)) throw engineDependsOn(word, prototype.constructor.name);
}

export function checkInstrumentable(word: string, holder: object, key?: Key): void {
  checkNotFoundation(word, holder);
  kindOf(holder).check(word, holder, key);
}

/** Puts the double's members in the place of the holder's methods and accessors. */
export function instrument(word: string, double: Double, holder: object): void {
  double.self = holder;
  const kind = kindOf(holder);
  makeChange(holder, double, (change) => {
    for (const key of allDescriptors(holder).keys()) {
      const real = realDescriptorOf(holder, key);
      if (!real || isMachinery(holder, key, real) || isTaken(holder, key)) continue;
      // A module may export one function under two names.
      const alias = memberOf(kind.read(holder, key)?.value);
      if (alias?.double === double) {
        double.members.set(key, alias);
        continue;
      }
      const method = double.kind === 'static' ? methodBehind(holder, real) : undefined;
      const shape = method ? 'method' : shapeOf(real);
      if (shape === 'value') continue;
      const member = createMember(double, key, shape, method ? { value: method } : real);
      if (!standIn(word, change, holder, member) && shape === 'accessor') double.members.delete(key);
    }
    if (!realDescriptorOf(holder, DISPOSE)) addPatch(change, holder, DISPOSE, { value: change.restore });
  });
}

/** The language's own, which the engine runs on. The global object's hidden properties are Object, Map and their like. */
function isMachinery(holder: object, key: Key, real: PropertyDescriptor): boolean {
  return (
    key === 'constructor' ||
    key === Symbol.species ||
    isHostInternal(key) ||
    (holder === globalThis && !real.enumerable)
  );
}

/** Whether `mockMethod` or `mockValue` has the property already. */
function isTaken(holder: object, key: Key): boolean {
  return changesOf(holder).some(({ patches }) =>
    patches.some((patch) => patch.key === key && isInPlace(patch)),
  );
}

/** Compilers emit a module's exports as getters. */
export function methodBehind(holder: object, descriptor: PropertyDescriptor): AnyFunction | undefined {
  const value = attempt(() => during('printing', () => valueOf(descriptor, holder)))?.value;
  return typeof value === 'function' && (descriptor.get || shapeOf(descriptor) === 'method')
    ? (value as AnyFunction)
    : undefined;
}

/** Patches the member's property. False if that is fixed; a holder that only drops the patch is refused. */
export function standIn(
  word: string,
  change: Change,
  holder: object,
  member: Member,
  key = member.key as Key,
): boolean {
  const { shape, real } = member;
  const content =
    shape === 'method' ? { value: member.fn ?? createFunction(member) } : accessorFor(member, real ?? {});
  member.patch = addPatch(change, holder, key, content);
  if (!member.patch && !kindOf(holder).isFixed(holder, key)) throw keepsNothing(word, 'other');
  return member.patch !== undefined;
}

function accessorFor(member: Member, real: PropertyDescriptor): PropertyDescriptor {
  function get(this: unknown): unknown {
    return dispatch(member, 'get', this, [], undefined, get);
  }
  function set(this: unknown, value: unknown): void {
    dispatch(member, 'set', this, [value], undefined, set);
  }
  return { ...(real.get && { get }), ...(real.set && { set }) };
}
