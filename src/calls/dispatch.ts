import { min } from '../language/intrinsics.js';
import { isObject } from '../language/reflection.js';
import type { AnyFunction } from '../language/types.js';
import { keepCaptures, matchArguments } from '../matching/arguments.js';
import { holdsMatcher } from '../matching/search.js';
import { snapshot, takesSnapshots } from '../matching/snapshots.js';
import { misplacedMatcher } from '../messages/misuse-of-stubbing.js';
import { takeSite } from '../model/call-sites.js';
import type { Access, Call } from '../model/call.js';
import type { Double, History, Member } from '../model/double.js';
import type { Session } from '../model/session.js';
import { state } from '../model/state.js';
import type { Reply } from '../model/stubbing.js';
import { currentSession, isWithin } from '../sessions/current.js';
import { forgetAfterThisTick } from '../sessions/last-call.js';
import { addPending } from '../sessions/pending.js';
import { checkMismatch } from '../sessions/strictness.js';
import { callReal, realCodeOf } from './real-code.js';
import { answerUnstubbed, defaultReplyOf } from './unstubbed.js';

/** A site costs many times as much as the rest of a call, so only each member's first calls get one. */
const CALLS_WITH_SITES = 8;

/**
 * Every call, property read and write of every double goes through here.
 * `entry` is the function that the user's code called: the site is the frame below it.
 */
export function dispatch(
  member: Member,
  access: Access,
  thisValue: unknown,
  args: readonly unknown[],
  newTarget: AnyFunction | undefined,
  entry: AnyFunction,
): unknown {
  const { double } = member;
  const session = currentSession(double.session);
  const history = member.history.in(session);
  const isObserved = state.activity === 'watching' && !belongsToAnotherTest(double, session);
  const call: Call = {
    member,
    access,
    args: isObserved && takesSnapshots(double) ? snapshot(args) : args,
    thisValue,
    newTarget,
    position: isObserved && access !== 'get' ? ++state.position : state.position,
    site: undefined,
    stubbing: undefined,
    outcome: 'running',
    result: undefined,
    status: 'unverified',
  };
  if (!isObserved) return answerUnobserved(call, history);

  forgetAfterThisTick();
  if (state.depth > 0) state.nested.push(call);
  else if (state.nested.length > 0) state.nested.length = 0;
  const nestedSince = state.nested.length;
  const hasMatcher = holdsMatcher(args);
  if (hasMatcher || (double.preparing && access === 'call')) {
    rehearse(call, hasMatcher, entry);
  } else {
    record(call, history, entry);
    respond(call, history, session, entry);
  }
  state.last = call;
  state.nestedSinceLast = nestedSince;
  return call.result;
}

/** A read that gives the member's function has nothing to answer, and is only counted. */
export function noteRead(history: History): void {
  if (state.activity !== 'watching') return;
  history.reads++;
  state.last = undefined;
  for (const wake of state.waiters) wake();
}

function record(call: Call, history: History, entry: AnyFunction): void {
  const { member, access, args } = call;
  if (access === 'get') history.reads++;
  else if (!member.double.settings.stubOnly && !member.isProbe?.(args)) {
    if (history.calls.push(call) <= CALLS_WITH_SITES) call.site = takeSite(entry);
  }
  for (const wake of state.waiters) wake();
}

function respond(call: Call, history: History, session: Session | undefined, entry: AnyFunction): void {
  const { written } = history;
  state.depth++;
  try {
    const reply = takeReply(call, history, true);
    if (!reply) checkMismatch(call, history.stubbings, session, entry);
    const result = reply ? reply(call) : answerUnstubbed(call, history);
    call.result =
      call.access === 'set' ? written : call.newTarget && !isObject(result) ? call.thisValue : result;
    call.outcome = 'returned';
  } catch (error) {
    call.outcome = 'threw';
    call.result = error;
    state.last = undefined;
    throw error;
  } finally {
    try {
      if (call.access !== 'get') call.member.double.settings.listeners?.forEach((listen) => listen(call));
    } finally {
      state.depth--;
    }
  }
}

/** A written value reads back. Otherwise the newest matching stubbing wins, and its last reply repeats. */
function takeReply(call: Call, { stubbings, written }: History, isObserved: boolean): Reply | undefined {
  if (call.access === 'get' && written) return () => written.value;
  for (let index = stubbings.length - 1; index >= 0; index--) {
    const stubbing = stubbings[index];
    const captures = stubbing?.access === call.access && matchArguments(stubbing.args, call.args);
    if (!captures) continue;
    const turn = isObserved ? stubbing.nextReply++ : stubbing.nextReply;
    if (isObserved) keepCaptures(call, captures);
    call.stubbing = stubbing;
    stubbing.usage.count++;
    return stubbing.replies[min(turn, stubbing.replies.length - 1)];
  }
  return undefined;
}

/** Such a call can only be the one inside `given(…)`: nothing runs, and it is a misuse if no `given` follows. */
function rehearse(call: Call, hasMatcher: boolean, entry: AnyFunction): void {
  const { double } = call.member;
  call.site = takeSite(entry);
  const settle = (): never => {
    throw misplacedMatcher(call);
  };
  if (hasMatcher) addPending({ dueAt: 'end of test', call, settle }, double.session);
  // A deep stub must hand out its child, or `given(a.b(any()).c())` could not go on.
  const fallback = defaultReplyOf(double);
  if (fallback?.kind === 'deep' && call.access === 'call') call.result = fallback.reply(call);
}

/** A real object that one concurrent test instrumented is still the real thing to the others. */
function belongsToAnotherTest(double: Double, session: Session | undefined): boolean {
  return double.restore !== undefined && state.sessions.length > 1 && !isWithin(session, double.session);
}

/** For calls that the code under test did not make: those of printers, equality and matcher predicates. */
function answerUnobserved(call: Call, history: History): unknown {
  const isReal = call.member.double.kind !== 'mock' && realCodeOf(call) !== undefined;
  const reply = isReal && state.activity === 'printing' ? undefined : takeReply(call, history, false);
  if (reply) return reply(call);
  if (isReal) return callReal(call);
  return call.access === 'set' ? undefined : answerUnstubbed(call, history);
}
