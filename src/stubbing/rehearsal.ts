import { historyOf } from '../calls/history.js';
import { defaultReplyOf } from '../calls/unstubbed.js';
import { is } from '../language/intrinsics.js';
import { ignoreRejection, isObject } from '../language/reflection.js';
import type { AnyFunction } from '../language/types.js';
import { holdsMatcher } from '../matching/search.js';
import { methodNotCalled, notFromAMock } from '../messages/misuse-of-stubbing.js';
import { areInOneFunction, frameOf, takeSite, type Site } from '../model/call-sites.js';
import type { Call, ChainStep, Wanted } from '../model/call.js';
import type { Double, History, Member } from '../model/double.js';
import { memberOf, nameOf } from '../model/identity.js';
import { state } from '../model/state.js';
import type { Stubbing } from '../model/stubbing.js';
import { forgetChain } from '../sessions/last-call.js';
import { excuseMatchers } from '../sessions/pending.js';
import { addStubbing } from './stubbings.js';

export interface Rehearsal extends Wanted {
  readonly site?: Site | undefined;
}

/** Finds the call or read that gave `value` to `given`, and takes back all that it did. `entry` is that `given`. */
export function takeRehearsal(value: unknown, word: string, entry: AnyFunction): Rehearsal {
  const rehearsal = takeLastCall(value) ?? takeLastRead(value, word);
  if (state.steps.length > 0 || rehearsal.member.double.link)
    eraseChainTo(rehearsal.member.double, takeSite(entry), rehearsal.site).forEach(stubLink);
  forgetChain();
  return rehearsal;
}

function takeLastCall(value: unknown): Call | undefined {
  const { last } = state;
  state.last = undefined;
  if (!last || last.access === 'set' || !is(last.result, value)) return undefined;
  while (state.nested.length > state.nestedSinceLast) erase(state.nested.pop() as Call);
  erase(last);
  return last;
}

/** Reading an interface's property gives a function, as nothing says yet that it is not a method. */
function takeLastRead(value: unknown, word: string): Rehearsal {
  const member = memberOf(value);
  if (!member) throw notFromAMock(word, value);
  if (member.key === undefined || member.shape === 'method') throw methodNotCalled(word, nameOf(member));
  unread(member);
  return { member, access: 'get', args: [] };
}

/** For `then(db.table('orders'))` and `.given(db.table('orders'))`, where the calls only led the way to the mock. */
export function eraseWayTo(mock: unknown, double: Double, opening: Site | undefined): Call[] {
  const { last } = state;
  // A call that gave the first mock of a chain may just as well be the statement before.
  const isLedTo =
    double.link !== undefined || (last !== undefined && last.result === mock && holdsMatcher(last.args));
  return isLedTo ? eraseChainTo(double, opening, undefined) : [];
}

/** In `given(a.b().c())`, `a.b()` is part of the rehearsal too. Gives the calls that it erased. */
function eraseChainTo(double: Double, opening: Site | undefined, end: Site | undefined): Call[] {
  const { link } = double;
  if (link?.access === 'get' && link.member.shape !== 'accessor') {
    unread(link.member);
    return eraseChainTo(link.member.double, opening, end);
  }
  const step = state.steps.findLast(({ leadsTo, call }) => leadsTo === double && call.status !== 'erased');
  if (!step || !(holdsMatcher(step.call.args) || isWrittenInside(step, opening, end))) return [];
  step.nested.toReversed().forEach(erase);
  erase(step.call);
  return [step.call, ...eraseChainTo(step.call.member.double, opening, step.site)];
}

/**
 * `query.where('a'); given(query.run())` makes the same calls as `given(query.where('a').run())`. What tells
 * them apart is where they are written: after the word that opens the expression, and before its next call.
 */
function isWrittenInside(
  { call, site, leadsTo }: ChainStep,
  opening: Site | undefined,
  next: Site | undefined,
): boolean {
  const [here, start, end] = [frameOf(site), frameOf(opening), frameOf(next)];
  if (!here || !start) {
    const isLink = leadsTo.link !== undefined || defaultReplyOf(call.member.double)?.follow !== undefined;
    return isLink && call.position === state.position;
  }
  const isBeforeEnd = end && areInOneFunction(here, end) ? here.getPosition() < end.getPosition() : undefined;
  // The test's own helper may be what calls `given`.
  if (!areInOneFunction(here, start)) return leadsTo.link !== undefined && isBeforeEnd === true;
  return here.getPosition() > start.getPosition() && isBeforeEnd !== false;
}

/** The calls that lead to a stubbed one are stubbed too: expected under strictness, and newer than what came before. */
export function stubLink(link: Wanted & { readonly stubbing?: Stubbing | undefined }): void {
  const fallback = defaultReplyOf(link.member.double);
  if (link.access === 'call' && !link.stubbing && fallback?.follow)
    addStubbing(link, [fallback.reply], undefined, 'link');
}

function unread(member: Member): void {
  const history = historyOf(member);
  if (history.reads > 0) history.reads--;
}

function erase(call: Call): void {
  if (call.status === 'erased') return;
  call.status = 'erased';
  const history = historyOf(call.member);
  if (call.access !== 'set') unread(call.member);
  if (call.access !== 'get' && call.position === state.position) state.position--;
  const index = call.access === 'get' || call.outcome === 'running' ? -1 : history.calls.lastIndexOf(call);
  if (index >= 0) history.calls.splice(index, 1);
  if (call.access === 'set' && call.outcome !== 'threw') history.written = call.result as History['written'];
  if (call.stubbing) {
    call.stubbing.nextReply--;
    call.stubbing.usage.count--;
  }
  if (isObject(call.result) && state.settlements.get(call.result)?.type !== 'fulfilled')
    ignoreRejection(call.result);
  excuseMatchers(call);
}
