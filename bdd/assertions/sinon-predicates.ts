import { takesRest } from '../../src/matching/arguments.js';
import { verdictOrFault } from '../../src/matching/faults.js';
import { conforms, REMAINING_ARGUMENTS } from '../../src/matching/matcher.js';
import { isSame } from '../../src/matching/parts.js';
import { ruleOf } from '../../src/matching/rules.js';
import { checkArgumentList, checkWanted } from '../../src/matching/search.js';
import type { Doubt } from '../../src/messages/misuse-of-verification.js';
import type { Call } from '../../src/model/call.js';
import { MatchingCalls } from '../../src/verification/matching-calls.js';
import { looseMatcher } from './sinon-match.js';

/** The calls that a spy, an object mock or a single call stands for, and what was last asked about them. */
export interface CallQuery {
  readonly name: string;
  readonly calls: readonly Call[];
  /** The calls that bore out the last predicate. */
  evidence: readonly Call[];
  /** The argument list that the last predicate asked for. */
  wantedArgs: readonly unknown[] | undefined;
  /** A call that the last predicate could not rule out. */
  doubt?: Doubt | undefined;
  /** Set while our plugin asks. It knows whether the assertion is negated, and so whether a doubt matters. */
  isJudged?: boolean;
}

/** Picks the calls that a predicate, such as `calledWith(1)`, is true of. */
export type CallPredicate = (query: CallQuery, args: readonly unknown[]) => readonly Call[];

export function withArguments(
  query: CallQuery,
  wanted: readonly unknown[],
  accepts: (call: Call) => boolean,
  isExact = false,
): readonly Call[] {
  checkArgumentList(wanted);
  query.wantedArgs = wanted;
  const matching = new MatchingCalls();
  for (const call of query.calls) if (accepts(call)) matching.offer(call, wanted, isExact);
  matching.keepCaptures();
  query.doubt = matching.doubt;
  return matching.calls;
}

/** To sinon, a plain `undefined` is not a missing argument. A matcher may still stand for one. */
const reaches = (call: Call, args: readonly unknown[]): boolean => args.slice(call.args.length).every(ruleOf);

const startingWith = (args: readonly unknown[]): readonly unknown[] =>
  takesRest(args) ? args : [...args, REMAINING_ARGUMENTS];

function where(test: (call: Call, wanted: unknown) => boolean): CallPredicate {
  return (query, [wanted]) => {
    checkWanted([wanted]);
    query.doubt = undefined;
    return query.calls.filter((call) => {
      const verdict = verdictOrFault(() => test(call, wanted));
      if (typeof verdict !== 'boolean') query.doubt ??= { call, fault: verdict };
      return verdict === true;
    });
  };
}

const isIdentical = (wanted: unknown, actual: unknown): boolean =>
  ruleOf(wanted) ? conforms(wanted, actual) : wanted === actual || isSame(wanted, actual);

/** Sinon's names, with sinon's meanings. */
export const PREDICATES = {
  calledWith: (query, args) => withArguments(query, startingWith(args), (call) => reaches(call, args)),
  calledWithMatch: (query, args) =>
    withArguments(query, startingWith(args.map(looseMatcher)), (call) => reaches(call, args)),
  calledWithExactly: (query, args) => withArguments(query, args, (call) => reaches(call, args), true),
  calledOn: where((call, wanted) => isIdentical(wanted, call.thisValue)),
  calledWithNew: where((call) => call.newTarget !== undefined),
  returned: where((call, wanted) => conforms(wanted, call.outcome === 'threw' ? undefined : call.result)),
  threw: where(({ outcome, result }, wanted) => {
    if (outcome !== 'threw') return false;
    return (
      wanted === undefined ||
      isIdentical(wanted, result) ||
      (result as Partial<Error> | undefined)?.name === wanted
    );
  }),
} satisfies Record<string, CallPredicate>;

type Ordering = (first: number, last: number, otherFirst: number, otherLast: number) => boolean;

/** Positions of the first and last calls. A spy that was never called has them at infinity. */
export const ORDERINGS = {
  calledBefore: (first, _last, _otherFirst, otherLast) => first < otherLast,
  calledAfter: (_first, last, otherFirst) => last > otherFirst,
  calledImmediatelyBefore: (_first, last, _otherFirst, otherLast) => last === otherLast - 1,
  calledImmediatelyAfter: (_first, last, _otherFirst, otherLast) => last === otherLast + 1,
} satisfies Record<string, Ordering>;
