import { isObject } from '../language/reflection.js';
import { brandOf, DOUBLE, MEMBER } from '../language/symbols.js';
import { accessorText } from '../language/text.js';
import type { Key } from '../language/types.js';
import type { Double, Member } from './double.js';
import { state } from './state.js';

/** What a test can point at: a whole double, or one method of it. */
export interface Subject {
  readonly name: string;
  readonly double: Double;
  /** Set if the subject can be called. */
  readonly callable: Member | undefined;
  /** False for one method, such as `users.find`. */
  readonly isWhole: boolean;
}

export function doubleOf(value: unknown): Double | undefined {
  if (!isObject(value)) return undefined;
  // An object that inherits from a mock sees the brand too, and another library's proxy answers any key.
  const branded = brandOf(value, DOUBLE) as Double | undefined;
  return branded && (branded.self === value || branded.instance === value)
    ? branded
    : state.inPlace.get(value);
}

export function memberOf(value: unknown): Member | undefined {
  if (typeof value !== 'function') return undefined;
  const member = brandOf(value, MEMBER) as Member | undefined;
  return member?.fn === value ? member : undefined;
}

export function subjectOf(value: unknown): Subject | undefined {
  const member = memberOf(value);
  const double = doubleOf(value) ?? (member?.key === undefined ? member?.double : undefined);
  if (double) return { name: double.name, double, callable: double.callable, isWhole: true };
  return member && { name: nameOf(member), double: member.double, callable: member, isWhole: false };
}

/** Every member whose calls count as the subject's, down through deep-stubbed properties. */
export function membersOf(subject: Subject): Member[] {
  const members = subject.callable ? [subject.callable] : [];
  if (subject.isWhole) gatherMembers(subject.double, members);
  return members;
}

function gatherMembers(double: Double, members: Member[]): void {
  for (const member of double.members.values()) {
    members.push(member);
    if (member.child) gatherMembers(member.child, members);
  }
}

/** `payments.charge` */
export function nameOf({ double, key }: { double: Double; key: Key | undefined }): string {
  return key === undefined ? double.name : double.name + accessorText(key);
}

/** `[Mock payments]` */
export function labelOf(double: Double, name = double.name): string {
  return `[${double.kind === 'spy' ? 'Spy' : 'Mock'} ${name}]`;
}

/** The function that a stand-in on a real object replaced. Any other value is itself. */
export function realFunctionOf(value: unknown): unknown {
  const member = memberOf(value);
  return member?.double.restore && member.real ? member.real.value : value;
}
