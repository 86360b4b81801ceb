import { apply, construct, defineProperty, getOwnPropertyDescriptor } from '../language/intrinsics.js';
import { isAsyncFunction } from '../language/reflection.js';
import type { AnyFunction } from '../language/types.js';
import { originalOf } from '../matching/snapshots.js';
import { noRealMethod } from '../messages/misuse-of-stubbing.js';
import { capture, fileOfFrame, framesOf } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import { isInEffect, underneath, type Change } from '../model/change.js';
import { memberOf, nameOf } from '../model/identity.js';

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

function substituteFor(args: readonly unknown[]): AnyFunction | undefined {
  const last = args.at(-1);
  return typeof last === 'function'
    ? (getOwnPropertyDescriptor(last, SUBSTITUTE)?.value as AnyFunction | undefined)
    : undefined;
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
    args.map((argument) => (argument === self ? instance : argument)),
  );
  const outward = (value: unknown): unknown => (value === instance ? self : value);
  return isAsyncFunction(code) ? (result as Promise<unknown>).then(outward) : outward(result);
}

/** The files through which modules are loaded: Node's own, and those of the tools that compile them on the way. */
const LOADER =
  /^node:internal\/(?:modules|source_map)\/|[\\/]node_modules[\\/](?:tsx|ts-node|pirates|jest-runtime|@jest[\\/]transform|@babel[\\/]register)[\\/]/;

/** Whether a call meets the double. It does not once that is restored, from a concurrent test, or from the module loader. */
export function appliesTo(change: Change, entry: AnyFunction): boolean {
  if (!isInEffect(change)) return false;
  const callers = change.isNodeModule ? framesOf(capture(4, entry)).map(fileOfFrame) : [];
  return !LOADER.test(
    callers.find((file) => file && !/^node:(?:internal\/)?fs|graceful-fs/.test(file)) ?? '',
  );
}

/** Makes the call as if the double were not there. Another test's double may lie underneath. */
export function passThrough(call: Call): unknown {
  const { member, access, thisValue, args, newTarget } = call;
  const below = member.patch && member.double.change?.isActive ? underneath(member.patch) : undefined;
  const covered: unknown = below?.[access === 'call' ? 'value' : access];
  const code = (
    memberOf(covered)
      ? covered
      : (substituteFor(args) ?? (typeof covered === 'function' ? covered : realCodeOf(call)))
  ) as AnyFunction;
  return newTarget
    ? construct(code, args, newTarget === member.fn ? code : newTarget)
    : (apply(code, thisValue, args) as unknown);
}
