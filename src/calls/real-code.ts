import { apply, construct, defineProperty, getOwnPropertyDescriptor } from '../language/intrinsics.js';
import { isAsyncFunction, isObject } from '../language/reflection.js';
import type { AnyFunction } from '../language/types.js';
import { originalOf } from '../matching/snapshots.js';
import { noRealMethod } from '../messages/misuse-of-stubbing.js';
import type { Call, Wanted } from '../model/call.js';
import { nameOf } from '../model/identity.js';
import { state } from '../model/state.js';

const SUBSTITUTE = Symbol.for('givenly.substitute');

export function realCodeOf({ member, access }: Pick<Wanted, 'member' | 'access'>): AnyFunction | undefined {
  if (access !== 'call') return member.real?.[access];
  return member.shape === 'method' ? (member.real?.value as AnyFunction) : undefined;
}

/** The arguments themselves, even where the record holds a snapshot. */
export function liveArguments({ args }: Call): readonly unknown[] {
  return originalOf(args) as unknown[];
}

/** Has `code` run in the place of the real code of a call whose last argument is `callback`. */
export function insteadOfRealCode(callback: object, code: AnyFunction): void {
  defineProperty(callback, SUBSTITUTE, { value: code });
}

export function substituteFor(args: readonly unknown[]): AnyFunction | undefined {
  const last = args.at(-1);
  return typeof last === 'function'
    ? (getOwnPropertyDescriptor(last, SUBSTITUTE)?.value as AnyFunction | undefined)
    : undefined;
}

/** The real code of a partial mock passes on its `this`, which the test knows as the mock. */
export function showAsMocks(args: readonly unknown[]): void {
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    const double =
      typeof argument === 'object' && argument !== null ? state.doubles.get(argument) : undefined;
    if (double?.instance === argument && double) (args as unknown[])[index] = double.self;
  }
}

export function callReal(call: Call): unknown {
  const { member, thisValue, newTarget } = call;
  const args = liveArguments(call);
  const code = substituteFor(args) ?? realCodeOf(call);
  if (!code) throw noRealMethod(nameOf(member));
  if (newTarget) return construct(code, args, newTarget === member.fn ? code : newTarget);
  const { double } = member;
  const { self, instance } = double;
  double.hasRunRealCode = true;
  if (!instance || thisValue !== self) return apply(code, thisValue, args) as unknown;
  // Real code knows only the instance, and the test only the mock.
  const result: unknown = apply(
    code,
    instance,
    args.map((argument) => (argument === self ? instance : inward(argument))),
  );
  const outward = (value: unknown): unknown => (value === instance ? self : value);
  return isAsyncFunction(code) ? (result as Promise<unknown>).then(outward) : outward(result);
}

function inward(argument: unknown): unknown {
  const double = isObject(argument) ? state.doubles.get(argument) : undefined;
  return double?.instance ?? argument;
}
