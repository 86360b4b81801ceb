import { membersOf, type Subject } from '../identity.js';
import type { Call, Double, Key, Ledger, Member, Session, Shape } from '../model.js';
import { currentSession } from '../sessions/current.js';
import { layerOf } from '../sessions/layers.js';
import { isAsyncFunction } from '../shapes.js';
import { notRecorded } from '../wording/misuse-of-verification.js';
import { CallLog } from './log.js';

export function createMember(
  double: Double,
  key: Key | undefined,
  shape: Shape,
  real?: PropertyDescriptor,
  isProbe?: Member['isProbe'],
): Member {
  const base: Ledger = {
    session: undefined,
    log: new CallLog([]),
    isRoutine: true,
    stubbings: [],
    reads: 0,
    readsAreStubbed: false,
    written: undefined,
  };
  const isAsync = shape === 'method' && isAsyncFunction(real?.value);
  const member = {
    double,
    key,
    shape,
    real,
    isAsync,
    isProbe,
    fn: undefined,
    child: undefined,
    base,
    active: base,
  };
  if (key !== undefined) double.members.set(key, member);
  return member;
}

export function ledgerIn(member: Member, session: Session | undefined): Ledger {
  const { active } = member;
  return active.session === session ? active : layerOf(member, session, fork);
}

/** The member's calls and stubbings as the running test sees them. */
export function ledgerOf(member: Member): Ledger {
  return ledgerIn(member, currentSession(member.double.session));
}

function fork(from: Ledger, session: Session): Ledger {
  return {
    session,
    log: new CallLog(from.log.calls.map((call) => ({ ...call }))),
    isRoutine: true,
    stubbings: from.stubbings.map((stubbing) => ({ ...stubbing })),
    reads: from.reads,
    readsAreStubbed: from.readsAreStubbed,
    written: from.written,
  };
}

/** Calls and writes, oldest first. */
export function callsOf(subject: Subject, session = currentSession(subject.double.session)): readonly Call[] {
  const lists = membersOf(subject)
    .map((member) => ledgerIn(member, session).log.calls)
    .filter((calls) => calls.length > 0);
  return lists.length > 1 ? lists.flat().sort((a, b) => a.position - b.position) : (lists[0] ?? []);
}

export function checkRecorded(double: Double): void {
  if (double.settings.stubOnly) throw notRecorded(double.name);
}
