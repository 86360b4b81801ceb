import { callsOf, checkRecorded, historyOf, membersOf } from '../calls/history.js';
import { requireSubjects } from '../doubles/double.js';
import { report } from './collector.js';
import { checkAllCallsAreSeen } from './visibility.js';
import { checkAllObservable } from '../doubles/observable.js';
import { unwantedInteractions } from '../messages/verification.js';
import type { Call } from '../model/call.js';
import { currentSession } from '../model/current-session.js';
import type { History } from '../model/double.js';
import { type Subject } from '../model/identity.js';
import { forgetChain, forgetLastCall } from '../sessions/last-call.js';
import { settleBeforeVerification } from '../sessions/pending.js';
import { countsAsVerified } from '../sessions/strictness.js';
import type { Order } from './order.js';

/** What every verification does first. */
export function beginVerifying({ double }: Subject): void {
  forgetChain();
  settleBeforeVerification(double.session);
  checkRecorded(double);
}

/** Under strict stubs, stubbing a call says that it is expected, so it need not be verified as well. */
export function unverifiedCallsOf(subject: Subject): Call[] {
  const session = currentSession(subject.double.session);
  const isExpected = ({ stubbing }: Call): boolean =>
    stubbing !== undefined && countsAsVerified(stubbing, session);
  return callsOf(subject).filter((call) => call.status === 'unverified' && !isExpected(call));
}

export function verifyNone(subject: Subject): void {
  beginVerifying(subject);
  checkAllObservable(subject);
  const calls = callsOf(subject);
  if (calls.length > 0) report(unwantedInteractions('none', subject.name, calls, calls));
  else checkAllCallsAreSeen(subject);
}

export function verifyNoMore(subject: Subject): void {
  beginVerifying(subject);
  checkAllObservable(subject);
  const unverified = unverifiedCallsOf(subject);
  if (unverified.length > 0)
    report(unwantedInteractions('no more', subject.name, callsOf(subject), unverified));
}

export function verifyNoMoreInOrder(order: Order): void {
  order.subjects.forEach(beginVerifying);
  order.subjects.forEach(checkAllObservable);
  const session = currentSession(order.subjects[0]?.double.session);
  const later = order.callsAfter(order.cursor(session)?.position ?? 0, session);
  if (later.length > 0)
    report(unwantedInteractions('no more in order', order.name, order.callsAfter(0, session), later));
}

export function historiesOf(word: string, doubles: readonly unknown[]): History[] {
  const subjects = requireSubjects(word, doubles);
  // A count such as `then(callback).should(times(2))` must see the calls before they go.
  for (const { double } of subjects) settleBeforeVerification(double.session);
  forgetLastCall();
  return subjects.flatMap(membersOf).map(historyOf);
}
