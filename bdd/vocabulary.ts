// The main entry point's public names, but for `then`, whose type needs this list.

export { mock, mockFn } from '../src/doubles/mock.js';
export { mockStatic, restore, spy } from '../src/doubles/spy.js';
export { mockConstruction, type MockedConstruction } from '../src/doubles/construction.js';
export {
  clearInvocations,
  mockingDetails,
  reset,
  type MockingDetails,
  type StubbingDetails,
} from '../src/doubles/history.js';
export type { DoubleOptions, MockOptions } from '../src/doubles/settings.js';
export { configure } from '../src/options.js';
export { CALLS_REAL_METHODS, RETURNS_DEFAULTS } from '../src/calls/unstubbed.js';
export {
  RETURNS_DEEP_STUBS,
  RETURNS_MOCKS,
  RETURNS_SELF,
  RETURNS_SMART_NULLS,
  THROWS_ON_UNSTUBBED,
} from '../src/doubles/default-answers.js';
export { MisuseError, StrictnessError, VerificationError } from '../src/errors.js';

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
} from './given.js';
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
} from './when.js';
export { lenient, type Lenient } from './lenient.js';
export * from './answers.js';

export { verify, verifyNoInteractions, verifyNoMoreInteractions } from './verify.js';
export { inOrder, type InOrder } from './in-order.js';
export { ignoreStubs } from '../src/verification/interactions.js';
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
  type AfterDelay,
  type Mode,
  type TimedMode,
  type Timeout,
} from '../src/verification/modes.js';

export * from '../matchers/kinds.js';
export * from '../matchers/values.js';
export * from '../matchers/text.js';
export * from '../matchers/order.js';
export * from '../matchers/structure.js';
export * from '../matchers/logic.js';
export * from '../matchers/builder.js';
export { captor } from '../matchers/captor.js';

export * from './sessions.js';
export * from './injection/inject-mocks.js';
export * from './injection/decorators.js';
