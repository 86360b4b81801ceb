import { historyOf } from '../../src/calls/history.js';
import { callReal, realCodeOf } from '../../src/calls/real-code.js';
import { asDeclared } from '../../src/calls/unstubbed.js';
import { createObjectMock } from '../../src/doubles/object-mock.js';
import { isProbed } from '../../src/doubles/probes.js';
import { assign, defineProperty } from '../../src/language/intrinsics.js';
import { CHAI_INSPECT, LABEL, NODE_INSPECT } from '../../src/language/symbols.js';
import { matchArguments } from '../../src/matching/arguments.js';
import { holdsMatcher } from '../../src/matching/search.js';
import { wantedText } from '../../src/messages/calls.js';
import { unstubbedCall } from '../../src/messages/strictness.js';
import type { Wanted } from '../../src/model/call.js';
import type { Double } from '../../src/model/double.js';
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
  { isReal: true },
);

function mockOfResult(call: Wanted, defaultAnswer: Answer): Double {
  const settings = { ...call.member.double.settings, defaultReply: asDefaultReply(defaultAnswer) };
  return createObjectMock(wantedText(call, 60), { ...settings, without: undefined, methodName: undefined });
}

/** An answer whose calls lead to mocks, and so can be chained. */
function chaining(follow: (link: Wanted) => Double, nests = false): Answer {
  return answerOf((call) => asDeclared(call, follow(call).self), { follow, nests });
}

function childOf({ member, access, args }: Wanted): Double {
  if (access === 'get' && member.child) return member.child;
  const history = historyOf(member);
  const isPattern = holdsMatcher(args);
  const known = isPattern
    ? undefined
    : history.children.find(({ link }) => link?.isPattern === false && matchArguments(link.args, args));
  if (known) return known;
  const link = { member, access, args, isPattern };
  const child = assign(mockOfResult(link, RETURNS_DEEP_STUBS), { link });
  history.children = [...history.children, child];
  return child;
}

/**
 * A default answer that gives a new mock for each call.
 *
 * @example
 * ```ts
 * const factory = mock<ConnectionFactory>({ defaultAnswer: RETURNS_MOCKS });
 * ```
 */
export const RETURNS_MOCKS: Answer = chaining((link) => mockOfResult(link, RETURNS_MOCKS));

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
export const RETURNS_DEEP_STUBS: Answer = chaining(childOf, true);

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
export const THROWS_ON_UNSTUBBED: Answer = answerOf(
  (call) => {
    throw unstubbedCall(call, historyOf(call.member).stubbings);
  },
  { isFault: true },
);
