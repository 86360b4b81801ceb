export * from '../vocabulary.js';
export { then, type Then } from '../then.js';
// Not in the vocabulary: the declaration bundler mistakes types that two entries share for values there.
export type { Answer, Configuration, Invocation, InvocationReport, Strictness } from '../../src/types.js';
