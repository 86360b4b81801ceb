import { nodeModules } from '../../src/real-objects/changes.js';
import { assign, get, getOwnPropertyDescriptor, keys } from '../../src/language/intrinsics.js';
import { attempt, isObject, tagOf } from '../../src/language/reflection.js';
import type { AnyFunction, Class, Key, NoInfer } from '../../src/language/types.js';
import { alreadyInstrumented } from '../../src/messages/misuse-of-doubles.js';
import { badArgument } from '../../src/messages/misuse.js';
import { isInEffect } from '../../src/model/change.js';
import { memberOf, nameOf, realFunctionOf } from '../../src/model/identity.js';
import { during } from '../../src/model/activity.js';
import { replaceMethod } from '../real-objects/mock-method.js';
import { DOUBLE_OPTIONS, hasSettings, readOptions, type DoubleOptions } from '../doubles/options.js';
import { importsNotSetUp, notExported, notRewritten, readOnlyExport } from './messages.js';
import { holderFor } from './namespaces.js';
import type { LoadedModule, ModuleList } from './protocol.js';
import { commonJsModules, keysHolding, loadedModules } from './swap.js';

/**
 * Turns an imported function or class into a mock in every module that holds it, and gives the mock.
 * It needs one line of set-up, and imports stay as they are.
 *
 * @example
 * ```ts
 * mockImport(rateOf);
 * given(rateOf('NOK')).willReturn(2);
 * ```
 */
export function mockImport<F extends AnyFunction | Class>(
  fn: F,
  nameOrOptions?: string | DoubleOptions<NoInfer<F>>,
): F & Disposable;
export function mockImport(given: unknown, nameOrOptions?: unknown): object {
  if (typeof given !== 'function')
    throw badArgument(
      'mockImport',
      'an imported function or class',
      given,
      "mockImport(rateOf);   // for an import * as namespace: mockStatic(rates), mockValue(rates, 'BASE', 'NOK')",
    );
  const options = readOptions('mockImport', nameOrOptions, DOUBLE_OPTIONS);
  const modules = loadedModules();
  if (!modules) throw importsNotSetUp();
  const existing = memberOf(given);
  const change = existing?.double.change;
  if (existing && (!change || (isInEffect(change) && existing.double.kind === 'method'))) {
    if (!change || hasSettings(options))
      throw alreadyInstrumented('mockImport', nameOf(existing), existing.double.kind);
    return existing.fn as AnyFunction;
  }
  const fn = (change?.isActive ? given : realFunctionOf(given)) as AnyFunction;
  const { name, isNodes } = during('printing', () => findExport(modules, fn));
  const mocked = replaceMethod(holderFor(fn, name), name, { ...options, name: options.name ?? name });
  assign(memberOf(mocked)?.double.change ?? {}, { isNodeModule: isNodes });
  return mocked;
}

/** Makes sure that a swap would reach every holder of the function that can be known of. */
function findExport(modules: ModuleList, fn: AnyFunction): { name: string; isNodes: boolean } {
  const name = fn.name || 'default';
  const isNodes = nodeModules().some(([, module]) => keysHolding(module, fn).length > 0);
  let isExported = isNodes || modules.some((module) => exportsBinding(module, fn));
  const rewritten = new Set(modules.map(({ file }) => file));
  const skipped = modules.skipped?.().filter(({ file }) => !rewritten.has(file)) ?? [];
  const text = Function.prototype.toString.call(realFunctionOf(fn));
  // A file that did not parse may define the function, or keep a copy of it.
  const suspect = skipped.find(
    ({ file, source }) => source.includes(text) || (!isPackage(file) && source.includes(name)),
  );
  if (suspect) throw notRewritten(name, suspect.file, suspect.reason);

  for (const [file, { exports }] of commonJsModules(modules)) {
    const held = keysHolding(exports, fn);
    if (exports !== fn && held.length === 0) continue;
    if (held.some((key) => isReadOnly(exports as object, key))) throw readOnlyExport(name, file);
    // An ES module that was required is listed here too, and its bindings were looked at above.
    if (tagOf(exports) === 'Module') continue;
    if (!rewritten.has(file) && !isPackage(file))
      throw notRewritten(name, file, 'it did not pass through the set-up');
    isExported = true;
  }
  if (!isExported) throw notExported(name);
  return { name, isNodes };
}

/** Compilers to CommonJS export a binding through a getter. */
function exportsBinding({ visit, module }: LoadedModule, fn: AnyFunction): boolean {
  let [isHeld, isExported] = [false, false];
  visit((value, asExport) => {
    if (value === fn) [isHeld, isExported] = [true, isExported || asExport === 1];
    return value;
  });
  const exports = isHeld && module ? module.exports : undefined;
  return (
    isExported ||
    (isObject(exports) &&
      keys(exports).some((key) => attempt((): unknown => get(exports, key))?.value === fn))
  );
}

function isReadOnly(exports: object, key: Key): boolean {
  const { writable, configurable } = getOwnPropertyDescriptor(exports, key) ?? {};
  return !writable && !configurable;
}

function isPackage(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}
