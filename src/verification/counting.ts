import { callsOf, ledgerIn } from '../calls/ledgers.js';
import type { Subject } from '../identity.js';
import { keepCaptures, matchArguments } from '../matching/arguments.js';
import {
  VERIFIED,
  type Call,
  type Capture,
  type Demand,
  type Session,
  type Site,
  type Wanted,
} from '../model.js';
import { wrongCount, wrongReadCount } from '../wording/verification.js';
import type { Order } from './order.js';

export interface Verification {
  readonly subject: Subject;
  readonly wanted: Wanted;
  readonly demand: Demand;
  readonly order: Order | undefined;
  readonly session: Session | undefined;
  /** Later calls do not count. */
  readonly until: number;
  /** The line to blame, if the verdict comes after it has run. */
  readonly site: Site | undefined;
}

/** Gathers the matching calls, and what captors saw in them. Nothing changes until `accept`. */
export class Tally {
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
  for (const call of calls) call.flags |= VERIFIED;
}

export interface Verdict {
  readonly holds: boolean;
  /** No later call can put it right. */
  readonly isFinal: boolean;
  /** Marks the calls as verified, or throws the failure. */
  conclude(): void;
}

/** Verifies at once. The usual case, a count that holds and has no captor, needs no call as an object. */
export function verifyNow(verification: Verification): void {
  const { wanted, demand, order, session, until } = verification;
  if (wanted.access !== 'get' && !order && demand.kind !== 'only' && until === Infinity) {
    let isCapturing = false;
    const { count, markVerified } = ledgerIn(wanted.member, session).log.select(wanted.access, (args) => {
      const captures = isCapturing ? undefined : matchArguments(wanted.args, args);
      if (captures && captures.length > 0) isCapturing = true;
      return captures !== undefined;
    });
    if (!isCapturing && isEnough(demand, count) && !isTooMany(demand, count)) return markVerified();
  }
  assess(verification).conclude();
}

export function assess(verification: Verification): Verdict {
  const { subject, wanted, demand, order, session, site } = verification;
  if (wanted.access === 'get') return assessReads(verification);
  const tally = order ? tallyInOrder(verification, order) : tallyAll(verification);
  const found = tally.calls;
  const hasCompany =
    demand.kind === 'only' &&
    callsOf(subject, session).some((call) => call !== found[0] && call.position <= verification.until);
  const holds = isEnough(demand, found.length) && !isTooMany(demand, found.length) && !hasCompany;
  const conclude = (): void => {
    if (!holds) {
      const owner = (order ?? subject).name;
      const calls = (order ? order.callsAfter(0, session) : callsOf(subject, session)).filter(
        (call) => call.position <= verification.until,
      );
      const isShort = !isEnough(demand, found.length);
      throw wrongCount({
        wanted,
        demand,
        found,
        isShort,
        owner,
        calls,
        inOrder: order && { cursor: order.cursor(session) },
        site,
      });
    }
    tally.accept();
    order?.advance(session, found);
  };
  return { holds, isFinal: hasCompany || (!order && isTooMany(demand, found.length)), conclude };
}

function assessReads({ wanted, demand, session, site }: Verification): Verdict {
  const { reads } = ledgerIn(wanted.member, session);
  const isShort = !isEnough(demand, reads);
  const holds = !isShort && !isTooMany(demand, reads);
  const conclude = (): void => {
    if (!holds) throw wrongReadCount(wanted, demand, reads, isShort, site);
  };
  return { holds, isFinal: isTooMany(demand, reads), conclude };
}

function isEnough({ kind, count }: Demand, found: number): boolean {
  return kind === 'atMost' || found >= count;
}

function isTooMany({ kind, count }: Demand, found: number): boolean {
  return kind !== 'atLeast' && found > count;
}

function tallyAll({ wanted, session, until }: Verification): Tally {
  const tally = new Tally();
  for (const call of ledgerIn(wanted.member, session).log.calls) {
    if (call.access === wanted.access && call.position <= until) tally.offer(call, wanted.args);
  }
  return tally;
}

/**
 * Looks only after the last call verified in this order. `calls(n)` stops at the nth match.
 * `times(n)` stops after the first unbroken run of matches if that is n long, and otherwise counts them all.
 */
function tallyInOrder({ wanted, demand, session, until }: Verification, order: Order): Tally {
  const tally = new Tally();
  let isFirstRun = true;
  order.visitAfter(order.cursor(session)?.position ?? 0, session, (call) => {
    if (call.position > until) return false;
    const isMatch =
      call.member === wanted.member && call.access === wanted.access && tally.offer(call, wanted.args);
    const isComplete = tally.calls.length === demand.count;
    if (isMatch) return !(demand.kind === 'calls' && isComplete);
    if (tally.calls.length === 0 || !isFirstRun) return true;
    isFirstRun = false;
    return !(demand.kind === 'times' && isComplete);
  });
  return tally;
}
