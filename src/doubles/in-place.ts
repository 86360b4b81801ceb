import { dispatch } from '../calls/dispatch.js';
import {
  defineProperty,
  deleteProperty,
  DISPOSE,
  getOwnPropertyDescriptor,
  isExtensible,
  tryDefineProperty,
} from '../language/intrinsics.js';
import { allDescriptors, tagOf } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { alreadyInstrumented, engineDependsOn, moduleNamespace } from '../messages/misuse-of-doubles.js';
import type { Double, Member } from '../model/double.js';
import { subjectOf } from '../model/identity.js';
import { during, state } from '../model/state.js';
import { currentSession } from '../sessions/current.js';
import { createFunction } from './function-mock.js';
import { createMember, shapeOf } from './members.js';
import { isHostInternal } from './probes.js';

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

export function checkInstrumentable(word: string, target: object): void {
  checkNotADouble(word, target);
  checkNotFoundation(word, target);
  checkNotNamespace(word, target);
}

export function checkNotFoundation(word: string, prototype: object): void {
  if (FOUNDATIONS.includes(prototype)) throw engineDependsOn(word, prototype.constructor.name);
}

export function checkNotADouble(word: string, target: object): void {
  const existing = subjectOf(target);
  if (existing) throw alreadyInstrumented(word, existing.name, existing.double.kind);
}

export function checkNotNamespace(word: string, target: object): void {
  if (tagOf(target) === 'Module') throw moduleNamespace(word);
}

/** Puts the double's members in the place of the target's methods and accessors. */
export function instrument(double: Double, target: object): void {
  const undo: (() => void)[] = [];
  for (const [key, real] of allDescriptors(target)) {
    const shape = shapeOf(real);
    // The language's own machinery, which the engine runs on. The global object's hidden properties are Object, Map and their like.
    const isMachinery =
      key === 'constructor' || key === Symbol.species || (target === globalThis && !real.enumerable);
    if (isMachinery || isHostInternal(key) || shape === 'value') continue;
    const putBack = replace(target, key, standIn(createMember(double, key, shape, real), real));
    if (putBack) undo.push(putBack);
    else double.members.delete(key);
  }
  if (!(DISPOSE in target) && isExtensible(target)) {
    defineProperty(target, DISPOSE, { value: () => double.restore?.(), configurable: true, writable: true });
    undo.push(() => deleteProperty(target, DISPOSE));
  }
  double.self = target;
  restoreLater(double, target, undo);
}

/** Makes `handle` restorable by `restore(handle)` and by the end of the session. */
export function restoreLater(double: Double, handle: object, undo: readonly (() => void)[]): void {
  const restore = (): void => {
    if (state.inPlace.get(handle) !== double) return;
    state.inPlace.delete(handle);
    state.restored.add(handle);
    during('printing', () => undo.toReversed().forEach((step) => step()));
  };
  state.inPlace.set(handle, double);
  double.restore = restore;
  currentSession(double.session)?.cleanups.push(restore);
}

/** Redefines a property. The result puts it back exactly; there is none if the property cannot change. */
export function replace(target: object, key: Key, standIn: PropertyDescriptor): (() => void) | undefined {
  const own = getOwnPropertyDescriptor(target, key);
  const flags = own
    ? {}
    : { configurable: true, enumerable: false, ...('value' in standIn && { writable: true }) };
  if (!tryDefineProperty(target, key, { ...flags, ...standIn })) return undefined;
  return (): unknown => (own ? tryDefineProperty(target, key, own) : deleteProperty(target, key));
}

function standIn(member: Member, real: PropertyDescriptor): PropertyDescriptor {
  if (member.shape === 'method') return { value: createFunction(member) };
  function get(this: unknown): unknown {
    return dispatch(member, 'get', this, [], undefined, get);
  }
  function set(this: unknown, value: unknown): void {
    dispatch(member, 'set', this, [value], undefined, set);
  }
  return { ...(real.get && { get }), ...(real.set && { set }) };
}
