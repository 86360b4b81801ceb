import { historyOf, membersOf } from '../calls/history.js';
import { knownValueOf } from '../doubles/members.js';
import { isInPlace } from '../real-objects/patches.js';
import { getOwnPropertyDescriptor } from '../language/intrinsics.js';
import type { AnyFunction } from '../language/types.js';
import { callsNotSeen } from '../messages/misuse-of-verification.js';
import type { Patch } from '../model/change.js';
import type { Member } from '../model/double.js';
import { memberOf, nameOf, type Subject } from '../model/identity.js';

/** A check that finds no call must have been able to: a function that was put in the member's place is not watched. */
export function checkCallsAreSeen(member: Member): void {
  if (member.patch ? wasReplaced(member, member.patch) : holdsOtherFunction(member))
    throw callsNotSeen(nameOf(member));
}

function holdsOtherFunction(member: Member): boolean {
  if (member.key === undefined) return false;
  const { calls, written, stubbings } = historyOf(member);
  const isOther = (value: unknown): boolean =>
    typeof value === 'function' && value !== member.fn && !isBoundFrom(value as AnyFunction, member);
  const isComputed = written ? written.get !== undefined : stubbings.at(-1)?.access === 'get';
  return (
    isComputed ||
    isOther(knownValueOf(member)) ||
    calls.some(({ access, args }) => access === 'set' && isOther(args[0]))
  );
}

/** `service.handle = service.handle.bind(service)` still leads to the member. */
function isBoundFrom(fn: AnyFunction, member: Member): boolean {
  return member.fn !== undefined && fn.name === `bound ${member.fn.name}`;
}

function wasReplaced(member: Member, patch: Patch): boolean {
  if (!member.double.change?.isActive || isInPlace(patch)) return false;
  const current: unknown = getOwnPropertyDescriptor(patch.holder, patch.key)?.value;
  return !(typeof current === 'function' && isBoundFrom(current as AnyFunction, member));
}

/** The same for a whole object, whose methods may be function mocks with records of their own. */
export function checkAllCallsAreSeen(subject: Subject): void {
  if (subject.callable) return;
  for (const member of membersOf(subject)) {
    const held = memberOf(knownValueOf(member));
    if (held && held !== member && historyOf(held).calls.length > 0) throw callsNotSeen(nameOf(member));
  }
}
