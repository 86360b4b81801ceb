import { callReal } from '../calls/real-code.js';
import { createDouble } from '../doubles/double.js';
import { isForeignDouble } from '../doubles/foreign.js';
import { createFunction } from '../doubles/function-mock.js';
import { isConstructorOnly } from '../doubles/function-properties.js';
import { createMember, shapeOf } from '../doubles/members.js';
import { allDescriptors } from '../language/reflection.js';
import type { AnyFunction, Key } from '../language/types.js';
import type { Change } from '../model/change.js';
import type { Double, Member } from '../model/double.js';
import { memberOf, nameOf } from '../model/identity.js';
import { addPatch } from './changes.js';
import { isTaken } from './in-place.js';
import { realDescriptorOf } from './patches.js';
import { Runtime } from './runtime.js';

/** V8 calls these to make a stack, and so does givenly to note a call. */
export const STACK_HOOKS: readonly Key[] = ['captureStackTrace', 'prepareStackTrace'];

/** The statics of a mocked class, and the functions that hang on a mocked function, stay real and are seen. */
export function watchStatics(change: Change, holder: object, member: Member): void {
  const real = member.real?.value as AnyFunction;
  const statics = memberOf(real) || isForeignDouble(real) ? [] : staticsOf(real);
  // An object that merely holds Promise must not put a spy on every Promise.resolve.
  if (statics.length === 0 || (holder !== globalThis && isRuntimeClass(real))) return;
  const { strictness, stubOnly, snapshotArguments } = member.double.settings;
  const double = createDouble(nameOf(member), 'spy', {
    defaultReply: { reply: callReal, isReal: true },
    strictness,
    stubOnly,
    snapshotArguments,
  });
  double.change = change;
  double.self = real;
  for (const [key, descriptor] of statics) {
    if (isTaken(real, key)) continue;
    const watched = createMember(double, key, 'method', descriptor);
    watched.patch = addPatch(change, real, key, { value: createFunction(watched) });
  }
  attachStatics(member, double);
}

/** Makes a stand-in lead to the double that is on its real function. */
export function attachStatics(member: Member, statics: Double): void {
  member.child ??= statics;
  if (member.child === statics && member.key !== undefined) statics.callable = member;
}

/** A nested class and a function's reference to itself are data: code compares them. */
function staticsOf(real: AnyFunction): [Key, PropertyDescriptor][] {
  return [...allDescriptors(real)].flatMap(([key, { value }]) => {
    const isName = typeof key === 'string' && key !== 'prototype' && !STACK_HOOKS.includes(key);
    const descriptor = isName && typeof value === 'function' ? realDescriptorOf(real, key) : undefined;
    return descriptor &&
      shapeOf(descriptor) === 'method' &&
      descriptor.value !== real &&
      !isConstructorOnly(descriptor.value as AnyFunction)
      ? [[key, descriptor]]
      : [];
  });
}

function isRuntimeClass(real: AnyFunction): boolean {
  return /^[A-Z]/.test(String(real.name)) && new Runtime().owns(real);
}
