import { keepCaptures, matchArguments } from '../matching/arguments.js';
import { wrongCount, wrongReadCount } from '../messages/verification.js';
import type { Site } from '../model/call-sites.js';
import type { Call, Capture, Wanted } from '../model/call.js';
import type { Expectation } from '../model/expectation.js';
import type { Subject } from '../model/identity.js';
import type { Session } from '../model/session.js';
import { callsOf } from '../sessions/history.js';
import type { Order } from './order.js';

export interface Verification {
  readonly subject: Subject;
  readonly wanted: Wanted;
  readonly expectation: Expectation;
  readonly order: Order | undefined;
  readonly session: Session | undefined;
  /** Later calls do not count. */
  readonly until: number;
  /** The line to blame, if the verdict comes after it has run. */
  readonly site: Site | undefined;
}

/** Gathers the matching calls, and what captors saw in them. Nothing changes until `accept`. */
export class MatchingCalls {
  readonly calls: Call[] = [];
  private readonly captures: [Call, readonly Capture[]][] = [];

  /** Counts the call if its arguments match. */
  offer(call: Call, args: readonly unknown[]): boolean {
    const captures = matchArguments(args, call.args);
    if (!captures) return false;
    this.calls.push(call);
    if (captures.length > 0) this.captures.push([call, captures]);
    return true;
  }

  keepCaptures(): void {
    for (const [call, captures] of this.captures) keepCaptures(call, captures);
  }

  accept(): void {
    markVerified(this.calls);
    this.keepCaptures();
  }
}

export function markVerified(calls: readonly Call[]): void {
  for (const call of calls) if (call.status === 'unverified') call.status = 'verified';
}

export interface Verdict {
  readonly holds: boolean;
  /** No later call can put it right. */
  readonly isFinal: boolean;
  /** Marks the calls as verified, or throws the failure. */
  conclude(): void;
}

export function assess(verification: Verification): Verdict {
  const { subject, wanted, expectation, order, session, site } = verification;
  if (wanted.access === 'get') return assessReads(verification);
  const matching = order ? findInOrder(verification, order) : findAll(verification);
  const found = matching.calls;
  const hasCompany =
    expectation.kind === 'only' &&
    callsOf(subject, session).some((call) => call !== found[0] && call.position <= verification.until);
  const holds = isEnough(expectation, found.length) && !isTooMany(expectation, found.length) && !hasCompany;
  const conclude = (): void => {
    if (!holds) {
      const owner = (order ?? subject).name;
      const calls = (order ? order.callsAfter(0, session) : callsOf(subject, session)).filter(
        (call) => call.position <= verification.until,
      );
      const isShort = !isEnough(expectation, found.length);
      throw wrongCount({
        wanted,
        expectation,
        found,
        isShort,
        owner,
        calls,
        inOrder: order && { cursor: order.cursor(session) },
        site,
      });
    }
    matching.accept();
    order?.advance(session, found);
  };
  return { holds, isFinal: hasCompany || (!order && isTooMany(expectation, found.length)), conclude };
}

function assessReads({ wanted, expectation, session, site }: Verification): Verdict {
  const { reads } = wanted.member.history.in(session);
  const isShort = !isEnough(expectation, reads);
  const holds = !isShort && !isTooMany(expectation, reads);
  const conclude = (): void => {
    if (!holds) throw wrongReadCount(wanted, expectation, reads, isShort, site);
  };
  return { holds, isFinal: isTooMany(expectation, reads), conclude };
}

function isEnough({ kind, count }: Expectation, found: number): boolean {
  return kind === 'atMost' || found >= count;
}

function isTooMany({ kind, count }: Expectation, found: number): boolean {
  return kind !== 'atLeast' && found > count;
}

function findAll({ wanted, session, until }: Verification): MatchingCalls {
  const matching = new MatchingCalls();
  for (const call of wanted.member.history.in(session).calls) {
    if (call.access === wanted.access && call.position <= until) matching.offer(call, wanted.args);
  }
  return matching;
}

/**
 * Looks only after the last call verified in this order. `calls(n)` stops at the nth match.
 * `times(n)` stops after the first unbroken run of matches if that is n long, and otherwise counts them all.
 */
function findInOrder({ wanted, expectation, session, until }: Verification, order: Order): MatchingCalls {
  const matching = new MatchingCalls();
  let isFirstRun = true;
  order.visitAfter(order.cursor(session)?.position ?? 0, session, (call) => {
    if (call.position > until) return false;
    const isMatch =
      call.member === wanted.member && call.access === wanted.access && matching.offer(call, wanted.args);
    const isComplete = matching.calls.length === expectation.count;
    if (isMatch) return !(expectation.kind === 'calls' && isComplete);
    if (matching.calls.length === 0 || !isFirstRun) return true;
    isFirstRun = false;
    return !(expectation.kind === 'times' && isComplete);
  });
  return matching;
}
