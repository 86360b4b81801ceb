import { callsOf, callsOn, counterpartsOf } from '../calls/history.js';
import { wholeOf, type Subject } from '../model/identity.js';
import { report } from './collector.js';
import { needsNoCall, standingOf } from './expectations.js';
import { follow } from './links.js';
import { MatchingCalls } from './matching-calls.js';
import { checkCallsAreSeen, checkSpelling } from './visibility.js';
import { inconclusive } from '../messages/misuse-of-verification.js';
import { wrongCount, wrongReadCount } from '../messages/verification.js';
import type { Site } from '../model/call-sites.js';
import type { Call, ChainStep, Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import type { Expectation } from '../model/expectation.js';
import type { Session } from '../model/session.js';
import type { Order } from './order.js';

export interface Verification {
  readonly subject: Subject;
  /** The calls that were written inside `then(…)` to reach the subject, first to last. */
  readonly way: readonly ChainStep[];
  readonly wanted: Wanted;
  readonly expectation: Expectation;
  readonly order: Order | undefined;
  readonly session: Session | undefined;
  /** Later calls do not count. */
  readonly until: number;
  /** The line to blame, if the verdict comes after it has run. */
  readonly site: Site | undefined;
}

export interface Verdict {
  readonly holds: boolean;
  /** No later call can put it right. */
  readonly isFinal: boolean;
  /** Marks the calls as verified and gives them, or reports the failure. */
  conclude(): readonly Call[];
}

const SOME: Expectation = { kind: 'atLeast', count: 1, description: undefined, wait: undefined };

export function assess(verification: Verification): Verdict {
  const { wanted, expectation, order, session, until, site } = verification;
  const { subject, links } = follow(verification.way, verification.subject, session, until);
  const members = counterpartsOf(subject, wanted.member);
  const isRead = wanted.access === 'get';
  const matching = order ? findInOrder(verification, members, order) : findAll(verification, members);
  const found = matching.calls;
  const count = isRead
    ? members.reduce((sum, { history }) => sum + history.in(session).reads, 0)
    : found.length;
  const standing = standingOf(expectation, count, found);
  const hasCompany =
    expectation.kind === 'only' &&
    callsOf(subject, session).some(
      (call) =>
        call !== found[0] &&
        call.position <= until &&
        !links.some((link) => link.matching.calls.includes(call)),
    );
  const isMet = standing === 'right' && !hasCompany;
  const mayFindNothing = isMet && needsNoCall(expectation, count);
  const unmade = mayFindNothing
    ? undefined
    : links.find((link) => link.isChecked && link.matching.calls.length === 0);
  const shown = (calls: readonly Call[]): Call[] => calls.filter((call) => call.position <= until);

  const failure = (): Error => {
    if (isMet && unmade) {
      const { link, members } = unmade;
      const owner = wholeOf(link.member.double);
      return wrongCount({
        wanted: link,
        members,
        expectation: { ...SOME, description: expectation.description, wait: expectation.wait },
        found: [],
        isShort: true,
        owner: owner.name,
        calls: shown(callsOf(owner, session)),
        inOrder: undefined,
        site,
      });
    }
    const isShort = standing === 'too few';
    if (isRead) return wrongReadCount(wanted, expectation, count, isShort, site);
    return wrongCount({
      wanted,
      members,
      expectation,
      found,
      isShort,
      owner: (order ?? subject).name,
      calls: shown(order ? order.callsAfter(0, session) : callsOf(subject, session)),
      inOrder: order && { cursor: order.cursor(session) },
      site,
    });
  };
  const holds = isMet && !unmade;
  const conclude = (): readonly Call[] => {
    if (!holds) {
      report(failure(), session);
      return [];
    }
    if (mayFindNothing) {
      members.forEach(wanted.access === 'call' ? checkCallsAreSeen : checkSpelling);
      const doubt = matching.doubt ?? links.find((link) => link.matching.doubt)?.matching.doubt;
      if (doubt) throw inconclusive(doubt, site);
    } else for (const link of links) if (link.isChecked) link.matching.accept();
    matching.accept();
    order?.advance(session, found);
    return found;
  };
  return { holds, isFinal: hasCompany || (!order && standing === 'too many'), conclude };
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
