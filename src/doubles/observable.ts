import { membersOf } from '../calls/history.js';
import { realCodeOf } from '../calls/real-code.js';
import { unobservable } from '../messages/misuse-of-doubles.js';
import type { Access } from '../model/call.js';
import type { Change } from '../model/change.js';
import type { Member } from '../model/double.js';
import { nameOf, type Subject } from '../model/identity.js';

/** On a real object only calls of methods, and reads and writes of accessors, pass through givenly. */
export function checkObservable(member: Member, access: Access): void {
  if (member.double.kind === 'mock') return;
  if (isFixed(member)) throw refusalOf(member);
  if (!realCodeOf({ member, access })) throw unobservable(nameOf(member), access);
}

/** A check that finds no interactions must have been able to see every one. */
export function checkAllObservable(subject: Subject): void {
  const fixed = membersOf(subject).find(isFixed);
  if (fixed) throw refusalOf(fixed);
}

function isFixed({ double, patch, shape }: Member): boolean {
  return double.change !== undefined && !patch && shape !== 'value';
}

function refusalOf(member: Member): Error {
  const { double, key = double.name } = member;
  return (double.change as Change).refusal(key, nameOf(member));
}
