import { historyOf } from '../calls/history.js';
import { callReal } from '../calls/real-code.js';
import { defaultReplyOf } from '../calls/unstubbed.js';
import { is } from '../language/intrinsics.js';
import { ignoreRejection, isObject } from '../language/reflection.js';
import { holdsMatcher } from '../matching/search.js';
import { methodNotCalled, notFromAMock } from '../messages/misuse-of-stubbing.js';
import { areInOneFunction, frameOf, userFrames, type Frame, type Site } from '../model/call-sites.js';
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

/** Finds the call or read that gave `value` to `given`, and takes back all that it did. `opening` is where that `given` stands. */
export function takeRehearsal(value: unknown, word: string, opening: Site | undefined): Rehearsal {
  const rehearsal = takeLastCall(value) ?? takeLastRead(value, word);
  if (state.steps.length > 0 || rehearsal.member.double.link)
    for (const { call } of eraseChainTo(
      state.steps,
      rehearsal.member.double,
      frameOf(opening),
      frameOf(rehearsal.site),
    ))
      stubLink(call);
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

/** The calls that lead to the mock in `then(db.table('orders'))` or `.given(db.table('orders'))`, first to last. */
export type WayTo = () => readonly ChainStep[];

const NO_STEPS: readonly ChainStep[] = [];
export const NO_WAY: WayTo = () => NO_STEPS;

/**
 * Those calls are no interactions, and are erased when they are first asked for. That is at the test's next word, which
 * shows where the brackets ended: in a loop, a call that is written below them may be the one made just before.
 */
export function wayTo(double: Double, opening: Site | undefined): WayTo {
  const last = state.steps.at(-1);
  const isLedTo =
    double.link !== undefined ||
    (last?.leadsTo === double && (holdsMatcher(last.call.args) || isJustMade(last, opening)));
  if (!isLedTo) return NO_WAY;
  const steps = [...state.steps];
  let erased: ChainStep[] | undefined;
  return () => (erased ??= eraseChainTo(steps, double, frameOf(opening), userFrames()[0]).reverse());
}

/**
 * Only its place tells the call that gave a chain's first mock from the statement before, so that must be known.
 * Real code that gives a mock is the action under test, and no link.
 */
function isJustMade(
  { call: { position, stubbing, member }, site }: ChainStep,
  opening: Site | undefined,
): boolean {
  const isReal = stubbing
    ? stubbing.replies.includes(callReal)
    : defaultReplyOf(member.double)?.isReal === true;
  return (
    position === state.position && !isReal && frameOf(site) !== undefined && frameOf(opening) !== undefined
  );
}

/** In `given(a.b().c())`, `a.b()` is part of the rehearsal too. Gives the steps that it erased, last to first. */
function eraseChainTo(
  steps: readonly ChainStep[],
  double: Double,
  opening: Frame | undefined,
  end: Frame | undefined,
): ChainStep[] {
  const { link } = double;
  if (link?.access === 'get' && link.member.shape !== 'accessor') {
    unread(link.member);
    return eraseChainTo(steps, link.member.double, opening, end);
  }
  const step = steps.findLast(({ leadsTo, call }) => leadsTo === double && call.status !== 'erased');
  if (!step || !(holdsMatcher(step.call.args) || isWrittenInside(step, opening, end))) return [];
  step.nested.toReversed().forEach(erase);
  erase(step.call);
  return [step, ...eraseChainTo(steps, step.call.member.double, opening, frameOf(step.site))];
}

/**
 * `query.where('a'); given(query.run())` makes the same calls as `given(query.where('a').run())`. What tells
 * them apart is where they are written: after the word that opens the expression, and before its next call.
 */
function isWrittenInside(
  { call, site, leadsTo }: ChainStep,
  start: Frame | undefined,
  end: Frame | undefined,
): boolean {
  const here = frameOf(site);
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
