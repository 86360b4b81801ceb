import { CHAI_INSPECT, DEEP, LABEL, NODE_INSPECT } from '../brands.js';
import { callBehind } from '../calls/invocation.js';
import { ledgerOf } from '../calls/ledgers.js';
import { asDeclared, type Marked } from '../calls/unstubbed.js';
import { defineProperty } from '../intrinsics.js';
import { holdsMatcher } from '../matching/rules.js';
import type { Call, Double, Stubbing } from '../model.js';
import { addStubbing } from '../stubbing/stubbings.js';
import type { Answer } from '../types.js';
import { wantedText } from '../wording/calls.js';
import { smartNullLabel, smartNullUsed } from '../wording/misuse-of-stubbing.js';
import { unstubbedCall } from '../wording/strictness.js';
import { createObjectMock } from './object-mock.js';
import { isProbed } from './probes.js';

function mockOfResult(call: Call, defaultAnswer: Answer): Double {
  return createObjectMock(wantedText(call, 60), {
    ...call.member.double.settings,
    defaultAnswer,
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
export const RETURNS_MOCKS: Answer = (invocation) => {
  const call = callBehind(invocation);
  return asDeclared(call, mockOfResult(call, RETURNS_MOCKS).self);
};

/**
 * A default answer that gives the mock itself, for builders.
 *
 * @example
 * ```ts
 * const query = mock<QueryBuilder>({ defaultAnswer: RETURNS_SELF });
 * ```
 */
export const RETURNS_SELF: Answer = (invocation) => asDeclared(callBehind(invocation), invocation.mock);

/**
 * A default answer that lets a test stub through a chain of calls and properties. Equal calls give the same mock.
 *
 * @example
 * ```ts
 * const db = mock<Database>({ defaultAnswer: RETURNS_DEEP_STUBS });
 * given(db.user.findMany()).willResolve([ada]);
 * ```
 */
export const RETURNS_DEEP_STUBS: Answer = (invocation) => {
  const call = callBehind(invocation);
  // A call with matchers looks for no stubbing, so its earlier self is found by how it reads.
  const isTwin = (stubbing: Stubbing): boolean =>
    wantedText(stubbing) === wantedText(call) && stubbing.kind === 'deep';
  const isRehearsal = holdsMatcher(call.args) || call.member.double.preparing;
  const earlier = isRehearsal ? ledgerOf(call.member).stubbings.findLast(isTwin)?.replies[0] : undefined;
  if (earlier?.answer) return earlier.answer(invocation);
  const child = mockOfResult(call, RETURNS_DEEP_STUBS);
  const answer: Answer = (latest) => asDeclared((child.origin = callBehind(latest)), child.self);
  addStubbing(call, [{ answer, value: undefined }], undefined, 'deep');
  return answer(invocation);
};

(RETURNS_DEEP_STUBS as Marked)[DEEP] = true;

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
export const THROWS_ON_UNSTUBBED: Answer = (invocation) => {
  const call = callBehind(invocation);
  throw unstubbedCall(call, ledgerOf(call.member).stubbings);
};
