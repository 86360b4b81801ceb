import { matchArguments } from '../matching/arguments.js';
import { holdsMatcher } from '../matching/rules.js';
import { takesSnapshots } from '../matching/snapshots.js';
import type { Ledger, Member, Reply, Stubbing } from '../model.js';
import { forgetAfterThisTick } from '../sessions/tick.js';
import { state } from '../state.js';
import { CALLS_WITH_SITES } from './dispatch.js';
import { ledgerOf } from './ledgers.js';
import { defaultAnswerOf } from './unstubbed.js';

export const NOT_ROUTINE = Symbol('not routine');

/**
 * A short cut past `dispatch` for a member that is called again and again, and only ever returns fixed values.
 * It has the same effects, but allocates nothing. Whatever it is not sure of, it leaves to `dispatch`.
 */
export function answerRoutinely(member: Member, thisValue: unknown, args: readonly unknown[]): unknown {
  const { double } = member;
  const { listeners, stubOnly } = double.settings;
  if (state.activity !== 'watching' || state.depth > 0 || state.nested.length > 0 || state.waiters.length > 0)
    return NOT_ROUTINE;
  if (listeners || stubOnly || takesSnapshots(double) || double.restore || double.preparing || member.isProbe)
    return NOT_ROUTINE;
  const ledger = ledgerOf(member);
  if (!ledger.isRoutine || ledger.log.size < CALLS_WITH_SITES || holdsMatcher(args)) return NOT_ROUTINE;
  const { stubbings } = ledger;
  for (let index = stubbings.length - 1; index >= 0; index--) {
    const stubbing = stubbings[index];
    if (stubbing?.access !== 'call') continue;
    const captures = matchArguments(stubbing.args, args);
    if (!captures) continue;
    const reply = stubbing.replies[stubbing.replies.length - 1];
    if (!reply || reply.answer || captures.length > 0) return giveUp(ledger);
    if (stubbing.nextReply < stubbing.replies.length) return NOT_ROUTINE;
    stubbing.nextReply++;
    stubbing.usage.count++;
    return record(member, ledger, stubbing, thisValue, args, reply);
  }
  const isPlainMiss =
    stubbings.length === 0 && !defaultAnswerOf(double) && !member.isAsync && member.key !== 'toString';
  return isPlainMiss ? record(member, ledger, undefined, thisValue, args, undefined) : giveUp(ledger);
}

/** For good, so that matchers are not run twice for every call. */
function giveUp(ledger: Ledger): typeof NOT_ROUTINE {
  ledger.isRoutine = false;
  return NOT_ROUTINE;
}

function record(
  member: Member,
  { log }: Ledger,
  stubbing: Stubbing | undefined,
  thisValue: unknown,
  args: readonly unknown[],
  reply: Reply | undefined,
): unknown {
  if (!state.tickIsWatched) forgetAfterThisTick();
  log.pack(member, ++state.position, stubbing, thisValue, args, reply);
  state.last = log;
  state.nestedSinceLast = 0;
  return reply?.value;
}
