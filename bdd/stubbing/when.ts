import type { Literal } from '../../matchers/context.js';
import type {
  Giving,
  NotEmpty,
  Nothing,
  Rejects,
  Resolved,
  Resolves,
  Results,
  ValueOf,
} from '../types/answer-types.js';
import type { Upcoming } from '../types/part.js';
import type { Stubbable } from '../types/stubbable.js';
import type { Answer, Invocation } from './invocation.js';
import { answers, callsRealMethod, doesNothing, rejects, resolves, returns, throws } from './replies.js';
import { answerFirst, callFirst } from './spelling.js';

const ANSWERS = {
  thenReturn: returns,
  thenThrow: throws,
  thenResolve: resolves,
  thenReject: rejects,
  thenAnswer: answers,
  thenCallRealMethod: callsRealMethod,
};

const FIRST_ANSWERS = {
  doReturn: returns,
  doThrow: throws,
  doResolve: resolves,
  doReject: rejects,
  doAnswer: answers,
  doCallRealMethod: callsRealMethod,
  doNothing: doesNothing,
};

const stub = callFirst('when', ANSWERS);
const starters = answerFirst('when', FIRST_ANSWERS, 'plain') as DoWords<never>;

/**
 * The answers that can follow `when(call)`. Each adds to those before it.
 *
 * @example
 * ```ts
 * const stubbing: WhenStubbing<User> = when(users.find(1));
 * stubbing.thenReturn(ada).thenThrow(NotFound);
 * ```
 */
export interface WhenStubbing<T> extends Giving<T> {
  /** Returns the values in turn. The last one repeats. */
  thenReturn(...values: Results<T>): this;
  thenReturn(value: T, ...more: T[]): this;
  thenReturn<Values extends T[]>(this: NotEmpty<Values>, ...values: Values): this;
  /** Throws the errors in turn. A class is instantiated at each call. */
  thenThrow<Thrown extends unknown[]>(this: NotEmpty<Thrown>, ...errors: Thrown): this;
  /** Returns promises of the values. */
  readonly thenResolve: Resolves<T, this>;
  /** Returns rejected promises, each made at its call. */
  readonly thenReject: Rejects<T, this>;
  /** Computes the result from the call. */
  thenAnswer(...answers: [Answer<T>, ...Answer<T>[]]): this;
  thenAnswer<Answers extends Answer<T>[]>(this: NotEmpty<Answers>, ...answers: Answers): this;
  /** Runs the real method. */
  thenCallRealMethod(): this;
  /** Ends the chain, and gives the mock. */
  getMock<M>(): M;
}

/**
 * Answers that are waiting for their call. `V` is what they give.
 *
 * @example
 * ```ts
 * const failing: DoStubber<never> = doThrow(new Error('down'));
 * failing.when(mailer).send(any());
 * ```
 */
export interface DoStubber<V> extends DoWords<V> {
  /** Takes the mock. The call that follows is only taken down: nothing runs. */
  when<T extends object>(mock: T): Stubbable<T, V>;
}

export interface DoWords<V> {
  /** Returns the values in turn. The last one repeats. */
  doReturn<Values extends Literal[]>(...values: Values | Upcoming<Values>[]): DoStubber<V | ValueOf<Values>>;
  /** Throws the errors in turn. A class is instantiated at each call. */
  doThrow<Thrown extends unknown[]>(this: NotEmpty<Thrown>, ...errors: Thrown): DoStubber<V>;
  /** Returns promises of the values. */
  doResolve<Values extends Literal[]>(
    ...values: Values | Upcoming<Values>[]
  ): DoStubber<V | Resolved<ValueOf<Values>>>;
  /** Returns rejected promises, each made at its call. */
  doReject(...errors: unknown[]): DoStubber<V | Resolved<never>>;
  /** Computes the result from the call. */
  doAnswer<R extends Literal = never>(answer: (invocation: Invocation<never>) => R): DoStubber<V | R>;
  /** Runs the real method. */
  doCallRealMethod(): DoStubber<V>;
  /** Does nothing, and gives `undefined`. */
  doNothing(): DoStubber<V | Nothing>;
}

/**
 * Stubs the call, or the property read, that is its argument. The newest matching stubbing wins.
 *
 * @example
 * ```ts
 * when(users.find(1)).thenReturn(ada);
 * when(config.timeout).thenReturn(30);
 * ```
 */
export function when<T>(call: T): WhenStubbing<T> {
  return stub(call, 'plain', when) as WhenStubbing<T>;
}

/**
 * Starts an answer-first stubbing. Returns the values in turn. The last one repeats.
 *
 * @example
 * ```ts
 * doReturn(ada).when(users).find(1);
 * ```
 */
export const doReturn: DoWords<never>['doReturn'] = starters.doReturn;

/**
 * Starts an answer-first stubbing. Throws the errors in turn. A class is instantiated at each call.
 *
 * @example
 * ```ts
 * doThrow(new Error('down')).when(mailer).send(any());
 * ```
 */
export const doThrow: DoWords<never>['doThrow'] = starters.doThrow;

/**
 * Starts an answer-first stubbing. Returns promises of the values.
 *
 * @example
 * ```ts
 * doResolve(ada).when(users).load(1);
 * ```
 */
export const doResolve: DoWords<never>['doResolve'] = starters.doResolve;

/**
 * Starts an answer-first stubbing. Returns rejected promises, each made at its call.
 *
 * @example
 * ```ts
 * doReject(NotFound).when(users).load(2);
 * ```
 */
export const doReject: DoWords<never>['doReject'] = starters.doReject;

/**
 * Starts an answer-first stubbing. Computes the result from the call.
 *
 * @example
 * ```ts
 * doAnswer((call) => call.getArgument<User>(0)).when(users).save(any());
 * ```
 */
export const doAnswer: DoWords<never>['doAnswer'] = starters.doAnswer;

/**
 * Starts an answer-first stubbing. Runs the real method.
 *
 * @example
 * ```ts
 * doCallRealMethod().when(cart).total();
 * ```
 */
export const doCallRealMethod: DoWords<never>['doCallRealMethod'] = starters.doCallRealMethod;

/**
 * Starts an answer-first stubbing. Does nothing, and gives `undefined`.
 *
 * @example
 * ```ts
 * doNothing().when(cart).save();
 * ```
 */
export const doNothing: DoWords<never>['doNothing'] = starters.doNothing;

const lenientWhen = (call: unknown): unknown => stub(call, 'lenient', lenientWhen);

/** This spelling's part of `lenient()`. */
export const lenientWhenWords: object = {
  when: lenientWhen,
  ...answerFirst('when', FIRST_ANSWERS, 'lenient'),
};
