import { syncNodeModules } from '../../src/real-objects/changes.js';
import {
  get,
  getOwnPropertyDescriptor,
  hasOwn,
  is,
  set,
  tryDefineProperty,
} from '../../src/language/intrinsics.js';
import { attempt, put, tagOf } from '../../src/language/reflection.js';
import type { AnyFunction, Key } from '../../src/language/types.js';
import { realFunctionOf } from '../../src/model/identity.js';
import { featureState } from '../../src/model/features.js';
import { state } from '../../src/model/state.js';
import type { ModuleList } from './protocol.js';
import { assignExport, keysHolding, loadedModules, swapEverywhere, swapper } from './swap.js';

/** By the function that it mocks, the object on which `mockImport` patches it. */
const importHolders = featureState('import holders', new WeakMap<object, object>());
/** The stand-ins that are in place, by what they replaced. */
const swaps = featureState('swaps', new Map<AnyFunction, AnyFunction>());

/** An object with the function as its one export, so that `mockImport` is `mockMethod` on a namespace. */
export function holderFor(fn: AnyFunction, key: string): object {
  const real = realFunctionOf(fn) as object;
  const holder = importHolders.get(real) ?? { [Symbol.toStringTag]: 'Module' };
  importHolders.set(real, holder);
  return state.changes.get(holder)?.length ? holder : put(holder, key, fn);
}

/** An ES module's namespace, or what a compiler or Vitest has in its place. */
function isNamespace(holder: object): boolean {
  if (!loadedModules()) return false;
  const isCopyOfCommonJs =
    hasOwn(holder, 'default') && getOwnPropertyDescriptor(holder, 'default')?.configurable === false;
  return tagOf(holder) === 'Module' || hasOwn(holder, '__esModule') || isCopyOfCommonJs;
}

function write(namespace: object, key: Key, next: unknown): boolean {
  const modules = loadedModules() ?? [];
  const current: unknown = get(namespace, key);
  const isStandIn = (value: unknown): boolean =>
    typeof value === 'function' && state.members.get(value)?.double.change !== undefined;
  const isSwap =
    typeof current === 'function' &&
    typeof next === 'function' &&
    realOf(current) === realOf(next) &&
    (isStandIn(current) || isStandIn(next));
  if (isSwap) swap(modules, current as AnyFunction, next as AnyFunction);
  const isDone = (): boolean => is(get(namespace, key), next);
  if (isDone() || (getOwnPropertyDescriptor(namespace, key)?.writable && set(namespace, key, next)))
    return true;
  if (isSwap) {
    swap(modules, next as AnyFunction, current as AnyFunction);
    return false;
  }
  // The namespace of a CommonJS module, or of one of Node's, shows the properties of its default export.
  const exported: unknown = attempt((): unknown => get(namespace, 'default'))?.value;
  if (
    keysHolding(exported, current).includes(key) &&
    tryDefineProperty(exported as object, key, { value: next })
  )
    syncNodeModules();
  return isDone() || assignExport(modules, namespace, key, next);
}

/** Unlike `realFunctionOf`, this knows a stand-in before its patch is in place. */
function realOf(fn: object): unknown {
  const member = state.members.get(fn);
  return member?.double.change ? member.real?.value : fn;
}

function swap(modules: ModuleList, from: AnyFunction, to: AnyFunction): void {
  swapEverywhere(modules, from, to);
  if (swaps.get(to) === from) swaps.delete(to);
  else swaps.set(from, to);
  // A module that was still running, such as the spec file itself, lists its bindings only at its end.
  modules.push = (module): number => {
    for (const [real, standIn] of swaps)
      if (state.members.get(standIn)?.double.change?.isActive) module.visit(swapper(real, standIn));
    return Array.prototype.push.call(modules, module);
  };
}

state.namespaces = { includes: isNamespace, write };
