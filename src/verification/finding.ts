import { callsOn } from '../calls/history.js';
import type { Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import type { Expectation } from '../model/expectation.js';
import type { Session } from '../model/session.js';
import { MatchingCalls } from './matching-calls.js';
import type { Order } from './order.js';

/** The part of the record that a check looks at. */
export interface Scope {
  readonly session: Session | undefined;
  /** Later calls do not count. */
  readonly until: number;
}

export function findAll({ access, args }: Wanted, members: readonly Member[], scope: Scope): MatchingCalls {
  const matching = new MatchingCalls();
  for (const call of callsOn(members, scope.session)) {
    if (call.access === access && call.position <= scope.until) matching.offer(call, args);
  }
  return matching;
}

/**
 * Looks only after the last call verified in this order. `calls(n)` stops at the nth match.
 * `times(n)` stops after the first unbroken run of matches if that is n long, and otherwise counts them all.
 */
export function findInOrder(
  { access, args }: Wanted,
  members: readonly Member[],
  { session, until }: Scope,
  { kind, count }: Expectation,
  order: Order,
): MatchingCalls {
  const matching = new MatchingCalls();
  let isFirstRun = true;
  order.visitAfter(order.cursor(session)?.position ?? 0, session, (call) => {
    if (call.position > until) return false;
    const isMatch = members.includes(call.member) && call.access === access && matching.offer(call, args);
    const isComplete = matching.calls.length === count;
    if (isMatch) return !(kind === 'calls' && isComplete);
    if (matching.calls.length === 0 || !isFirstRun) return true;
    isFirstRun = false;
    return !(kind === 'times' && isComplete);
  });
  return matching;
}
