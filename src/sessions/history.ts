import { notRecorded } from '../messages/misuse-of-verification.js';
import type { Call } from '../model/call.js';
import type { Double, History, Member } from '../model/double.js';
import { membersOf, type Subject } from '../model/identity.js';
import { PerSession } from '../model/session.js';
import { currentSession } from './current.js';

/** The member's calls and stubbings as the running test sees them. */
export function historyOf(member: Member): History {
  return member.history.in(currentSession(member.double.session));
}

export function emptyHistory(): PerSession<History> {
  return new PerSession<History>({ calls: [], stubbings: [], reads: 0, written: undefined }, copyHistory);
}

function copyHistory({ calls, stubbings, reads, written }: History): History {
  return {
    calls: calls.map((call) => ({ ...call })),
    stubbings: stubbings.map((stubbing) => ({ ...stubbing })),
    reads,
    written,
  };
}

/** Calls and writes, oldest first. */
export function callsOf(subject: Subject, session = currentSession(subject.double.session)): readonly Call[] {
  const lists = membersOf(subject)
    .map(({ history }) => history.in(session).calls)
    .filter((calls) => calls.length > 0);
  return lists.length > 1 ? lists.flat().sort((a, b) => a.position - b.position) : (lists[0] ?? []);
}

export function checkRecorded(double: Double): void {
  if (double.settings.stubOnly) throw notRecorded(double.name);
}
