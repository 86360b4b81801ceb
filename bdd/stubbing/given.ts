import type { Literal } from '../../matchers/context.js';
import type {
  Giving,
  NotEmpty,
  Nothing,
  NotVoid,
  Rejects,
  Resolved,
  Resolves,
  Results,
  TakesNothing,
  ValueOf,
} from '../types/answer-types.js';
import type { Upcoming } from '../types/part.js';
import type { Stubbable } from '../types/stubbable.js';
import type { Answer, Invocation } from './invocation.js';
import { answers, callsRealMethod, doesNothing, rejects, resolves, returns, throws } from './replies.js';
import { answerFirst, callFirst } from './spelling.js';

const ANSWERS = {
  willReturn: returns,
  willThrow: throws,
  willResolve: resolves,
  willReject: rejects,
  willAnswer: answers,
  will: answers,
  willCallRealMethod: callsRealMethod,
  willDoNothing: doesNothing,
};

const stub = callFirst('given', ANSWERS);
const starters = answerFirst('given', ANSWERS, 'plain') as WillWords<never>;

/**
 * The answers that can follow `given(call)`. Each adds to those before it.
 *
 * @example
 * ```ts
 * const stubbing: GivenStubbing<User> = given(users.find(1));
 * stubbing.willReturn(ada).willThrow(NotFound);
 * ```
 */
export interface GivenStubbing<T> extends Giving<T> {
  /** Returns the values in turn. The last one repeats. */
  willReturn(...values: Results<T>): this;
  willReturn(value: T, ...more: T[]): this;
  willReturn<Values extends T[]>(this: NotEmpty<Values>, ...values: Values): this;
  /** Throws the errors in turn. A class is instantiated at each call. */
  willThrow<Thrown extends unknown[]>(this: NotEmpty<Thrown>, ...errors: Thrown): this;
  /** Returns promises of the values. */
  readonly willResolve: Resolves<T, this>;
  /** Returns rejected promises, each made at its call. */
  readonly willReject: Rejects<T, this>;
  /** Computes the result from the call. */
  willAnswer(...answers: [Answer<T>, ...Answer<T>[]]): this;
  willAnswer<Answers extends Answer<T>[]>(this: NotEmpty<Answers>, ...answers: Answers): this;
  /** Computes the result from the call. */
  will(...answers: [Answer<T>, ...Answer<T>[]]): this;
  will<Answers extends Answer<T>[]>(this: NotEmpty<Answers>, ...answers: Answers): this;
  /** Runs the real method. */
  willCallRealMethod(): this;
  /** Does nothing, and gives `undefined`. */
  readonly willDoNothing: TakesNothing<T> extends true ? () => this : NotVoid;
  /** Ends the chain, and gives the mock. */
  getMock<M>(): M;
}

/**
 * Answers that are waiting for their call. `V` is what they give.
 *
 * @example
 * ```ts
 * const failing: WillStubber<never> = willThrow(new Error('down'));
 * failing.given(mailer).send(any());
 * ```
 */
export interface WillStubber<V> extends WillWords<V> {
  /** Takes the mock. The call that follows is only taken down: nothing runs. */
  given<T extends object>(mock: T): Stubbable<T, V>;
}

export interface WillWords<V> {
  /** Returns the values in turn. The last one repeats. */
  willReturn<Values extends Literal[]>(
    ...values: Values | Upcoming<Values>[]
  ): WillStubber<V | ValueOf<Values>>;
  /** Throws the errors in turn. A class is instantiated at each call. */
  willThrow<Thrown extends unknown[]>(this: NotEmpty<Thrown>, ...errors: Thrown): WillStubber<V>;
  /** Returns promises of the values. */
  willResolve<Values extends Literal[]>(
    ...values: Values | Upcoming<Values>[]
  ): WillStubber<V | Resolved<ValueOf<Values>>>;
  /** Returns rejected promises, each made at its call. */
  willReject(...errors: unknown[]): WillStubber<V | Resolved<never>>;
  /** Computes the result from the call. */
  willAnswer<R extends Literal = never>(answer: (invocation: Invocation<never>) => R): WillStubber<V | R>;
  /** Computes the result from the call. */
  will<R extends Literal = never>(answer: (invocation: Invocation<never>) => R): WillStubber<V | R>;
  /** Runs the real method. */
  willCallRealMethod(): WillStubber<V>;
  /** Does nothing, and gives `undefined`. */
  willDoNothing(): WillStubber<V | Nothing>;
}

/**
 * Stubs the call, or the property read, that is its argument. The newest matching stubbing wins.
 *
 * @example
 * ```ts
 * given(users.find(1)).willReturn(ada);
 * given(config.timeout).willReturn(30);
 * ```
 */
export function given<T>(call: T): GivenStubbing<T> {
  return stub(call, 'plain', given) as GivenStubbing<T>;
}

/**
 * Starts an answer-first stubbing. Returns the values in turn. The last one repeats.
 *
 * @example
 * ```ts
 * willReturn(ada).given(users).find(1);
 * ```
 */
export const willReturn: WillWords<never>['willReturn'] = starters.willReturn;

/**
 * Starts an answer-first stubbing. Throws the errors in turn. A class is instantiated at each call.
 *
 * @example
 * ```ts
 * willThrow(new Error('down')).given(mailer).send(any());
 * ```
 */
export const willThrow: WillWords<never>['willThrow'] = starters.willThrow;

/**
 * Starts an answer-first stubbing. Returns promises of the values.
 *
 * @example
 * ```ts
 * willResolve(ada).given(users).load(1);
 * ```
 */
export const willResolve: WillWords<never>['willResolve'] = starters.willResolve;

/**
 * Starts an answer-first stubbing. Returns rejected promises, each made at its call.
 *
 * @example
 * ```ts
 * willReject(NotFound).given(users).load(2);
 * ```
 */
export const willReject: WillWords<never>['willReject'] = starters.willReject;

/**
 * Starts an answer-first stubbing. Computes the result from the call.
 *
 * @example
 * ```ts
 * willAnswer((call) => call.getArgument<User>(0)).given(users).save(any());
 * ```
 */
export const willAnswer: WillWords<never>['willAnswer'] = starters.willAnswer;

/**
 * Starts an answer-first stubbing. Computes the result from the call.
 *
 * @example
 * ```ts
 * will((call) => call.getArgument<User>(0)).given(users).save(any());
 * ```
 */
export const will: WillWords<never>['will'] = starters.will;

/**
 * Starts an answer-first stubbing. Runs the real method.
 *
 * @example
 * ```ts
 * willCallRealMethod().given(cart).total();
 * ```
 */
export const willCallRealMethod: WillWords<never>['willCallRealMethod'] = starters.willCallRealMethod;

/**
 * Starts an answer-first stubbing. Does nothing, and gives `undefined`.
 *
 * @example
 * ```ts
 * willDoNothing().given(cart).save();
 * ```
 */
export const willDoNothing: WillWords<never>['willDoNothing'] = starters.willDoNothing;

const lenientGiven = (call: unknown): unknown => stub(call, 'lenient', lenientGiven);

/** This spelling's part of `lenient()`. */
export const lenientGivenWords: object = { given: lenientGiven, ...answerFirst('given', ANSWERS, 'lenient') };
