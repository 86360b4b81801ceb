import { notRecorded } from '../messages/misuse-of-verification.js';
import type { Call } from '../model/call.js';
import { currentSession } from '../model/current-session.js';
import type { Double, History, Member } from '../model/double.js';
import { rootOf, type Subject } from '../model/identity.js';
import { PerSession, type Session } from '../model/session.js';
import { reachedThrough, sameMemberOn } from './chains.js';

/** The session whose copies a double's calls and stubbings go to. Those of the `stubbing` option go to no copy, and so last. */
export function sessionOf(double: Double): Session | undefined {
  return rootOf(double).phase === 'stubbing option' ? undefined : currentSession(double.session);
}

/** The member's calls and stubbings as the running test sees them. */
export function historyOf(member: Member): History {
  return member.history.in(sessionOf(member.double));
}

export function emptyHistory(): PerSession<History> {
  return new PerSession<History>(
    { calls: [], stubbings: [], reads: 0, written: undefined, children: [] },
    copyHistory,
  );
}

function copyHistory({ calls, stubbings, reads, written, children }: History): History {
  return {
    calls: calls.map((call) => ({ ...call })),
    stubbings: stubbings.map((stubbing) => ({ ...stubbing })),
    reads,
    written,
    children,
  };
}

/** Every member whose calls count as the subject's, down through deep-stubbed properties. */
export function membersOf(subject: Subject): Member[] {
  if (!subject.isWhole) return counterpartsOf(subject, subject.callable as Member);
  const members = new Set<Member>();
  // The functions of a mocked module can hold each other.
  const seen = new Set<Double>();
  const gather = (double: Double): void => {
    if (seen.has(double)) return;
    seen.add(double);
    if (double.callable) members.add(double.callable);
    for (const member of double.members.values()) {
      members.add(member);
      if (member.child) gather(member.child);
    }
  };
  for (const double of subject.doubles) reachedThrough(double).forEach(gather);
  return [...members];
}

/** The member on each double that the subject stands for. */
export function counterpartsOf({ doubles }: Subject, member: Member): Member[] {
  const owners = doubles.includes(member.double) ? doubles : [member.double];
  if (owners.length === 1 && !member.double.link) return [member];
  return [...new Set(owners.flatMap(reachedThrough))].flatMap((double) => sameMemberOn(double, member) ?? []);
}

/** Calls and writes, oldest first. */
export function callsOf(subject: Subject, session = currentSession(subject.double.session)): readonly Call[] {
  return callsOn(membersOf(subject), session);
}

export function callsOn(members: readonly Member[], session: Session | undefined): readonly Call[] {
  const lists = members.map(({ history }) => history.in(session).calls).filter((calls) => calls.length > 0);
  return lists.length > 1 ? lists.flat().sort((a, b) => a.position - b.position) : (lists[0] ?? []);
}

export function checkRecorded(double: Double): void {
  if (double.settings.stubOnly) throw notRecorded(double.name);
}

export function forgetCalls(history: History): void {
  history.calls = [];
  history.reads = 0;
}

export function forgetAll(history: History): void {
  forgetCalls(history);
  history.stubbings = [];
  history.written = undefined;
  history.children = [];
}
