import { historyOf, membersOf } from '../calls/history.js';
import { isMentioned } from '../doubles/fields.js';
import { knownValueOf } from '../doubles/members.js';
import { allDescriptors } from '../language/reflection.js';
import { isSlipFor } from '../language/text.js';
import { isInPlace } from '../real-objects/patches.js';
import { getOwnPropertyDescriptor, getPrototypeOf } from '../language/intrinsics.js';
import type { AnyFunction } from '../language/types.js';
import { isAssertionWord, notOurCheck } from '../messages/foreign-checks.js';
import { callsNotSeen, slipOfName } from '../messages/misuse-of-verification.js';
import type { Patch } from '../model/change.js';
import type { Member } from '../model/double.js';
import { memberOf, nameOf, type Subject } from '../model/identity.js';

/** A check that finds no call must have been able to: a function that was put in the member's place is not watched. */
export function checkCallsAreSeen(member: Member): void {
  // A mock has a member under any name, also that of `should(never()).calledWith(1)`.
  if (isAssertionWord(member.key) && !member.real) throw notOurCheck(member.key);
  if (member.patch ? wasReplaced(member, member.patch) : holdsOtherFunction(member))
    throw callsNotSeen(nameOf(member));
  checkSpelling(member);
}

/**
 * A mock of a class has a member under any name, as arrow-function fields and abstract methods are not on its prototype.
 * A name that nothing has used, that the class does not mention, and that is one slip from a method of it, is none of those.
 */
export function checkSpelling(member: Member): void {
  const { double, key, shape } = member;
  if (shape !== 'unknown' || typeof key !== 'string' || double.callable) return;
  const { calls, stubbings } = historyOf(member);
  if (calls.length + stubbings.length > 0) return;
  const prototype = getPrototypeOf(double.self) as object;
  const meant = [...allDescriptors(prototype).keys()].find(
    (name) => typeof name === 'string' && isSlipFor(key, name),
  );
  if (meant && !isMentioned(prototype, key)) throw slipOfName(member, meant as string);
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
  if (subject.callable) return checkSpelling(subject.callable);
  for (const member of membersOf(subject)) {
    const held = memberOf(knownValueOf(member));
    if (held && held !== member && historyOf(held).calls.length > 0) throw callsNotSeen(nameOf(member));
  }
}
