/** A call, as it is written after its subject, and what is known about it. */
export interface Call {
  /** A constant of the library's preamble. */
  readonly on: string;
  /** Empty for a call of the subject itself. */
  readonly method: string;
  readonly args: readonly string[];
  readonly resolves?: string;
  readonly returns?: string;
  /** An answer of the same kind that must not compile. */
  readonly notWith?: string;
  /** Other argument lists that must compile, with the same answer. */
  readonly also?: readonly string[];
  /** Argument lists that must not compile. */
  readonly never?: readonly string[];
  /** The same, but inside `given(…)` the compiler does not show a matcher the generic parameter that it stands for. */
  readonly neverRecorded?: readonly string[];
  /** Places where `any()` fits an earlier overload too, which has another result. */
  readonly ambiguous?: readonly number[];
  /** The place of an argument from which the later ones take their types, so that `any()` cannot stand there. */
  readonly key?: number;
  /** Only the method's own signature takes this call, so a verification has the method's result. */
  readonly keepsResult?: true;
}

export interface Library {
  readonly preamble: string;
  readonly calls: readonly Call[];
}

const PREAMBLE = `import * as g from 'givenly';
import { any, anyArgs, anyArray, anyFunction, anyNumber, anyObject, anyString, argThat, arrayContaining, captor, contains, eq, gt, mock, mockFn, not, objectContaining, oneOf, partOf } from 'givenly';
declare const order: g.InOrder;
declare function isNoPromise<T>(result: T, ...proof: 0 extends 1 & T ? [] : T extends PromiseLike<unknown> ? [never] : []): void;
declare function isPromise<T extends PromiseLike<unknown> | void>(result: T, ...proof: [Extract<T, PromiseLike<unknown>>] extends [never] ? [never] : []): void;`;

const tail = ({ method }: Call, args: string) => `${method && `.${method}`}(${args})`;
const checked = (check: string, sentence: string) => `{ const result = ${sentence}; ${check}(result); }`;

function answerOf(call: Call, value = call.resolves ?? call.returns) {
  if (value === undefined) return 'Throw(Error)';
  return `${call.resolves === undefined ? 'Return' : 'Resolve'}(${value})`;
}

function callFirst(call: Call, args: string, answer: string) {
  const made = call.on + tail(call, args);
  return [`g.given(${made}).will${answer};`, `g.when(${made}).then${answer};`];
}

function answerFirst(call: Call, args: string, answer: string) {
  return [`g.will${answer}.given(${call.on})`, `g.lenient().do${answer}.when(${call.on})`].map(
    (start) => start + tail(call, args),
  );
}

function verifications(call: Call, args: string) {
  const { on } = call;
  const end = (starts: string[]) => starts.map((start) => start + tail(call, args));
  return {
    plain: end([
      `g.then(${on}).should()`,
      `g.verify(${on})`,
      `g.then(${on}).should(order)`,
      `order.verify(${on})`,
    ]),
    timed: end([`g.then(${on}).should(g.timeout(5))`, `g.verify(${on}, g.afterDelay(5).never())`]),
  };
}

function right(call: Call, args: string, isAmbiguous = false) {
  const { plain, timed } = verifications(call, args);
  const isTyped = !call.keepsResult && !args.endsWith('anyArgs()');
  const untimed = [
    ...plain,
    ...answerFirst(call, args, answerOf(call)),
    `g.willThrow(Error).given(${call.on})${tail(call, args)}`,
  ];
  return [
    ...callFirst(call, args, isAmbiguous ? 'Throw(Error)' : answerOf(call)),
    ...untimed.map((sentence) => (isTyped ? checked('isNoPromise', sentence) : `${sentence};`)),
    ...timed.map((sentence) => (isTyped ? checked('isPromise', sentence) : `${sentence};`)),
  ];
}

function recorded(call: Call, args: string) {
  const { plain, timed } = verifications(call, args);
  return [...answerFirst(call, args, answerOf(call)), ...plain, ...timed];
}

function withMatcherInEachPlace(call: Call) {
  const { args, ambiguous = [] } = call;
  return args.flatMap((argument, place) => [
    ...(place === call.key
      ? []
      : right(call, args.with(place, 'any()').join(', '), ambiguous.includes(place))),
    ...right(call, [...args.slice(0, place), 'anyArgs()'].join(', '), true).slice(
      place < args.length - 1 ? 2 : 0,
    ),
    ...(argument.includes('=>') ? [] : right(call, args.with(place, `eq(${argument})`).join(', '))),
  ]);
}

function linesOf(call: Call, isWide: boolean) {
  const args = call.args.join(', ');
  const { never = [], neverRecorded = [] } = call;
  const wrongAnswer = call.notWith && answerOf(call, call.notWith);
  const refused = [
    ...never.flatMap((list) => [`${call.on}${tail(call, list)}`, ...callFirst(call, list, 'Throw(Error)')]),
    ...[...never, ...neverRecorded].flatMap((list) => recorded(call, list)),
    ...(wrongAnswer ? [...callFirst(call, args, wrongAnswer), ...answerFirst(call, args, wrongAnswer)] : []),
  ];
  return [
    `void ${call.on}${tail(call, args)};`,
    ...[args, ...(call.also ?? [])].flatMap((list) => right(call, list)),
    ...(isWide ? withMatcherInEachPlace(call) : []),
    ...refused.flatMap((line) => ['// @ts-expect-error', `${line};`]),
  ];
}

/** Each call in every spelling, one to a line. A wide file also has a matcher in each place in turn. */
export function sourceOf({ preamble, calls }: Library, isWide: boolean): string {
  return [PREAMBLE, preamble, ...calls.flatMap((call) => linesOf(call, isWide)), ''].join('\n');
}
