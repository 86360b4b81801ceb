import '../../matchers/known-values.js';
import '../assertions/install.js';
import '../module/near-words.js';

export * from '../module/vocabulary.js';
export { then } from '../module/then.js';
export type { Then } from '../verification/then.js';

// Not in the vocabulary: the declaration bundler mistakes types that two entries share for values there.
export type { Configuration } from '../doubles/configure.js';
export type { InvocationReport } from '../doubles/options.js';
export type { Strictness } from '../sessions/strictness.js';
export type { Answer, Invocation } from '../stubbing/invocation.js';
