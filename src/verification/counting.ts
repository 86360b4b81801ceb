import { callsOf, callsOn, counterpartsOf } from '../calls/history.js';
import { checkCallsAreSeen } from './visibility.js';
import { keepCaptures, matchArguments } from '../matching/arguments.js';
import { ruleOf } from '../matching/rules.js';
import { inconclusive, type Doubt } from '../messages/misuse-of-verification.js';
import { wrongCount, wrongReadCount } from '../messages/verification.js';
import type { Site } from '../model/call-sites.js';
import type { Call, Capture, Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import type { Expectation } from '../model/expectation.js';
import type { Subject } from '../model/identity.js';
import type { Session } from '../model/session.js';
import { state } from '../model/state.js';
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
  /** The first call that missed in a way that does not rule it out. */
  doubt: Doubt | undefined;
  private readonly captures: [Call, readonly Capture[]][] = [];

  /** Counts the call if its arguments match. */
  offer(call: Call, args: readonly unknown[]): boolean {
    const earlierFault = state.predicateFault;
    const captures = matchArguments(args, call.args);
    if (!captures) {
      const fault = state.predicateFault === earlierFault ? undefined : state.predicateFault;
      if (fault ?? isAllAny(args)) this.doubt ??= { call, fault };
      return false;
    }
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

/** Such a list misses only a call that has more arguments. */
function isAllAny(args: readonly unknown[]): boolean {
  return args.length > 0 && args.every((argument) => ruleOf(argument)?.takesAnything);
}

/** Whether the check holds when it finds nothing. */
export function needsNoCall({ kind, count }: Expectation): boolean {
  return kind === 'atMost' || (kind === 'times' && count === 0);
}

export function markVerified(calls: readonly Call[]): void {
  for (const call of calls) if (call.status === 'unverified') call.status = 'verified';
}

export interface Verdict {
  readonly holds: boolean;
  /** No later call can put it right. */
  readonly isFinal: boolean;
  /** Marks the calls as verified and gives them, or throws the failure. */
  conclude(): readonly Call[];
}

export function assess(verification: Verification): Verdict {
  const { subject, wanted, expectation, order, session, site } = verification;
  if (wanted.access === 'get') return assessReads(verification);
  const members = counterpartsOf(subject, wanted.member);
  const matching = order ? findInOrder(verification, members, order) : findAll(verification, members);
  const found = matching.calls;
  const hasCompany =
    expectation.kind === 'only' &&
    callsOf(subject, session).some((call) => call !== found[0] && call.position <= verification.until);
  const holds = isEnough(expectation, found.length) && !isTooMany(expectation, found.length) && !hasCompany;
  const conclude = (): readonly Call[] => {
    if (!holds) {
      const owner = (order ?? subject).name;
      const calls = (order ? order.callsAfter(0, session) : callsOf(subject, session)).filter(
        (call) => call.position <= verification.until,
      );
      const isShort = !isEnough(expectation, found.length);
      throw wrongCount({
        wanted,
        members,
        expectation,
        found,
        isShort,
        owner,
        calls,
        inOrder: order && { cursor: order.cursor(session) },
        site,
      });
    }
    if (needsNoCall(expectation) && wanted.access === 'call') members.forEach(checkCallsAreSeen);
    if (needsNoCall(expectation) && matching.doubt) throw inconclusive(matching.doubt, site);
    matching.accept();
    order?.advance(session, found);
    return found;
  };
  return { holds, isFinal: hasCompany || (!order && isTooMany(expectation, found.length)), conclude };
}

function assessReads({ subject, wanted, expectation, session, site }: Verification): Verdict {
  const reads = counterpartsOf(subject, wanted.member).reduce(
    (sum, { history }) => sum + history.in(session).reads,
    0,
  );
  const isShort = !isEnough(expectation, reads);
  const holds = !isShort && !isTooMany(expectation, reads);
  const conclude = (): [] => {
    if (!holds) throw wrongReadCount(wanted, expectation, reads, isShort, site);
    return [];
  };
  return { holds, isFinal: isTooMany(expectation, reads), conclude };
}

function isEnough({ kind, count }: Expectation, found: number): boolean {
  return kind === 'atMost' || found >= count;
}

function isTooMany({ kind, count }: Expectation, found: number): boolean {
  return kind !== 'atLeast' && found > count;
}

function findAll({ wanted, session, until }: Verification, members: Member[]): MatchingCalls {
  const matching = new MatchingCalls();
  for (const call of callsOn(members, session)) {
    if (call.access === wanted.access && call.position <= until) matching.offer(call, wanted.args);
  }
  return matching;
}

/**
 * Looks only after the last call verified in this order. `calls(n)` stops at the nth match.
 * `times(n)` stops after the first unbroken run of matches if that is n long, and otherwise counts them all.
 */
function findInOrder(
  { wanted, expectation, session, until }: Verification,
  members: Member[],
  order: Order,
): MatchingCalls {
  const matching = new MatchingCalls();
  let isFirstRun = true;
  order.visitAfter(order.cursor(session)?.position ?? 0, session, (call) => {
    if (call.position > until) return false;
    const isMatch =
      members.includes(call.member) && call.access === wanted.access && matching.offer(call, wanted.args);
    const isComplete = matching.calls.length === expectation.count;
    if (isMatch) return !(expectation.kind === 'calls' && isComplete);
    if (matching.calls.length === 0 || !isFirstRun) return true;
    isFirstRun = false;
    return !(expectation.kind === 'times' && isComplete);
  });
  return matching;
}
