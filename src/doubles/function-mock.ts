import { dispatch } from '../calls/dispatch.js';
import { realCodeOf } from '../calls/real-code.js';
import { apply, defineProperty, get, setPrototypeOf } from '../language/intrinsics.js';
import type { AnyFunction, Key } from '../language/types.js';
import { ruleOf } from '../matching/rules.js';
import type { Double, Member } from '../model/double.js';
import { state } from '../model/state.js';
import { withPropertiesOf } from './function-properties.js';
import { MOCK_FUNCTION, PRINTABLE } from './function-prototype.js';
import { createMember } from './members.js';

/** Makes the function that stands for a member. */
export function createFunction(member: Member): AnyFunction {
  function mocked(this: unknown, ...args: unknown[]): unknown {
    return dispatch(member, 'call', this, args, new.target, mocked);
  }
  const real = realCodeOf({ member, access: 'call' });
  // First, as V8 shares this step between functions only until their own properties change.
  inheritMockInterface(mocked, member);
  defineProperty(mocked, 'name', { value: typeof member.key === 'string' ? member.key : member.double.name });
  // Frameworks read a function's arity.
  if (real) defineProperty(mocked, 'length', { value: real.length });
  return asMemberFunction(
    member,
    real && member.double.kind !== 'mock' ? withPropertiesOf(real, mocked, member) : mocked,
  );
}

/** On a link, `call`, `apply` and `bind` are the collaborator's own if what comes first could not be a `this`. */
export function isOwnMethodCall([first]: readonly unknown[]): boolean {
  return typeof first === 'string' || typeof first === 'number' || ruleOf(first) !== undefined;
}

export function createCallOrMethod(member: Member): AnyFunction {
  function mocked(this: unknown, ...args: unknown[]): unknown {
    if (isOwnMethodCall(args)) return dispatch(member, 'call', this, args, undefined, mocked);
    return apply(get(Function.prototype, member.key as Key) as AnyFunction, this, args) as unknown;
  }
  inheritMockInterface(mocked, member);
  return asMemberFunction(member, mocked);
}

function inheritMockInterface(fn: AnyFunction, { key }: Member): void {
  // sinon-chai takes anything whose `proxy` is a spy for a call, and would pass every assertion on it.
  setPrototypeOf(fn, key === 'proxy' ? PRINTABLE : MOCK_FUNCTION);
}

function asMemberFunction(member: Member, fn: AnyFunction): AnyFunction {
  state.members.set(fn, member);
  return (member.fn = fn);
}

export function asFunction(double: Double, real?: AnyFunction): Double {
  double.callable = createMember(double, undefined, real ? 'method' : 'unknown', real && { value: real });
  double.isFunction = true;
  double.self = createFunction(double.callable);
  state.doubles.set(double.self, double);
  return double;
}
