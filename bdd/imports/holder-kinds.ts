import { get, getOwnPropertyDescriptor, hasOwn, host, is, keys, set } from '../../src/language/intrinsics.js';
import { attempt, tagOf } from '../../src/language/reflection.js';
import type { AnyFunction, Key } from '../../src/language/types.js';
import type { HolderKind } from '../../src/model/change.js';
import { featureState } from '../../src/model/features.js';
import { followChanges, syncNodeModules } from '../../src/real-objects/changes.js';
import { bindingsKind, ORDINARY, registerHolderKind } from '../../src/real-objects/holders.js';
import { standInOf } from '../../src/real-objects/stand-ins.js';
import { watchArrivals } from './arrivals.js';
import { assignBinding, exportsBehind, propertyBehind, writeAndPassOn } from './copied-values.js';
import { isInteropCopy } from './interop-copies.js';
import { commonJsModules, idOfExports, isSetUp, modules, realOf } from './loaded-modules.js';
import { fixedExport, missed, type Miss } from './messages.js';
import { isOffLimits } from './protocol.js';
import { replacements } from './replacements.js';
import { isSwap, swap } from './swap.js';
import { followChange } from './taken-methods.js';
import { unreachedCopy } from './unreached.js';

// The two kinds of object that stand for a module, and through which a word reaches the modules that import it.

/** Why a key of a holder was refused. */
const misses = featureState('missed imports', new WeakMap<object, Map<Key, Miss | undefined>>());

/** What the two kinds have read. To be given one of these to write is to be asked to undo, which is never refused. */
const covered = featureState('covered exports', new WeakSet<PropertyDescriptor>());

const BINDINGS = bindingsKind(isNamespace, () => false);

/** An ES module's namespace, or what a compiler or Vitest has in its place. */
const NAMESPACE: HolderKind = {
  ...BINDINGS,
  read(holder, key): PropertyDescriptor | undefined {
    const descriptor = BINDINGS.read(holder, key);
    return remembered(
      descriptor && modules.views?.has(holder)
        ? { ...descriptor, value: get(holder, key) as unknown }
        : descriptor,
    );
  },
  write(holder, key, descriptor): boolean {
    if (!descriptor || !('value' in descriptor) || !(key in holder)) return false;
    const current: unknown = get(holder, key);
    if (is(current, descriptor.value)) return true;
    return isSwap(current, descriptor.value)
      ? swapExport(holder, key, current as AnyFunction, descriptor.value as AnyFunction)
      : assignExport(holder, key, descriptor);
  },
  refusal: (_word, holder, key, name) => missOf(holder, key, name) ?? fixedExport(name),
};

/** What `require` gives for CommonJS or for one of Node's modules: an ordinary object, of which others have taken parts. */
const EXPORTS: HolderKind = {
  ...ORDINARY,
  includes(holder): boolean {
    const id = isSetUp() ? idOfExports(holder) : undefined;
    return (
      id !== undefined &&
      !isOffLimits(id, modules.toolFolders) &&
      holder !== host?.env &&
      tagOf(holder) !== 'Storage'
    );
  },
  read: (holder, key) => remembered(ORDINARY.read(holder, key)),
  write: writeExport,
  isFixed: (holder, key) => misses.get(holder)?.get(key) !== undefined || ORDINARY.isFixed(holder, key),
  refusal: (word, holder, key, name) =>
    missOf(holder, key, name) ?? ORDINARY.refusal(word, holder, key, name),
};

function isNamespace(holder: object): boolean {
  if (!isSetUp() || typeof holder !== 'object') return false;
  if (isInteropCopy(holder) || modules.views?.has(holder) || tagOf(holder) === 'Module') return true;
  return hasOwn(holder, '__esModule') && idOfExports(holder) !== undefined;
}

function remembered(descriptor: PropertyDescriptor | undefined): PropertyDescriptor | undefined {
  if (descriptor) covered.add(descriptor);
  return descriptor;
}

function refuse(holder: object, key: Key, miss: Miss | undefined): boolean {
  misses.set(holder, (misses.get(holder) ?? new Map<Key, Miss | undefined>()).set(key, miss));
  return miss !== undefined;
}

function missOf(holder: object, key: Key, name: string): Error | undefined {
  const miss = misses.get(holder)?.get(key);
  return miss && missed(name, miss);
}

function swapExport(namespace: object, key: Key, from: AnyFunction, to: AnyFunction): boolean {
  const isAlias = replacements.get(realOf(to))?.standIn === to;
  if (refuse(namespace, key, swap(from, to, key, 'everywhere'))) return false;
  // A stand-in that was restored meanwhile is not put back: the real function is.
  if (get(namespace, key) === to || assign(namespace, key, to) || standInOf(to)?.change.isActive === false)
    return true;
  if (!isAlias) swap(to, from, key, 'everywhere');
  return false;
}

function assign(holder: object, key: Key, value: unknown): boolean {
  return getOwnPropertyDescriptor(holder, key)?.writable === true && set(holder, key, value);
}

function assignExport(namespace: object, key: Key, descriptor: PropertyDescriptor): boolean {
  const current: unknown = get(namespace, key);
  const whole = exportsBehind(namespace, key);
  const exports = (): unknown[] =>
    commonJsModules().flatMap(([file, module]) => (file.endsWith('.json') ? [] : [module.exports]));
  const [source, name] = whole
    ? [whole, key]
    : (propertyBehind(namespace, key, exports()) ?? [namespace, key]);
  const id = covered.has(descriptor) ? undefined : idOfExports(source);
  if (refuse(namespace, key, id ? unreachedCopy([{ id, key: name }]) : undefined)) return false;
  const write = (value: unknown): boolean =>
    writeAndPassOn(source, name, () => {
      const isPlain = source !== namespace && getOwnPropertyDescriptor(source, name)?.configurable === true;
      return isPlain
        ? ORDINARY.write(source, name, { value })
        : assign(source, name, value) || assignBinding(source, name, value);
    });
  if (!write(descriptor.value)) return false;
  if (whole) syncNodeModules();
  if (is(get(namespace, key), descriptor.value)) return true;
  write(current);
  if (whole) syncNodeModules();
  return false;
}

function writeExport(exports: object, key: Key, descriptor: PropertyDescriptor | undefined): boolean {
  const write = (): boolean => ORDINARY.write(exports, key, descriptor);
  if (typeof key === 'symbol') return write();
  const id = idOfExports(exports) ?? '';
  const from: unknown = getOwnPropertyDescriptor(exports, key)?.value;
  const to: unknown = descriptor?.value;
  if (descriptor && !covered.has(descriptor) && refuse(exports, key, unreachedCopy([{ id, key }])))
    return false;
  const isOwn = isSwap(from, to) && isHomeOf(exports, key, id);
  if (!writeAndPassOn(realOf(exports) as object, key, write)) return false;
  if (isOwn) swap(from as AnyFunction, to as AnyFunction, key, 'project');
  return true;
}

/** Whether all who hold the function have it from this export. One that serves for several, as a `noop` does, is followed only by its key. */
function isHomeOf(exports: object, key: string, id: string): boolean {
  const valueAt = (name: string): unknown => realOf(getOwnPropertyDescriptor(exports, name)?.value);
  const real = valueAt(key) as AnyFunction;
  const name = attempt(() => real.name)?.value;
  if (name === key) return true;
  return (
    (!name || id.startsWith('node:')) &&
    keys(exports).every((other) => other === key || valueAt(other) !== real)
  );
}

registerHolderKind('namespace', NAMESPACE);
registerHolderKind('exports', EXPORTS);
followChanges('taken methods', followChange);
watchArrivals();
