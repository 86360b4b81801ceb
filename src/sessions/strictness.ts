import type { AnyFunction } from '../language/types.js';
import { matchArguments, takesRest } from '../matching/arguments.js';
import { ruleOf } from '../matching/rules.js';
import { holdsMatcher } from '../matching/search.js';
import { wantedText } from '../messages/calls.js';
import { argumentMismatch } from '../messages/strictness.js';
import { fileOf, frameOf, takeSite } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import { accountableSession } from '../model/current-session.js';
import { rootOf } from '../model/identity.js';
import type { Session, StrictnessLevel } from '../model/session.js';
import { state } from '../model/state.js';
import type { Stubbing, UnusedStubbing } from '../model/stubbing.js';
import { withNearMisses } from './near-misses.js';
import { addPending } from './pending.js';
import { isCalledByRunner } from './spec-file.js';

/** Enough to get past native frames, as in `ids.map(users.find)`. */
const FRAMES_TO_A_FILE = 4;

/** The level at which a stubbing is judged. 'per-file' needs a file that is still open, and the stubbing's line. */
export function strictnessOf(stubbing: Stubbing, session: Session | undefined): StrictnessLevel {
  const level = settingFor(stubbing, session);
  if (level !== 'per-file') return level;
  if (!session?.file || !frameOf(stubbing.site)) return 'strict';
  return session.file.verdict === 'whole' ? 'strict' : level;
}

/** The nearest setting wins. */
export function settingFor(stubbing: Stubbing, session: Session | undefined): StrictnessLevel {
  if (!session || stubbing.kind === 'lenient') return 'lenient';
  return stubbing.member.double.settings.strictness ?? levelOf(session);
}

/** Whether stubbing a call says that it is expected, so that it need not be verified as well. */
export function countsAsVerified(stubbing: Stubbing, session: Session | undefined): boolean {
  return fails(settingFor(stubbing, session));
}

function fails(level: StrictnessLevel): boolean {
  return level === 'strict' || level === 'per-file';
}

export function whereMade(stubbing: Stubbing, session: Session): Stubbing['madeIn'] {
  if (!session.test?.hasBegun) return 'hook';
  return settingFor(stubbing, session) === 'per-file' && isCalledByRunner(stubbing.site) ? 'test' : undefined;
}

function levelOf(session: Session | undefined): StrictnessLevel {
  if (!session) return state.defaults.strictness ?? 'strict';
  return session.testStrictness ?? session.strictness ?? levelOf(session.parent);
}

function isUnused(stubbing: Stubbing): boolean {
  const { usage, kind, session, origin } = stubbing;
  return (
    usage.count === 0 &&
    kind === 'plain' &&
    session?.closed === false &&
    !(origin && session.stubbings.some((other) => other.origin === origin && other.usage.count > 0)) &&
    !session.stubbings.some((later) => overrides(later, stubbing))
  );
}

export function unusedIn(session: Session, level: StrictnessLevel): UnusedStubbing[] {
  return unusedAmong(session, (stubbing) => strictnessOf(stubbing, session) === level);
}

/** For the hooks that judge a test only after its `afterEach`. The first call counts. */
export function noteEndOfTest(session: Session): void {
  session.leftByTest ??= unusedAmong(session, (stubbing) => strictnessOf(stubbing, session) !== 'lenient');
}

function unusedAmong(session: Session, isJudged: (stubbing: Stubbing) => boolean): UnusedStubbing[] {
  const leftAs = (stubbing: Stubbing): UnusedStubbing | undefined =>
    session.leftByTest?.find((left) => left.stubbing === stubbing);
  const unused = session.stubbings.filter(
    (stubbing) =>
      stubbing.usage.count === 0 &&
      isJudged(stubbing) &&
      isUnused(stubbing) &&
      (isKept(stubbing) || leftAs(stubbing) !== undefined),
  );
  const origins = new Set<object>();
  return unused
    .filter(({ origin }) => !origin || (!origins.has(origin) && origins.add(origin)))
    .map((stubbing) => {
      const left = leftAs(stubbing);
      // An `afterEach` may have cleared the calls that came closest.
      return left && (left.calls.length > 0 || left.detour) ? left : withNearMisses(stubbing, session);
    });
}

/** False once it has been reset or withdrawn. */
function isKept({ member, session, usage }: Stubbing): boolean {
  return member.history.in(session).stubbings.some((stubbing) => stubbing.usage === usage);
}

/**
 * Whether `later` takes the place of `earlier`, in whole or in part. A wider one that follows in the same
 * synchronous run does not count: that is the exception written before the rule, which it can never reach.
 */
function overrides(later: Stubbing, earlier: Stubbing): boolean {
  if (
    later.position <= earlier.position ||
    later.kind === 'link' ||
    rootOf(later.member.double) !== rootOf(earlier.member.double)
  )
    return false;
  const overlap = (one: Wanted | undefined, other: Wanted | undefined): boolean => {
    if (!one || !other) return one === other;
    if (one.member.key !== other.member.key || one.access !== other.access) return false;
    const areOverlapping =
      covers(other, one) ||
      (later.tick !== earlier.tick && covers(one, other)) ||
      (holdsMatcher(one.args) && wantedText(one) === wantedText(other));
    return areOverlapping && overlap(one.member.double.link, other.member.double.link);
  };
  return overlap(later, earlier) && isKept(later);
}

/** Whether `wide` matches the calls that `narrow` does. Only `any()` is asked about another matcher. */
function covers(wide: Wanted, narrow: Wanted): boolean {
  const isComparable = (argument: unknown, index: number): boolean =>
    !holdsMatcher([argument]) ||
    ruleOf(wide.args[index])?.takesAnything === true ||
    (takesRest(wide.args) && index >= wide.args.length - 1);
  return narrow.args.every(isComparable) && matchArguments(wide.args, narrow.args) !== undefined;
}

/** Throws if the code under test just missed a stubbing that is still waiting for its call. */
export function checkMismatch(
  call: Call,
  stubbings: readonly Stubbing[],
  session: Session | undefined,
  entry: AnyFunction,
): void {
  if (!session || call.access !== 'call' || call.member.isProbe?.(call.args)) return;
  const isUnanswered = (stubbing: Stubbing): boolean =>
    stubbing.access === 'call' && stubbing.usage.count === 0 && strictnessOf(stubbing, session) === 'strict';
  if (!stubbings.some(isUnanswered) || !isFromCodeUnderTest(call, stubbings, session, entry)) return;
  const waiting = stubbings.filter((stubbing) => isUnanswered(stubbing) && isUnused(stubbing));
  if (waiting.length > 0) throw remember(call, argumentMismatch(call, waiting));
}

/** Sees to it that the error of a call on a `THROWS_ON_UNSTUBBED` mock, or of an answer that does not fit its call, fails the test. */
export function noteFault(call: Call, error: Error, session: Session | undefined, entry: AnyFunction): void {
  const { double, history } = call.member;
  const isStrict = session && fails(double.settings.strictness ?? levelOf(session));
  if (isStrict && isFromCodeUnderTest(call, history.in(session).stubbings, session, entry))
    remember(call, error);
}

/** Gives back an error that `call` is about to throw, which now fails the test at every level, caught or not. */
export function failEvenIfSwallowed(call: Call, error: Error): Error {
  const settle = (): void => {
    if (call.status !== 'erased') throw error;
  };
  if (accountableSession(call.member.double.session)) return remember(call, error);
  addPending({ dueAt: 'end of test', settle }, undefined);
  return error;
}

/** In case the code under test swallows it. */
function remember(call: Call, error: Error): Error {
  accountableSession(call.member.double.session)?.mismatches.push({ call, error });
  return error;
}

function isFromCodeUnderTest(
  call: Call,
  stubbings: readonly Stubbing[],
  session: Session,
  entry: AnyFunction,
): boolean {
  const site = frameOf(call.site) ? call.site : takeSite(entry, FRAMES_TO_A_FILE);
  const file = fileOf(site);
  if (file === undefined || file.startsWith('node:') || isTestCode(file, session)) return false;
  if (stubbings.some((stubbing) => fileOf(stubbing.site) === file)) return false;
  call.site = site;
  return true;
}

/** A miss from test code is usually the rehearsal of the next stubbing. */
function isTestCode(file: string, session: Session | undefined): boolean {
  if (!session) return false;
  if (file === session.specFile || file === fileOf(session.site)) return true;
  for (const stubbing of session.stubbings) if (fileOf(stubbing.site) === file) return true;
  return isTestCode(file, session.parent);
}
