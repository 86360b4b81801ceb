import { doubleFrom } from '../calls/chains.js';
import { counterpartsOf } from '../calls/history.js';
import type { Doubt } from '../messages/misuse-of-verification.js';
import type { Call, ChainStep } from '../model/call.js';
import type { Member } from '../model/double.js';
import { wholeOf, type Subject } from '../model/identity.js';
import { findAll, type Scope } from './finding.js';
import type { MatchingCalls } from './matching-calls.js';

/** One call written inside `then(…)`, and the calls like it that were really made. */
export interface FollowedLink {
  readonly link: Call;
  readonly members: readonly Member[];
  readonly matching: MatchingCalls;
  /** False where the mock that it leads to is its own, whose calls are then proof enough that the link was made. */
  readonly isChecked: boolean;
}

export interface Way {
  /** The mock that the test named, and every other that the same way has led to. */
  readonly subject: Subject;
  readonly links: readonly FollowedLink[];
  /** A call that may have been a link, and so may have led to a mock that is not in the subject. */
  readonly doubt: Doubt | undefined;
}

/** Follows `res.status(404)` in `then(res.status(404))` through the record. */
export function follow(steps: readonly ChainStep[], subject: Subject, scope: Scope): Way {
  let reached: Subject | undefined;
  const links = steps.map(({ call: link, leadsTo }): FollowedLink => {
    const { member, access } = link;
    const members = counterpartsOf(reached ?? wholeOf(member.double), member);
    const matching = findAll(link, members, scope);
    reached = wholeOf(leadsTo, [
      ...new Set([leadsTo, ...matching.calls.flatMap((call) => doubleFrom(call) ?? [])]),
    ]);
    const isChecked =
      access === 'call' && leadsTo.link?.member !== member && !member.double.settings.stubOnly;
    return { link, members, matching, isChecked };
  });
  const isWidened = subject.isWhole && reached?.double === subject.double && reached.doubles.length > 1;
  const doubt = links.find(({ matching }) => matching.doubt)?.matching.doubt;
  return { subject: isWidened ? (reached as Subject) : subject, links, doubt };
}
