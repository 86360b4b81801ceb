import { DEEP, isObject } from '../brands.js';
import { takeSite } from '../call-sites.js';
import { keepCaptures, matchArguments } from '../matching/arguments.js';
import { holdsMatcher } from '../matching/rules.js';
import { snapshot, takesSnapshots } from '../matching/snapshots.js';
import {
  THREW,
  WITH_NEW,
  type Access,
  type Call,
  type Ledger,
  type Member,
  type Reply,
  type Session,
  type Site,
} from '../model.js';
import { currentSession, isWithin } from '../sessions/current.js';
import { leaveOpen } from '../sessions/loose-ends.js';
import { checkMismatch } from '../sessions/strictness.js';
import { forgetAfterThisTick } from '../sessions/tick.js';
import { state } from '../state.js';
import type { AnyFunction } from '../types.js';
import { misplacedMatcher } from '../wording/misuse-of-stubbing.js';
import { callReal, realCodeOf, RecordedInvocation } from './invocation.js';
import { ledgerIn } from './ledgers.js';
import { answerUnstubbed, defaultAnswerOf } from './unstubbed.js';

/** A site costs fifty times as much as the rest of a call, so only each member's first calls get one. */
export const CALLS_WITH_SITES = 8;

/** A guess for `entry`, which can take a site for less than `dispatch` can. */
export function mayNeedSite({ active, double }: Member): boolean {
  return active.log.size < CALLS_WITH_SITES && !double.settings.stubOnly;
}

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
  site?: Site,
): unknown {
  const { double } = member;
  const { settings } = double;
  const session = currentSession(double.session);
  const ledger = ledgerIn(member, session);
  if (state.activity !== 'watching' || (double.restore && belongsToAnotherTest(member, session))) {
    return answerUnobserved(member, access, thisValue, args, newTarget, ledger);
  }
  const call: Call = {
    member,
    access,
    args: takesSnapshots(double) ? snapshot(args) : args,
    thisValue,
    position: access === 'get' ? state.position : ++state.position,
    site,
    stubbing: undefined,
    result: undefined,
    flags: newTarget ? WITH_NEW : 0,
  };
  if (!state.tickIsWatched) forgetAfterThisTick();
  if (state.depth > 0) state.nested.push(call);
  else if (state.nested.length > 0) state.nested.length = 0;
  const nestedSince = state.nested.length;
  const hasMatcher = holdsMatcher(args);

  if (access === 'get') {
    ledger.reads++;
    respond(call, ledger, args, newTarget, entry);
  } else if (hasMatcher || (double.preparing && access === 'call')) {
    rehearse(call, hasMatcher, entry);
  } else {
    const isRecorded = !settings.stubOnly && !member.isProbe?.(args);
    if (isRecorded) {
      ledger.log.add(call);
      if (ledger.log.size <= CALLS_WITH_SITES) call.site ??= takeSite(entry);
    }
    respond(call, ledger, args, newTarget, entry);
  }
  state.last = call;
  state.nestedSinceLast = nestedSince;
  return call.result;
}

/** A read that gives the member's function has nothing to answer, and is only counted. */
export function noteRead(ledger: Ledger): void {
  if (state.activity !== 'watching') return;
  ledger.reads++;
  state.last = undefined;
  if (state.waiters.length > 0) wakeWaiters();
}

function wakeWaiters(): void {
  for (const wake of state.waiters) wake();
}

function respond(
  call: Call,
  ledger: Ledger,
  args: readonly unknown[],
  newTarget: AnyFunction | undefined,
  entry: AnyFunction,
): void {
  const reply =
    call.access === 'get' && ledger.written
      ? { answer: undefined, value: ledger.written.value }
      : takeReply(call, ledger, true);
  const { listeners } = call.member.double.settings;
  if (state.waiters.length > 0) wakeWaiters();
  if (reply && !reply.answer && !newTarget && !listeners) {
    call.result = reply.value;
    return;
  }
  const overwritten = ledger.written;
  state.depth++;
  try {
    if (!reply && ledger.session && ledger.stubbings.length > 0) checkMismatch(call, ledger, entry);
    const result = reply
      ? give(reply, call, args, newTarget)
      : answerUnstubbed(call, ledger, args, newTarget);
    call.result =
      call.access === 'set' ? overwritten : newTarget && !isObject(result) ? call.thisValue : result;
  } catch (error) {
    call.flags |= THREW;
    call.result = error;
    state.last = undefined;
    throw error;
  } finally {
    state.depth--;
    if (listeners && call.access !== 'get') notify(call, args);
  }
}

function give(
  reply: Reply,
  call: Call,
  args: readonly unknown[],
  newTarget: AnyFunction | undefined,
): unknown {
  return reply.answer ? reply.answer(new RecordedInvocation(call, args, newTarget)) : reply.value;
}

/** The newest matching stubbing wins; its last reply repeats. */
function takeReply(call: Call, { stubbings }: Ledger, isObserved: boolean): Reply | undefined {
  for (let index = stubbings.length - 1; index >= 0; index--) {
    const stubbing = stubbings[index];
    if (stubbing?.access !== call.access) continue;
    const captures = matchArguments(stubbing.args, call.args);
    if (!captures) continue;
    const { replies } = stubbing;
    const turn = isObserved ? stubbing.nextReply++ : stubbing.nextReply;
    if (isObserved) keepCaptures(call, captures);
    call.stubbing = stubbing;
    stubbing.usage.count++;
    return replies[turn < replies.length ? turn : replies.length - 1];
  }
  return undefined;
}

/** Such a call can only be the one inside `given(…)`: nothing runs, and it is a misuse if no `given` follows. */
function rehearse(call: Call, hasMatcher: boolean, entry: AnyFunction): void {
  const { double } = call.member;
  call.site ??= takeSite(entry);
  const settle = (): never => {
    throw misplacedMatcher(call);
  };
  if (hasMatcher) leaveOpen({ dueAt: 'end of test', call, settle }, double.session);
  // A deep stub must hand out its child, or `given(a.b(any()).c())` could not go on.
  const answer = defaultAnswerOf(double);
  if (answer?.[DEEP] && call.access === 'call') call.result = answer(new RecordedInvocation(call));
}

/** A real object that one concurrent test instrumented is still the real thing to the others. */
function belongsToAnotherTest({ double }: Member, session: Session | undefined): boolean {
  return state.sessions.length > 1 && !isWithin(session, double.session);
}

/** For calls that the code under test did not make: those of printers, equality and matcher predicates. */
function answerUnobserved(
  member: Member,
  access: Access,
  thisValue: unknown,
  args: readonly unknown[],
  newTarget: AnyFunction | undefined,
  ledger: Ledger,
): unknown {
  const call: Call = {
    member,
    access,
    args,
    thisValue,
    position: 0,
    site: undefined,
    stubbing: undefined,
    result: undefined,
    flags: 0,
  };
  const isReal = member.double.kind !== 'mock' && realCodeOf(member, access) !== undefined;
  if (access === 'get' && ledger.written) return ledger.written.value;
  const reply = isReal && state.activity === 'printing' ? undefined : takeReply(call, ledger, false);
  if (reply) return give(reply, call, args, newTarget);
  if (isReal) return callReal(member, access, thisValue, args, newTarget);
  return access === 'set' ? undefined : answerUnstubbed(call, ledger, args, newTarget);
}

function notify(call: Call, args: readonly unknown[]): void {
  const threw = (call.flags & THREW) !== 0;
  const returnedValue = threw || call.access === 'set' ? undefined : call.result;
  const report = {
    invocation: new RecordedInvocation(call, args),
    threw,
    returnedValue,
    thrownValue: threw ? call.result : undefined,
  };
  state.depth++;
  try {
    for (const listener of call.member.double.settings.listeners ?? []) listener(report);
  } finally {
    state.depth--;
  }
}
