import { callsOf, counterpartsOf } from '../calls/history.js';
import { wholeOf, type Subject } from '../model/identity.js';
import { report } from './collector.js';
import { needsNoCall, standingOf } from './expectations.js';
import { findAll, findInOrder, type Scope } from './finding.js';
import { follow, type FollowedLink, type Way } from './links.js';
import { checkCallsAreSeen, checkSpelling } from './visibility.js';
import { inconclusive } from '../messages/misuse-of-verification.js';
import { wrongCount, wrongReadCount } from '../messages/verification.js';
import type { Site } from '../model/call-sites.js';
import type { Call, ChainStep, Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import type { Expectation } from '../model/expectation.js';
import type { Order } from './order.js';

export interface Verification extends Scope {
  readonly subject: Subject;
  /** The calls that were written inside `then(…)` to reach the subject, first to last. */
  readonly way: readonly ChainStep[];
  readonly wanted: Wanted;
  readonly expectation: Expectation;
  readonly order: Order | undefined;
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

export function assess(verification: Verification): Verdict {
  const { wanted, expectation, order, session, site } = verification;
  const way = follow(verification.way, verification.subject, verification);
  const members = counterpartsOf(way.subject, wanted.member);
  const matching = order
    ? findInOrder(wanted, members, verification, expectation, order)
    : findAll(wanted, members, verification);
  const found = matching.calls;
  const count =
    wanted.access === 'get'
      ? members.reduce((sum, { history }) => sum + history.in(session).reads, 0)
      : found.length;
  const standing = standingOf(expectation, count, found);
  const hasCompany = expectation.kind === 'only' && hasOtherCalls(verification, way, found[0]);
  const isMet = standing === 'right' && !hasCompany;
  const mayFindNothing = isMet && needsNoCall(expectation, count);
  const links = mayFindNothing ? [] : way.links.filter((link) => link.isChecked);
  const unmade = links.find((link) => link.matching.calls.length === 0);

  const failure = (): Error => {
    if (isMet && unmade) return unmadeLink(verification, unmade);
    const isShort = standing === 'too few';
    if (wanted.access === 'get') return wrongReadCount(wanted, expectation, count, isShort, site);
    return miscount(verification, way.subject, members, found, isShort);
  };
  const holds = isMet && !unmade;
  const conclude = (): readonly Call[] => {
    if (!holds) {
      report(failure(), session);
      return [];
    }
    if (mayFindNothing) {
      members.forEach(wanted.access === 'call' ? checkCallsAreSeen : checkSpelling);
      const doubt = matching.doubt ?? way.doubt;
      if (doubt) throw inconclusive(doubt, site);
    }
    for (const link of links) link.matching.accept();
    matching.accept();
    order?.advance(session, found);
    return found;
  };
  return { holds, isFinal: hasCompany || (!order && standing === 'too many'), conclude };
}

function hasOtherCalls({ session, until }: Scope, { subject, links }: Way, only: Call | undefined): boolean {
  return callsOf(subject, session).some(
    (call) =>
      call !== only && call.position <= until && !links.some(({ matching }) => matching.calls.includes(call)),
  );
}

function miscount(
  { wanted, expectation, order, session, until, site }: Verification,
  subject: Subject,
  members: readonly Member[],
  found: readonly Call[],
  isShort: boolean,
): Error {
  const calls = order ? order.callsAfter(0, session) : callsOf(subject, session);
  return wrongCount({
    wanted,
    members,
    expectation,
    found,
    isShort,
    owner: (order ?? subject).name,
    calls: calls.filter((call) => call.position <= until),
    inOrder: order && { cursor: order.cursor(session) },
    site,
  });
}

/** Worded as a check of its own, which wanted the link at least once. */
function unmadeLink(verification: Verification, { link, members }: FollowedLink): Error {
  const { description, wait } = verification.expectation;
  const expectation: Expectation = { kind: 'atLeast', count: 1, description, wait };
  const check = { ...verification, wanted: link, expectation, order: undefined };
  return miscount(check, wholeOf(link.member.double), members, [], true);
}
