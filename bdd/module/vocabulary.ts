// The main entry point's public names, but for `then`, whose type needs this list.

export { mock, mockFn } from '../doubles/mock.js';
export { mockStatic, restore, spy } from '../real-objects/spy.js';
export { mockImport } from '../imports/mock-import.js';
export * from '../imports/mock-module.js';
export * from '../doubles/part-of.js';
export { mockMethod } from '../real-objects/mock-method.js';
export { mockValue } from '../real-objects/mock-value.js';
export { mockConstruction, type MockedConstruction } from '../real-objects/mock-construction.js';
export { mockingDetails, type MockingDetails, type StubbingDetails } from '../doubles/details.js';
export { clearInvocations, reset } from '../doubles/reset.js';
export type { DoubleOptions, MockOptions } from '../doubles/options.js';
export { doNotMock } from '../doubles/do-not-mock.js';
export { configure } from '../doubles/configure.js';
export {
  CALLS_REAL_METHODS,
  RETURNS_DEEP_STUBS,
  RETURNS_DEFAULTS,
  RETURNS_MOCKS,
  RETURNS_SELF,
  RETURNS_SMART_NULLS,
  THROWS_ON_UNSTUBBED,
} from '../doubles/default-answers.js';
export { MisuseError, StrictnessError, VerificationError } from '../../src/model/errors.js';

export {
  given,
  will,
  willAnswer,
  willCallRealMethod,
  willDoNothing,
  willReject,
  willResolve,
  willReturn,
  willThrow,
  type GivenStubbing,
  type WillStubber,
} from '../stubbing/given.js';
export {
  doAnswer,
  doCallRealMethod,
  doNothing,
  doReject,
  doResolve,
  doReturn,
  doThrow,
  when,
  type DoStubber,
  type WhenStubbing,
} from '../stubbing/when.js';
export { lenient, type Lenient } from '../stubbing/lenient.js';
export * from '../stubbing/answers.js';

export {
  ignoreStubs,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
} from '../verification/verify.js';
export { inOrder, type InOrder } from '../verification/in-order.js';
export {
  afterDelay,
  atLeast,
  atLeastOnce,
  atMost,
  atMostOnce,
  calls,
  never,
  only,
  timeout,
  times,
  verificationMode,
} from '../verification/modes.js';
export type { AfterDelay, Mode, TimedMode, Timeout } from '../verification/mode.js';
export { verifyAll } from '../verification/verify-all.js';

export * from '../../matchers/kinds.js';
export * from '../../matchers/values.js';
export * from '../../matchers/text.js';
export * from '../../matchers/order.js';
export * from '../../matchers/structure.js';
export * from '../../matchers/logic.js';
export * from '../../matchers/builder.js';
export * from '../../matchers/compare-by.js';
export { captor } from '../../matchers/captor.js';

export * from '../sessions/sessions.js';
export { setStrictness } from '../sessions/strictness.js';
export * from '../injection/inject-mocks.js';
export * from '../injection/decorators.js';
export { openMocks } from '../injection/legacy-fields.js';
