import {
  apply,
  create,
  defineProperty,
  get,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  keys,
  ownKeys,
  tryDefineProperty,
} from '../../src/language/intrinsics.js';
import { attempt, isObject, put } from '../../src/language/reflection.js';
import type { AnyFunction, Key } from '../../src/language/types.js';
import { during } from '../../src/model/activity.js';
import { featureState } from '../../src/model/features.js';
import { isMadeDouble } from '../../src/real-objects/stand-ins.js';
import { isOfProject, noteExports, visit } from './loaded-modules.js';
import { Role, type LoadedModule } from './protocol.js';
import { bringUpToDate } from './replacements.js';

// For `import * as` or a default import of CommonJS, compiled code calls a helper that makes an object of copies.
// The rewrite tells which bindings hold what such a helper gave, and which helpers stand in for `import()`.

const copies = featureState('interop copies', {
  all: new WeakSet<object>(),
  /** Those of the project's modules, and those made for `import()`, which no top-level binding may hold. */
  known: new Set<WeakRef<object>>(),
  adopted: new WeakSet<LoadedModule>(),
});

export function isInteropCopy(value: object): boolean {
  return copies.all.has(value);
}

export function knownCopies(): object[] {
  for (const reference of copies.known) if (!reference.deref()) copies.known.delete(reference);
  return [...copies.known].flatMap((reference) => reference.deref() ?? []);
}

/** Takes note of the modules and the copies that a module holds, and of the copies that it will make. */
export function adopt(module: LoadedModule): void {
  if (!module.holdsModules || copies.adopted.has(module)) return;
  copies.adopted.add(module);
  visit(module, (value, role = 0, key) => {
    if (!isObject(value) || isMadeDouble(value)) return value;
    if (role & Role.HELPER)
      return key ? put(create(value) as object, key, watch(get(value, key))) : watch(value);
    if (role & Role.REQUIRED) noteExports(value);
    if (!(role & Role.INTEROP)) return value;
    const copy = take(value);
    if (isInteropCopy(copy) && isOfProject(module)) copies.known.add(new WeakRef(copy));
    const exports = module.module && module.module.exports;
    if (copy !== value)
      for (const name of keysHolding(exports, value))
        tryDefineProperty(exports as object, name, { value: copy });
    return copy;
  });
}

/** Gives what is to be held in the place of a helper's result. */
function take(result: object): object {
  const whole = getOwnPropertyDescriptor(result, 'default');
  // A helper gives a compiled ES module back as it is.
  if (!whole || !('value' in whole) || get(result, '__esModule')) return (noteExports(result), result);
  const isFixed = typeof whole.value === 'function' && !whole.writable && !whole.configurable;
  const copy = isFixed ? loosened(result) : result;
  copies.all.add(copy);
  noteExports(whole.value);
  return copy;
}

/** tsc, esbuild and Rollup make the default read-only. */
function loosened(copy: object): object {
  const twin = create(getPrototypeOf(copy)) as object;
  for (const key of ownKeys(copy))
    defineProperty(twin, key, { ...getOwnPropertyDescriptor(copy, key), configurable: key === 'default' });
  return twin;
}

function watch(helper: unknown): unknown {
  if (typeof helper !== 'function') return helper;
  // At its first call, one of Babel's helpers puts another function in its own place.
  attempt(() => apply(helper as AnyFunction, undefined, [{}]) as unknown);
  return function (this: unknown, ...args: unknown[]): unknown {
    const result: unknown = apply(helper as AnyFunction, this, args);
    if (!isObject(result) || isMadeDouble(result)) return result;
    return during('printing', () => {
      const isKnown = isInteropCopy(result);
      const copy = take(result);
      if (isKnown || !isInteropCopy(copy)) return copy;
      copies.known.add(new WeakRef(copy));
      // Babel and swc keep their copies, so this one may be older than a mock.
      bringUpToDate(copy);
      return copy;
    });
  };
}

/** The keys under which an object holds the value. No getter is run. */
export function keysHolding(holder: unknown, value: unknown): Key[] {
  if (!isObject(holder) || isMadeDouble(holder)) return [];
  return (
    attempt(() => keys(holder).filter((key) => getOwnPropertyDescriptor(holder, key)?.value === value))
      ?.value ?? []
  );
}
