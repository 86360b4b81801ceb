import { min } from '../language/intrinsics.js';
import { isObject } from '../language/reflection.js';
import type { AnyFunction } from '../language/types.js';
import { keepCaptures, matchArguments } from '../matching/arguments.js';
import { differsInCount } from '../matching/arity.js';
import { holdsMatcher } from '../matching/search.js';
import { snapshot, takesSnapshots } from '../matching/snapshots.js';
import { misplacedMatcher } from '../messages/misuse-of-stubbing.js';
import { takeSite } from '../model/call-sites.js';
import type { Access, Call } from '../model/call.js';
import { valueOf } from '../model/change.js';
import type { History, Member } from '../model/double.js';
import { MisuseError } from '../model/errors.js';
import { rootOf } from '../model/identity.js';
import type { Session } from '../model/session.js';
import { state } from '../model/state.js';
import type { Reply, Stubbing } from '../model/stubbing.js';
import { forgetAfterThisTick } from '../sessions/last-call.js';
import { addPending } from '../sessions/pending.js';
import { checkMismatch, noteFault } from '../sessions/strictness.js';
import { noteStep, stubbedLink, stubbingsOf } from './chains.js';
import { sessionOf } from './history.js';
import { appliesTo, passThrough } from './outsiders.js';
import { callReal, realCodeOf, showAsMocks } from './real-code.js';
import { answerUnstubbed, asDeclared, defaultReplyOf } from './unstubbed.js';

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
  const session = sessionOf(double);
  const history = member.history.in(session);
  const isAbsent = double.change !== undefined && !appliesTo(double.change, member, entry);
  const isObserved = state.activity === 'watching' && !isAbsent && double.phase !== 'constructor';
  if (double.kind !== 'spy') showAsMocks(args);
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
  if (isAbsent) return passThrough(call);
  if (!isObserved) return answerUnobserved(call, history, stubbingsOf(member, session));

  forgetAfterThisTick();
  if (state.depth > 0) state.nested.push(call);
  else if (state.nested.length > 0) state.nested.length = 0;
  const nestedSince = state.nested.length;
  const hasMatcher = holdsMatcher(args);
  if (hasMatcher || (access === 'call' && rootOf(double).phase === 'stubbing option')) {
    rehearse(call, hasMatcher, session, entry);
  } else {
    record(call, history, entry);
    const whenAnswered = access === 'call' ? state.observer?.(call) : undefined;
    respond(call, history, session, entry);
    whenAnswered?.(call);
  }
  noteStep(call, nestedSince, entry);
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
    const stubbings = stubbingsOf(call.member, session);
    const reply = takeReply(call, history, stubbings, true);
    if (!reply) checkMismatch(call, stubbings, session, entry);
    const result = reply ? reply(call) : answerUnstubbed(call, history);
    call.result = call.access === 'set' ? written : asSeenBy(call, result);
    call.outcome = 'returned';
  } catch (error) {
    call.outcome = 'threw';
    call.result = error;
    state.last = undefined;
    if (call.stubbing ? error instanceof MisuseError : defaultReplyOf(call.member.double)?.isFault)
      noteFault(call, error as Error, session, entry);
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
function takeReply(
  call: Call,
  { written }: History,
  stubbings: readonly Stubbing[],
  isObserved: boolean,
): Reply | undefined {
  if (call.access === 'get' && written) return () => valueOf(written, call.thisValue);
  for (let index = stubbings.length - 1; index >= 0; index--) {
    const stubbing = stubbings[index];
    const captures =
      stubbing?.access === call.access &&
      !differsInCount(stubbing.args, call) &&
      matchArguments(stubbing.args, call.args);
    if (!captures) continue;
    const turn = isObserved ? stubbing.nextReply++ : stubbing.nextReply;
    if (isObserved) keepCaptures(call, captures);
    call.stubbing = stubbing;
    if (state.activity === 'watching' || state.activity === 'judging') stubbing.usage.count++;
    return stubbing.replies[min(turn, stubbing.replies.length - 1)];
  }
  return undefined;
}

/** Such a call can only be the one inside `given(…)`: nothing runs, and it is a misuse if no `given` follows. */
function rehearse(call: Call, hasMatcher: boolean, session: Session | undefined, entry: AnyFunction): void {
  const { double } = call.member;
  call.site = takeSite(entry);
  const settle = (): never => {
    throw misplacedMatcher(call);
  };
  if (hasMatcher) addPending({ dueAt: 'end of test', call, settle }, double.session);
  // A chain must hand out its next mock, or `given(a.b(any()).c())` could not go on.
  if (call.access !== 'call') return;
  const next = defaultReplyOf(double)?.follow?.(call);
  call.result = asSeenBy(call, next ? asDeclared(call, next.self) : stubbedLink(call.member, session));
}

/** For calls that the code under test did not make: those of printers, equality and matcher predicates. */
function answerUnobserved(call: Call, history: History, stubbings: readonly Stubbing[]): unknown {
  // An answer that counts its calls gives this one no turn.
  if (state.activity !== 'watching') call.status = 'erased';
  const isReal = call.member.double.kind !== 'mock' && realCodeOf(call) !== undefined;
  const reply =
    isReal && state.activity === 'printing' ? undefined : takeReply(call, history, stubbings, false);
  if (reply) return reply(call);
  if (isReal) return callReal(call);
  return call.access === 'set' && call.member.double.phase !== 'constructor'
    ? undefined
    : answerUnstubbed(call, history);
}

function asSeenBy({ member: { double }, thisValue, newTarget }: Call, result: unknown): unknown {
  if (newTarget && !isObject(result)) return thisValue;
  return result === double.self && double.instance && thisValue === double.instance ? thisValue : result;
}
