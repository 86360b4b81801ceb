import { dispatch } from '../calls/dispatch.js';
import { create, defineProperty, setPrototypeOf } from '../language/intrinsics.js';
import { allDescriptors } from '../language/reflection.js';
import { CHAI_INSPECT, MEMBER, NODE_INSPECT } from '../language/symbols.js';
import type { AnyFunction } from '../language/types.js';
import type { Double, Member } from '../model/double.js';
import { labelOf, subjectOf } from '../model/identity.js';
import { createMember } from './members.js';

export function printMock(this: unknown): string {
  const subject = subjectOf(this);
  return subject ? labelOf(subject.double, subject.name) : '[Mock]';
}

const printer = { value: printMock, writable: true, configurable: true };
const PRINTABLE = create(Function.prototype, {
  toString: printer,
  [NODE_INSPECT]: printer,
  [CHAI_INSPECT]: printer,
}) as object;

/** What every mocked function inherits. What assertion libraries read of one is added from outside the core. */
export const MOCK_FUNCTION = create(PRINTABLE) as object;

const OWN_TO_FUNCTIONS = new Set<PropertyKey>(['name', 'length', 'prototype', 'arguments', 'caller']);

/** Makes the function that stands for a member. */
export function createFunction(member: Member): AnyFunction {
  function mocked(this: unknown, ...args: unknown[]): unknown {
    return dispatch(member, 'call', this, args, new.target, mocked);
  }
  const fn: AnyFunction = mocked;
  // Renaming is slow, and an interface's method has no real name to keep.
  if (member.real ?? member.key === undefined) {
    defineProperty(fn, 'name', { value: typeof member.key === 'string' ? member.key : member.double.name });
  }
  // sinon-chai takes anything whose `proxy` is a spy for a call, and would pass every assertion on it.
  setPrototypeOf(fn, member.key === 'proxy' ? PRINTABLE : MOCK_FUNCTION);
  if (member.shape === 'method' && member.real) resemble(fn, member.real.value as AnyFunction, member);
  (fn as { [MEMBER]?: Member })[MEMBER] = member;
  return (member.fn = fn);
}

/** Frameworks read a function's arity, and callers reach through it: `process.hrtime.bigint()`. */
function resemble(fn: AnyFunction, real: AnyFunction, { double }: Member): void {
  defineProperty(fn, 'length', { value: real.length });
  if (double.kind === 'mock') return;
  if (real.prototype) defineProperty(fn, 'prototype', { value: real.prototype });
  for (const [key, descriptor] of allDescriptors(real)) {
    // A symbol such as `promisify.custom` leads to the real code, which only a spy may run.
    const isSafe = typeof key === 'string' || (double.kind === 'spy' && key !== MEMBER);
    if (isSafe && !OWN_TO_FUNCTIONS.has(key)) defineProperty(fn, key, descriptor);
  }
}

export function asFunction(double: Double, real?: AnyFunction): Double {
  double.callable = createMember(double, undefined, real ? 'method' : 'unknown', real && { value: real });
  double.self = createFunction(double.callable);
  return double;
}
