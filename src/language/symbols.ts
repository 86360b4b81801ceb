import { isObject } from './reflection.js';

/**
 * The ESM and CommonJS builds can be loaded side by side, so values are recognised by registered
 * symbols and never by `instanceof`.
 */
export const DOUBLE = Symbol.for('givenly.double');
export const MEMBER = Symbol.for('givenly.member');
export const RULE = Symbol.for('givenly.rule');
export const FAULT = Symbol.for('givenly.fault');
export const MAKER = Symbol.for('givenly.maker');
export const LABEL = Symbol.for('givenly.label');

export const NODE_INSPECT = Symbol.for('nodejs.util.inspect.custom');
export const CHAI_INSPECT = Symbol.for('chai/inspect');

/** Reads a brand from any value at all, a revoked proxy included. */
export function brandOf(value: unknown, brand: symbol): unknown {
  if (!isObject(value)) return undefined;
  try {
    return (value as Record<symbol, unknown>)[brand];
  } catch {
    return undefined;
  }
}

export const JEST_MATCHER = Symbol.for('jest.asymmetricMatcher');
