import { dispatch } from '../calls/dispatch.js';
import { createFunction } from '../doubles/function-mock.js';
import { shapeOf } from '../doubles/members.js';
import { attempt } from '../language/reflection.js';
import type { AnyFunction, Key } from '../language/types.js';
import { engineDependsOn, keepsNothing } from '../messages/misuse-of-doubles.js';
import { holderIsAMock } from '../messages/misuse-of-real-objects.js';
import { during } from '../model/activity.js';
import { valueOf, type Change } from '../model/change.js';
import type { Member } from '../model/double.js';
import { changesOf, doubleOf } from '../model/identity.js';
import { addPatch } from './changes.js';
import { kindOf } from './holders.js';
import { mockInstanceFor } from './instances.js';
import { isInPlace, undoIfPutBack } from './patches.js';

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

export function checkNotMock(word: string, holder: object, key: Key): void {
  const double = doubleOf(holder);
  if (double?.kind === 'mock') throw holderIsAMock(word, double.name, key);
}

/** Whether `mockMethod` or `mockValue` has the property already. */
export function isTaken(holder: object, key: Key): boolean {
  return changesOf(holder).some(({ patches }) =>
    patches.some((patch) => patch.holder === holder && patch.key === key && isInPlace(patch)),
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
  if (placeStandIn(change, holder, member, key)) return true;
  if (!kindOf(holder).isFixed(holder, key)) throw keepsNothing(word, 'other');
  return false;
}

/** Patches the member's property, if the holder takes and keeps that. */
export function placeStandIn(
  change: Change,
  holder: object,
  member: Member,
  key = member.key as Key,
): boolean {
  const { shape, real, double } = member;
  if (double.kind !== 'spy') change.instantiate = mockInstanceFor;
  const content =
    shape === 'method'
      ? { value: member.fn ?? createFunction(member) }
      : accessorFor(change, member, real ?? {});
  member.patch = addPatch(change, holder, key, content);
  return member.patch !== undefined;
}

function accessorFor(change: Change, member: Member, real: PropertyDescriptor): PropertyDescriptor {
  function get(this: unknown): unknown {
    if (member.patch) undoIfPutBack(change, member.patch);
    return dispatch(member, 'get', this, [], undefined, get);
  }
  function set(this: unknown, value: unknown): void {
    dispatch(member, 'set', this, [value], undefined, set);
  }
  return { ...(real.get && { get }), ...(real.set && { set }) };
}
