import { historyOf } from '../../src/calls/history.js';
import { callReal, realCodeOf } from '../../src/calls/real-code.js';
import { asDeclared } from '../../src/calls/unstubbed.js';
import { childOf, mockOfResult } from '../../src/doubles/children.js';
import { smartNullFor } from '../../src/doubles/smart-null.js';
import { unstubbedCall } from '../../src/messages/strictness.js';
import type { Wanted } from '../../src/model/call.js';
import type { Double } from '../../src/model/double.js';
import { answerOf, asDefaultReply, callBehind, type Answer } from '../stubbing/invocation.js';

/**
 * The default answer: `undefined`, or a promise of it from a class's `async` method.
 *
 * @example
 * ```ts
 * configure({ defaultAnswer: RETURNS_DEFAULTS });
 * ```
 */
export const RETURNS_DEFAULTS: Answer = answerOf((call) => asDeclared(call, undefined));

/**
 * A default answer that runs the real method, which makes a partial mock. An abstract method gives `undefined`.
 *
 * @example
 * ```ts
 * const report = mock(Report, { defaultAnswer: CALLS_REAL_METHODS, useConstructor: ['sales'] });
 * ```
 */
export const CALLS_REAL_METHODS: Answer = answerOf(
  (call) => (realCodeOf(call) ? callReal(call) : undefined),
  { isReal: true },
);

/** An answer whose calls lead to mocks, and so can be chained. */
function chaining(follow: (link: Wanted) => Double, nests = false): Answer {
  return answerOf((call) => asDeclared(call, follow(call).self), { follow, nests });
}

/**
 * A default answer that gives a new mock for each call.
 *
 * @example
 * ```ts
 * const factory = mock<ConnectionFactory>({ defaultAnswer: RETURNS_MOCKS });
 * ```
 */
export const RETURNS_MOCKS: Answer = chaining((link) => mockOfResult(link, asDefaultReply(RETURNS_MOCKS)));

/**
 * A default answer that gives the mock itself, for builders.
 *
 * @example
 * ```ts
 * const query = mock<QueryBuilder>({ defaultAnswer: RETURNS_SELF });
 * ```
 */
export const RETURNS_SELF: Answer = chaining(({ member }) => member.double);

/**
 * A default answer that lets a test stub through a chain of calls and properties. Equal calls give the same mock.
 *
 * @example
 * ```ts
 * const db = mock<Database>({ defaultAnswer: RETURNS_DEEP_STUBS });
 * given(db.user.findMany()).willResolve([ada]);
 * ```
 */
export const RETURNS_DEEP_STUBS: Answer = chaining(
  (link) => childOf(link, asDefaultReply(RETURNS_DEEP_STUBS)),
  true,
);

/**
 * A default answer whose result throws when it is used, and names the call that was not stubbed.
 *
 * @example
 * ```ts
 * const users = mock<UserRepository>({ defaultAnswer: RETURNS_SMART_NULLS });
 * ```
 */
export const RETURNS_SMART_NULLS: Answer = (invocation) => {
  const call = callBehind(invocation);
  return asDeclared(call, smartNullFor(call));
};

/**
 * A default answer that throws. Stub such a mock answer-first, with matchers, or in its `stubbing` option,
 * since the plain call inside `given(…)` is not stubbed yet either.
 *
 * @example
 * ```ts
 * const users = mock<UserRepository>({ defaultAnswer: THROWS_ON_UNSTUBBED });
 * willReturn(ada).given(users).find(1);
 * ```
 */
export const THROWS_ON_UNSTUBBED: Answer = answerOf(
  (call) => {
    throw unstubbedCall(call, historyOf(call.member).stubbings);
  },
  { isFault: true },
);
