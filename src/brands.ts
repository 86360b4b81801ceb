/**
 * The ESM and CommonJS builds can be loaded side by side, so values are recognised by registered
 * symbols and never by `instanceof`.
 */
export const DOUBLE = Symbol.for('givenly.double');
export const MEMBER = Symbol.for('givenly.member');
export const RULE = Symbol.for('givenly.rule');
export const MODE = Symbol.for('givenly.mode');
export const ORDER = Symbol.for('givenly.order');
export const CALL = Symbol.for('givenly.call');
export const CALLS = Symbol.for('givenly.calls');
export const FAULT = Symbol.for('givenly.fault');
export const REAL = Symbol.for('givenly.real');
export const MAKER = Symbol.for('givenly.maker');
export const LABEL = Symbol.for('givenly.label');
export const DEEP = Symbol.for('givenly.deep');

export const NODE_INSPECT = Symbol.for('nodejs.util.inspect.custom');
export const CHAI_INSPECT = Symbol.for('chai/inspect');

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** Reads a brand from any value at all, a revoked proxy included. */
export function brandOf(value: unknown, brand: symbol): unknown {
  if (!isObject(value)) return undefined;
  try {
    return (value as Record<symbol, unknown>)[brand];
  } catch {
    return undefined;
  }
}
