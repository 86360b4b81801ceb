import { callsOf, checkRecorded } from '../calls/ledgers.js';
import { ledgersOf } from '../doubles/history.js';
import type { Subject } from '../identity.js';
import { IGNORED, VERIFIED, type Call } from '../model.js';
import { currentSession } from '../sessions/current.js';
import { settleBeforeVerification } from '../sessions/loose-ends.js';
import { strictnessOf } from '../sessions/strictness.js';
import { forgetLastCall } from '../sessions/tick.js';
import { unwantedInteractions } from '../wording/verification.js';
import type { Order } from './order.js';

/** What every verification does first. */
export function beginVerifying({ double }: Subject): void {
  forgetLastCall();
  settleBeforeVerification(double.session);
  checkRecorded(double);
}

/** Under strict stubs, stubbing a call says that it is expected, so it need not be verified as well. */
export function unverifiedCallsOf(subject: Subject): Call[] {
  const session = currentSession(subject.double.session);
  const isExpected = ({ stubbing }: Call): boolean =>
    stubbing !== undefined && strictnessOf(stubbing, session) === 'strict';
  return callsOf(subject).filter((call) => !(call.flags & (VERIFIED | IGNORED)) && !isExpected(call));
}

export function verifyNone(subject: Subject): void {
  beginVerifying(subject);
  const calls = callsOf(subject);
  if (calls.length > 0) throw unwantedInteractions('none', subject.name, calls, calls);
}

export function verifyNoMore(subject: Subject): void {
  beginVerifying(subject);
  const unverified = unverifiedCallsOf(subject);
  if (unverified.length > 0)
    throw unwantedInteractions('no more', subject.name, callsOf(subject), unverified);
}

export function verifyNoMoreInOrder(order: Order): void {
  order.subjects.forEach(beginVerifying);
  const session = currentSession(order.subjects[0]?.double.session);
  const later = order.callsAfter(order.cursor(session)?.position ?? 0, session);
  if (later.length > 0)
    throw unwantedInteractions('no more in order', order.name, order.callsAfter(0, session), later);
}

/**
 * Leaves the stubbed calls made so far out of no-more-interactions checks and of `inOrder`. Gives its arguments back.
 *
 * @example
 * ```ts
 * verifyNoMoreInteractions(...ignoreStubs(users, mailer));
 * ```
 */
export function ignoreStubs<T extends [object, ...object[]]>(...doubles: T): T {
  for (const { log } of ledgersOf('ignoreStubs', doubles)) {
    for (const call of log.calls) if (call.stubbing) call.flags |= IGNORED;
  }
  return doubles;
}
