import { takesRest } from '../matching/arguments.js';
import { conforms, REMAINING_ARGUMENTS, checkArgumentList } from '../matching/matcher.js';
import { ruleOf } from '../matching/rules.js';
import { THREW, WITH_NEW, type Call } from '../model.js';
import { Tally } from '../verification/counting.js';
import { looseMatcher } from './loose-match.js';

/** The calls that a spy, an object mock or a single call stands for, and what was last asked about them. */
export interface Inquiry {
  readonly name: string;
  readonly calls: readonly Call[];
  /** The calls that bore out the last question. */
  evidence: readonly Call[];
  /** The argument list that the last question asked for. */
  wantedArgs: readonly unknown[] | undefined;
}

/** Picks the calls that a question, such as `calledWith(1)`, is true of. */
export type Question = (inquiry: Inquiry, args: readonly unknown[]) => readonly Call[];

export function withArguments(
  inquiry: Inquiry,
  wanted: readonly unknown[],
  accepts: (call: Call) => boolean,
): readonly Call[] {
  checkArgumentList(wanted);
  inquiry.wantedArgs = wanted;
  const tally = new Tally();
  for (const call of inquiry.calls) if (accepts(call)) tally.offer(call, wanted);
  tally.keepCaptures();
  return tally.calls;
}

/** To sinon, a plain `undefined` is not a missing argument. A matcher may still stand for one. */
const reaches = (call: Call, args: readonly unknown[]): boolean => args.slice(call.args.length).every(ruleOf);

const startingWith = (args: readonly unknown[]): readonly unknown[] =>
  takesRest(args) ? args : [...args, REMAINING_ARGUMENTS];

function where(test: (call: Call, wanted: unknown) => boolean): Question {
  return ({ calls }, [wanted]) => calls.filter((call) => test(call, wanted));
}

const isSame = (wanted: unknown, actual: unknown): boolean =>
  ruleOf(wanted) ? conforms(wanted, actual) : wanted === actual;

/** Sinon's names, with sinon's meanings. */
export const QUESTIONS = {
  calledWith: (inquiry, args) => withArguments(inquiry, startingWith(args), (call) => reaches(call, args)),
  calledWithMatch: (inquiry, args) =>
    withArguments(inquiry, startingWith(args.map(looseMatcher)), (call) => reaches(call, args)),
  calledWithExactly: (inquiry, args) =>
    withArguments(
      inquiry,
      args,
      (call) => reaches(call, args) && (takesRest(args) || call.args.length <= args.length),
    ),
  calledOn: where((call, wanted) => isSame(wanted, call.thisValue)),
  calledWithNew: where((call) => (call.flags & WITH_NEW) !== 0),
  returned: where((call, wanted) => conforms(wanted, call.flags & THREW ? undefined : call.result)),
  threw: where(({ flags, result }, wanted) => {
    if (!(flags & THREW)) return false;
    return (
      wanted === undefined ||
      isSame(wanted, result) ||
      (result as Partial<Error> | undefined)?.name === wanted
    );
  }),
} satisfies Record<string, Question>;

type Ordering = (first: number, last: number, otherFirst: number, otherLast: number) => boolean;

/** Positions of the first and last calls. A spy that was never called has them at infinity. */
export const ORDERINGS = {
  calledBefore: (first, _last, _otherFirst, otherLast) => first < otherLast,
  calledAfter: (_first, last, otherFirst) => last > otherFirst,
  calledImmediatelyBefore: (_first, last, _otherFirst, otherLast) => last === otherLast - 1,
  calledImmediatelyAfter: (_first, last, _otherFirst, otherLast) => last === otherLast + 1,
} satisfies Record<string, Ordering>;
