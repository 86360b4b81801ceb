import {
  get,
  getOwnPropertyDescriptor,
  is,
  keys,
  set,
  tryDefineProperty,
} from '../../src/language/intrinsics.js';
import { attempt, isObject } from '../../src/language/reflection.js';
import type { Key } from '../../src/language/types.js';
import { featureState } from '../../src/model/features.js';
import { syncNodeModules } from '../../src/real-objects/changes.js';
import { isMadeDouble } from '../../src/real-objects/stand-ins.js';
import { knownCopies } from './interop-copies.js';
import {
  exportsAt,
  idOfExports,
  keysTakenBy,
  modules,
  modulesWithCopies,
  realOf,
  visit,
} from './loaded-modules.js';
import { Role, type LoadedModule } from './protocol.js';

// A function can be looked for, but a number cannot. Its copies are known by where the source says that they came from.

/** By key and then by a module's exports, the value that a test last gave it. */
const passedOn = featureState('passed-on exports', new Map<Key, WeakMap<object, unknown>>());

/** The `module.exports` that a namespace has copied its `key` from, if it is one of CommonJS or of Node. */
export function exportsBehind(namespace: object, key: Key): object | undefined {
  const whole = realOf(attempt((): unknown => get(namespace, 'default'))?.value);
  return key !== 'default' && isObject(whole) && idOfExports(whole) !== undefined && key in whole
    ? whole
    : undefined;
}

/** What one of Vitest's proxies should give for a key, where its own copy may be wrong. */
export function changedExport(behind: object, key: Key): { value: unknown } | undefined {
  const source = passedOn.has(key) ? exportsBehind(behind, key) : undefined;
  return source && passedOn.get(key)?.has(source) ? { value: get(source, key) } : undefined;
}

/** Changes one export by `write`, and then the copies that the project's modules have made of it. */
export function writeAndPassOn(source: object, key: Key, write: () => boolean): boolean {
  const project = modulesWithCopies();
  const isTaken = project.some((module) => keysTakenBy(module).has(key));
  const known = passedOn.get(key) ?? new WeakMap<object, unknown>();
  const isGetter = getOwnPropertyDescriptor(source, key)?.get !== undefined;
  // A getter may load or warn, so it is run only for someone.
  if (isGetter && !isTaken && !known.has(source)) return write();

  const read = (holder: unknown, name: Key): unknown =>
    attempt((): unknown => get(holder as object, name))?.value;
  // By the time that `mockValue` is undone, its getter no longer tells what it gave.
  const before = isGetter && known.has(source) ? known.get(source) : read(source, key);
  const last = known.has(source) ? known.get(source) : before;
  if (!write()) return false;
  const after = read(source, key);
  const isOld = (value: unknown): boolean => !is(value, after) && (is(value, before) || is(value, last));
  passedOn.set(key, known.set(source, after));

  const id = idOfExports(source);
  // The core does this once for a whole change, but not for `process` and `console`, and too late for a module that took from a namespace.
  if (id?.startsWith('node:') && (isTaken || /^node:(?:process|console)$/.test(id))) syncNodeModules();
  for (const copy of [...knownCopies(), ...project.flatMap(({ namespace }) => namespace ?? [])])
    if (realOf(getOwnPropertyDescriptor(copy, 'default')?.value) === source && isOld(read(copy, key)))
      tryDefineProperty(copy, key, { value: after });
  // In the order of the list, each module comes after those that it takes from.
  // A barrel may have renamed the export, though a function that it renames is found by looking for it.
  const isTaker = (module: LoadedModule): boolean =>
    typeof after === 'function' ? keysTakenBy(module).has(key) : keysTakenBy(module).size > 0;
  for (const module of project.filter(isTaker))
    visit(module, (value, role = 0, takenKey, origin) => {
      const from = takenKey !== undefined && isOld(value) ? originOf(module, role, origin) : undefined;
      return isObject(from) && !isMadeDouble(from) && is(read(from, takenKey as string), after)
        ? after
        : value;
    });
  return true;
}

function originOf(module: LoadedModule, role: number, origin: unknown): unknown {
  if (role & Role.TAKEN_BY_PATH) return exportsAt(module, origin as string);
  if (!(role & Role.MIRRORED)) return origin;
  const exports = module.module && module.module.exports;
  return isObject(exports) && '__esModule' in exports ? exports : undefined;
}

// Behind an export's getter is a binding or a property. Which one shows when each that has the same value is tried.

export function assignBinding(namespace: object, key: Key, value: unknown): boolean {
  const current: unknown = get(namespace, key);
  const mark = Symbol('candidate');
  for (const module of modules) {
    let candidates = 0;
    visit(module, (held) => (is(held, current) && candidates++, held));
    for (let index = 0; index < candidates; index++) {
      let seen = 0;
      visit(module, (held) => (is(held, current) && seen++ === index ? mark : held));
      const isIt = attempt((): unknown => get(namespace, key))?.value === mark;
      visit(module, (held) => (held === mark ? (isIt ? value : current) : held));
      if (isIt) return true;
    }
  }
  return false;
}

export function propertyBehind(
  namespace: object,
  key: Key,
  candidates: unknown[],
): [object, Key] | undefined {
  const current: unknown = get(namespace, key);
  const mark = Symbol('candidate');
  for (const holder of candidates) {
    if (!isObject(holder) || isMadeDouble(holder)) continue;
    for (const name of keys(holder)) {
      const own = getOwnPropertyDescriptor(holder, name);
      if (!own?.writable || !is(own.value, current) || !set(holder, name, mark)) continue;
      const isIt = attempt((): unknown => get(namespace, key))?.value === mark;
      set(holder, name, current);
      if (isIt) return [holder, name];
    }
  }
  return undefined;
}
