import { createDouble, requireSubject } from '../../src/doubles/double.js';
import { asFunction } from '../../src/doubles/function-mock.js';
import { assign, hasOwn, max } from '../../src/language/intrinsics.js';
import { MAKER } from '../../src/language/symbols.js';
import { takesRest } from '../../src/matching/arguments.js';
import { Matcher } from '../../src/matching/matcher.js';
import { checkArgumentList, holds, holdsOwnMatcher } from '../../src/matching/search.js';
import { inconclusive } from '../../src/messages/misuse-of-verification.js';
import type { Call } from '../../src/model/call.js';
import { memberOf } from '../../src/model/identity.js';
import { MatchingCalls } from '../../src/verification/matching-calls.js';
import { queryOn } from '../assertions/sinon-spy.js';

// Jest and Vitest compare the lengths of two argument lists before they ask any matcher. So `anyArgs()` would stand
// for exactly one argument, and a negated check would pass a call by without a look at it.

/** One of their matchers about the arguments of calls. */
export interface CallMatcher {
  /** How many of its own arguments come before the wanted ones. */
  readonly leading: number;
  /** The calls that it looks at. */
  readonly pick: <T>(calls: readonly T[], nth: unknown) => readonly T[];
}

const ANY: CallMatcher = { leading: 0, pick: (calls) => calls };
const LAST: CallMatcher = { leading: 0, pick: (calls) => calls.slice(-1) };
const NTH: CallMatcher = { leading: 1, pick: (calls, nth) => calls.slice(Number(nth) - 1, Number(nth)) };
const ONLY: CallMatcher = { leading: 0, pick: (calls) => (calls.length === 1 ? calls : []) };

export const CALL_MATCHERS = {
  toHaveBeenCalledWith: ANY,
  toBeCalledWith: ANY,
  toHaveBeenLastCalledWith: LAST,
  lastCalledWith: LAST,
  toHaveBeenNthCalledWith: NTH,
  nthCalledWith: NTH,
  toHaveBeenCalledExactlyOnceWith: ONLY,
};

interface NativeMock {
  readonly mock: {
    readonly calls: readonly (readonly unknown[])[];
    readonly invocationCallOrder?: readonly number[];
  };
  getMockName(): string;
}

/** What to hand to the runner's matcher in the place of what the test wrote. */
export interface Translation {
  readonly subject: unknown;
  readonly args: readonly unknown[];
  /** For a check that has passed. Fills the captors, or throws if a negated one was not able to find anything. */
  readonly conclude: () => void;
}

const FURTHER = new Matcher({ describe: (): string => 'any further argument', test: (): boolean => true });

/** Nothing comes of a check with no matcher of ours in it, which is the runner's own business. */
export function translate(
  { leading, pick }: CallMatcher,
  subject: unknown,
  args: readonly unknown[],
  isNegated: boolean,
): Translation | undefined {
  const wanted = args.slice(leading);
  const lacksBrackets = (value: object): boolean => hasOwn(value, MAKER);
  if (!isNativeMock(subject) || !(holdsOwnMatcher(wanted) || holds(wanted, lacksBrackets))) return undefined;
  checkArgumentList(wanted);
  const conclude = (): void => concludeFrom(pick(callsOf(subject), args[0]), wanted, isNegated);
  if (!isNegated && !takesRest(wanted)) return { subject, args, conclude };

  const { calls } = subject.mock;
  const [named, filler] = takesRest(wanted) ? [wanted.slice(0, -1), FURTHER] : [wanted, undefined];
  const length = pick(calls, args[0]).reduce((most, call) => max(most, call.length), named.length);
  const padded = (list: readonly unknown[], extra?: unknown): unknown[] => [
    ...list,
    ...Array<unknown>(max(0, length - list.length)).fill(extra),
  ];
  return {
    subject: assign(() => undefined, {
      _isMockFunction: true,
      getMockName: () => subject.getMockName(),
      mock: { calls: calls.map((call) => padded(call)) },
    }),
    args: [...args.slice(0, leading), ...padded(named, filler)],
    conclude,
  };
}

function isNativeMock(subject: unknown): subject is NativeMock {
  return typeof subject === 'function' && (subject as { _isMockFunction?: unknown })._isMockFunction === true;
}

/** The calls of one of the runner's own mocks are put in the form of ours. */
function callsOf(subject: NativeMock): readonly Call[] {
  if (memberOf(subject)) return queryOn(requireSubject('expect', subject)).calls;
  const member = asFunction(createDouble(subject.getMockName(), 'mock', {})).callable;
  const { calls, invocationCallOrder } = subject.mock;
  // Captors tell calls apart by position. These are below all of ours.
  const positionOf = (index: number): number => -1 - (invocationCallOrder?.[index] ?? index);
  return calls.map((args, index) => ({ member, access: 'call', args, position: positionOf(index) }) as Call);
}

function concludeFrom(calls: readonly Call[], wanted: readonly unknown[], isNegated: boolean): void {
  const matching = new MatchingCalls();
  for (const call of calls) matching.offer(call, wanted);
  if (!isNegated) matching.keepCaptures();
  else if (matching.doubt) throw inconclusive(matching.doubt);
}
