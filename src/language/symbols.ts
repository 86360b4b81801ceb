// The ESM and CommonJS builds can be loaded side by side, so values are recognised by registered
// symbols and never by `instanceof`.

export const RULE = Symbol.for('givenly.rule');
export const FAULT = Symbol.for('givenly.fault');
export const MAKER = Symbol.for('givenly.maker');
export const LABEL = Symbol.for('givenly.label');

export const NODE_INSPECT = Symbol.for('nodejs.util.inspect.custom');
export const CHAI_INSPECT = Symbol.for('chai/inspect');

export const JEST_MATCHER = Symbol.for('jest.asymmetricMatcher');

export const CONTINUATION = Symbol.for('givenly.continuation');
