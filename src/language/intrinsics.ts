/**
 * Built-ins as they were when givenly loaded. Tests replace statics (`mockStatic(Math)`, fake
 * timers), and the engine must neither break on that nor show up among their recorded calls.
 */
export const {
  assign,
  create,
  defineProperties,
  defineProperty,
  entries,
  getOwnPropertySymbols,
  hasOwn,
  is,
  isExtensible,
  keys,
  setPrototypeOf,
} = Object;
export const { apply, construct, deleteProperty, get, getOwnPropertyDescriptor, getPrototypeOf, ownKeys } =
  Reflect;
export const { defineProperty: tryDefineProperty, preventExtensions, set } = Reflect;
export const { isArray } = Array;
export const { isView } = ArrayBuffer;
export const { isFinite, isInteger, isNaN } = Number;
export const { abs, max, min } = Math;
export const { keyFor } = Symbol;
export const { setTimeout: realSetTimeout, clearTimeout: realClearTimeout } = globalThis;
export const { setImmediate: realSetImmediate = realSetTimeout } = globalThis as {
  setImmediate?: (work: () => void) => unknown;
};
export const RealDate = Date;
export const RealPromise = Promise;
export const resolved = Promise.resolve.bind(Promise);
export const rejected = Promise.reject.bind(Promise);

/** Absent in a browser. */
export const host = (globalThis as { process?: Partial<NodeJS.Process> }).process;

/** Falls back to the name that transpilers use where the runtime has no `Symbol.dispose`. */
export const DISPOSE: typeof Symbol.dispose =
  (Symbol as Partial<SymbolConstructor>).dispose ?? (Symbol.for('Symbol.dispose') as typeof Symbol.dispose);

export const builtInModule: NodeJS.Process['getBuiltinModule'] | undefined = host?.getBuiltinModule;
