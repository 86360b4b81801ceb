import { apply, construct } from '../language/intrinsics.js';
import type { AnyFunction } from '../language/types.js';
import { originalOf } from '../matching/snapshots.js';
import { noRealMethod } from '../messages/misuse-of-stubbing.js';
import type { Call, Wanted } from '../model/call.js';
import { nameOf } from '../model/identity.js';

export function realCodeOf({ member, access }: Pick<Wanted, 'member' | 'access'>): AnyFunction | undefined {
  if (access !== 'call') return member.real?.[access];
  return member.shape === 'method' ? (member.real?.value as AnyFunction) : undefined;
}

/** The arguments themselves, even where the record holds a snapshot. */
export function liveArguments({ args }: Call): readonly unknown[] {
  return originalOf(args) as unknown[];
}

export function callReal(call: Call): unknown {
  const { member, thisValue, newTarget } = call;
  const code = realCodeOf(call);
  if (!code) throw noRealMethod(nameOf(member));
  const args = liveArguments(call);
  if (newTarget) return construct(code, args, newTarget === member.fn ? code : newTarget);
  const { self, instance } = member.double;
  const result: unknown = apply(code, instance && thisValue === self ? instance : thisValue, args);
  return instance && result === instance ? self : result;
}
