import { callReal, realCodeOf } from '../../src/calls/real-code.js';
import { asDeclared } from '../../src/calls/unstubbed.js';
import { createObjectMock } from '../../src/doubles/object-mock.js';
import { isProbed } from '../../src/doubles/probes.js';
import { defineProperty } from '../../src/language/intrinsics.js';
import { CHAI_INSPECT, LABEL, NODE_INSPECT } from '../../src/language/symbols.js';
import { holdsMatcher } from '../../src/matching/search.js';
import { wantedText } from '../../src/messages/calls.js';
import { unstubbedCall } from '../../src/messages/strictness.js';
import type { Call } from '../../src/model/call.js';
import type { Double } from '../../src/model/double.js';
import type { Reply, Stubbing } from '../../src/model/stubbing.js';
import { historyOf } from '../../src/sessions/history.js';
import { addStubbing } from '../../src/stubbing/stubbings.js';
import { answerOf, asDefaultReply, callBehind, type Answer } from '../stubbing/invocation.js';
import { smartNullLabel, smartNullUsed } from './messages.js';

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
  'real',
);

function mockOfResult(call: Call, defaultAnswer: Answer): Double {
  return createObjectMock(wantedText(call, 60), {
    ...call.member.double.settings,
    defaultReply: asDefaultReply(defaultAnswer),
    without: undefined,
  });
}

/**
 * A default answer that gives a new mock for each call.
 *
 * @example
 * ```ts
 * const factory = mock<ConnectionFactory>({ defaultAnswer: RETURNS_MOCKS });
 * ```
 */
export const RETURNS_MOCKS: Answer = answerOf((call) =>
  asDeclared(call, mockOfResult(call, RETURNS_MOCKS).self),
);

/**
 * A default answer that gives the mock itself, for builders.
 *
 * @example
 * ```ts
 * const query = mock<QueryBuilder>({ defaultAnswer: RETURNS_SELF });
 * ```
 */
export const RETURNS_SELF: Answer = answerOf((call) => asDeclared(call, call.member.double.self));

/**
 * A default answer that lets a test stub through a chain of calls and properties. Equal calls give the same mock.
 *
 * @example
 * ```ts
 * const db = mock<Database>({ defaultAnswer: RETURNS_DEEP_STUBS });
 * given(db.user.findMany()).willResolve([ada]);
 * ```
 */
export const RETURNS_DEEP_STUBS: Answer = answerOf((call) => {
  // A call with matchers looks for no stubbing, so its earlier self is found by how it reads.
  const readsAlike = (stubbing: Stubbing): boolean =>
    wantedText(stubbing) === wantedText(call) && stubbing.kind === 'deep';
  const isRehearsal = holdsMatcher(call.args) || call.member.double.preparing;
  const earlier = isRehearsal ? historyOf(call.member).stubbings.findLast(readsAlike)?.replies[0] : undefined;
  if (earlier) return earlier(call);
  const child = mockOfResult(call, RETURNS_DEEP_STUBS);
  const reply: Reply = (latest) => asDeclared((child.origin = latest), child.self);
  addStubbing(call, [reply], undefined, 'deep');
  return reply(call);
}, 'deep');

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
  const label = (): string => smartNullLabel(call);
  const refuse = (_: unknown, key: string | symbol): never => {
    throw smartNullUsed(call, key);
  };
  const isUse = (key: string | symbol): boolean =>
    key === Symbol.toPrimitive ||
    key === Symbol.iterator ||
    key === Symbol.asyncIterator ||
    !isProbed(key, true);
  const target = defineProperty({}, NODE_INSPECT, { value: label, configurable: true });
  const get = (_: unknown, key: string | symbol): unknown => {
    if (key === LABEL) return label();
    if (key === NODE_INSPECT || key === CHAI_INSPECT) return label;
    return isUse(key) && key !== 'constructor' ? refuse(_, key) : undefined;
  };
  return asDeclared(call, new Proxy(target, { get, set: refuse }));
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
export const THROWS_ON_UNSTUBBED: Answer = answerOf((call) => {
  throw unstubbedCall(call, historyOf(call.member).stubbings);
});
