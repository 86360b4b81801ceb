import { nodeModules, syncNodeModules } from '../../src/real-objects/changes.js';
import {
  builtInModule,
  create,
  entries,
  get,
  getOwnPropertyDescriptor,
  hasOwn,
  is,
  keys,
  tryDefineProperty,
} from '../../src/language/intrinsics.js';
import { attempt, isObject, put, tagOf } from '../../src/language/reflection.js';
import type { AnyFunction, Key } from '../../src/language/types.js';
import { state } from '../../src/model/state.js';
import { circusState } from '../runners/detect.js';
import { MODULE_LIST, type ModuleList, type Visitor } from './protocol.js';

// Finds and replaces a value in the modules that the set-up has rewritten, in CommonJS exports and in Node's own modules.

export function loadedModules(): ModuleList | undefined {
  return (globalThis as { [MODULE_LIST]?: ModuleList })[MODULE_LIST];
}

/** CommonJS modules by file. Jest rewrites no package, but lists them. */
export function commonJsModules(modules: ModuleList): Map<string, { exports: unknown }> {
  const cache = modules.map(({ require }) => require && require.cache).find(isObject) ?? builtInCache();
  const listed = entries(cache ?? {}).flatMap(([file, module]) => (module ? [[file, module] as const] : []));
  return new Map<string, { exports: unknown }>([
    ...listed,
    ...modules.flatMap(({ file, module }) => (module ? [[file, module] as const] : [])),
  ]);
}

function builtInCache(): Record<string, { exports: unknown } | undefined> | undefined {
  return circusState() ? undefined : builtInModule?.('module').createRequire('/').cache;
}

/** The keys under which an object holds the value. No getter is run. */
export function keysHolding(holder: unknown, value: unknown): Key[] {
  if (!isObject(holder) || state.doubles.get(holder)) return [];
  return (
    attempt(() => keys(holder).filter((key) => getOwnPropertyDescriptor(holder, key)?.value === value))
      ?.value ?? []
  );
}

/** Makes every module that holds `from` hold `to`. */
export function swapEverywhere(modules: ModuleList, from: AnyFunction, to: AnyFunction): void {
  const swapIn = (holder: unknown): number =>
    keysHolding(holder, from).filter((key) => tryDefineProperty(holder as object, key, { value: to })).length;
  const swap = swapper(from, to);
  for (const { visit } of modules) visit(swap);
  for (const module of commonJsModules(modules).values()) {
    if (module.exports === from) module.exports = to;
    else swapIn(module.exports);
  }
  if (nodeModules().filter(([, module]) => swapIn(module) > 0).length === 0) return;
  // Some of Node's functions, such as setTimeout, are globals as well.
  swapIn(globalThis);
  syncNodeModules();
}

export function swapper(from: unknown, to: unknown): Visitor {
  return (value) => {
    if (value === from) return to;
    // Compilers import a CommonJS module into an object of copies, with the module itself as its default.
    const copies =
      typeof value === 'object' &&
      value !== null &&
      !state.doubles.get(value) &&
      attempt(() => hasOwn(value, 'default'))?.value
        ? keysHolding(value, from)
        : [];
    if (copies.length === 0 || tagOf(value) === 'Module') return value;
    if (copies.every((key) => tryDefineProperty(value as object, key, { value: to }))) return value;
    return copies.reduce((heir, key) => put(heir, key, to), create(value as object) as object);
  };
}

/** Assigns to the one binding behind an export. Which that is shows when each that has the same value is tried. */
export function assignExport(modules: ModuleList, namespace: object, key: Key, value: unknown): boolean {
  const current: unknown = get(namespace, key);
  const mark = Symbol('candidate');
  for (const { visit } of modules) {
    let candidates = 0;
    visit((held) => (is(held, current) && candidates++, held));
    for (let index = 0; index < candidates; index++) {
      let seen = 0;
      visit((held) => (is(held, current) && seen++ === index ? mark : held));
      const isIt = get(namespace, key) === mark;
      visit((held) => (held === mark ? (isIt ? value : current) : held));
      if (isIt) return true;
    }
  }
  return false;
}
