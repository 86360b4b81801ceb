import {
  create,
  defineProperty,
  get,
  getOwnPropertyDescriptor,
  ownKeys,
} from '../../src/language/intrinsics.js';

/** For a module that holds a copy of `then`: resolves with a view of it that hides the copy while `resolve` runs. */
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
