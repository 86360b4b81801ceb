import { create, defineProperty, get, getOwnPropertyDescriptor, ownKeys } from '../src/intrinsics.js';

/**
 * A module that exports `then` looks like a promise, and `await import(…)` would wait on it for ever.
 * So that promise is resolved with a view of the module, whose `then` is hidden just while `resolve` looks for it.
 * The module is whichever one `then` was read from: it may be the user's, with `export * from 'givenly'`.
 */
export function resolveWithView(module: object, resolve: (view: object) => void): void {
  let isResolving = true;
  const view = create(null) as object;
  for (const key of ownKeys(module)) {
    const enumerable = getOwnPropertyDescriptor(module, key)?.enumerable === true;
    const read = (): unknown => (key === 'then' && isResolving ? undefined : get(module, key));
    defineProperty(view, key, { get: read, enumerable, configurable: true });
  }
  try {
    resolve(view);
  } finally {
    isResolving = false;
  }
}
