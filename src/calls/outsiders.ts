import { apply, construct } from '../language/intrinsics.js';
import type { AnyFunction } from '../language/types.js';
import { capture, fileOfFrame, framesOf } from '../model/call-sites.js';
import type { Call } from '../model/call.js';
import { isInEffect, underneath, type Change } from '../model/change.js';
import { memberOf } from '../model/identity.js';
import { realCodeOf, substituteFor } from './real-code.js';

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
