import { is } from '../src/language/intrinsics.js';
import { RULE } from '../src/language/symbols.js';
import type { WhileGeneric } from '../src/language/types.js';
import { offerCapture } from '../src/matching/arguments.js';
import { markMaker, REMAINING_ARGUMENTS } from '../src/matching/matcher.js';
import type { Call, Capture } from '../src/model/call.js';
import { currentSession } from '../src/model/current-session.js';
import { PerSession } from '../src/model/session.js';
import type { Known } from './context.js';
import { define, simple, type RemainingArguments } from './define.js';
import { nothingCaptured } from './misuses.js';

/** The first of the remaining arguments. If it has nothing in common with its parameter, the compiler says so there. */
type FirstOf<Args, Parameter> = Args extends readonly [] | readonly never[]
  ? Parameter & RemainingArguments
  : Args extends readonly unknown[]
    ? unknown extends Args[0]
      ? Parameter & RemainingArguments
      : [Extract<Args[0], Parameter> | Extract<Parameter, Args[0]>] extends [never]
        ? WhileGeneric<Parameter, Parameter & RemainingArguments, Args[0]>
        : Parameter & RemainingArguments
    : never;

/** In a generic helper the compiler cannot work out `First`, and then any parameter will do. */
type Undecided<First, Context> = First &
  WhileGeneric<First, Context> &
  WhileGeneric<First, RemainingArguments>;

interface Catch {
  readonly call: Call;
  readonly captures: readonly Capture[];
  /** What the latest check or stubbing saw in this call, and its rank among all that the captor has seen. */
  readonly latest: { readonly value: unknown; readonly turn: number };
}

/**
 * Collects arguments, for assertions after the call.
 *
 * @example
 * ```ts
 * const sent: Captor<Mail> = captor();
 * ```
 */
export interface Captor<T> {
  /** A matcher of anything. It captures only when the whole call matches, and each call once. */
  capture(): T;
  /** `anyArgs()` that captures: each value is the list of a call's remaining arguments. It must come last. */
  captureArgs<Context>(this: {
    readonly value: readonly unknown[];
  }): Undecided<FirstOf<T, Known<Context>>, Context>;
  /** The last value that the latest check, or stubbed call, captured. Reading it before any capture is a misuse. */
  readonly value: T;
  /** Every value, in the order in which each call was first captured. */
  readonly values: T[];
}

/**
 * Makes a captor, for verifications and stubbings alike.
 *
 * @example
 * ```ts
 * const sent = captor<Mail>();
 * then(mailer).should().send(sent.capture());
 * expect(sent.value.to).to.equal('ada@example.com');
 * ```
 */
export function captor<T>(): Captor<T> {
  /** By the call's position, in the order of capture. */
  const catches = new PerSession(new Map<number, Catch>(), (from) => new Map(from));
  const caught = (): Catch[] =>
    [...catches.in(currentSession()).values()].filter(({ call }) => call.status !== 'erased');
  let turns = 0;

  const keep = (call: Call, captures: readonly Capture[]): void => {
    const byCall = catches.in(currentSession(call.member.double.session));
    // The position of a rehearsal is given to the next call.
    if (byCall.get(call.position)?.call.status === 'erased') byCall.delete(call.position);
    const known = byCall.get(call.position)?.captures ?? [];
    const isNew = (capture: Capture): boolean =>
      !known.some(
        ({ argument, value }) =>
          argument === capture.argument && (argument === 'rest' || is(value, capture.value)),
      );
    const latest = { value: captures.at(-1)?.value, turn: ++turns };
    byCall.set(call.position, { call, captures: [...known, ...captures.filter(isNew)], latest });
  };

  const made: Captor<T> = {
    capture: () =>
      simple('anything (captured)', (value) => {
        offerCapture(value, keep);
        return true;
      }),
    captureArgs: () =>
      define({ ...REMAINING_ARGUMENTS[RULE], describe: () => '...any arguments (captured)', keepRest: keep }),
    get value(): T {
      const all = caught().map(({ latest }) => latest);
      if (all.length === 0) throw nothingCaptured();
      return all.reduce((one, other) => (other.turn > one.turn ? other : one)).value as T;
    },
    get values(): T[] {
      return caught().flatMap(({ captures }) => captures.map(({ value }) => value as T));
    },
  };
  markMaker(made.capture, 'captor.capture()');
  markMaker(made.captureArgs, 'captor.captureArgs()');
  return markMaker(made, 'captor.capture()');
}
