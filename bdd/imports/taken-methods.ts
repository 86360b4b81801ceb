import { apply, get, getOwnPropertyDescriptor, hasOwn, set } from '../../src/language/intrinsics.js';
import { attempt, findDescriptor, isObject } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import type { Change } from '../../src/model/change.js';
import { featureState } from '../../src/model/features.js';
import { isTaken } from '../../src/real-objects/in-place.js';
import { isMadeDouble, standInOf } from '../../src/real-objects/stand-ins.js';
import { writeAndPassOn } from './copied-values.js';
import { exportsAt, modules, realOf } from './loaded-modules.js';
import { Copy, type LoadedModule } from './protocol.js';
import { replacements } from './replacements.js';

// A module may keep a function that it took off an import: `const { get } = client`, `const remove = fs.rmSync`,
// `client.get.bind(client)`. The source says where each came from, and it is kept in step with what is there now.

interface Origin {
  readonly holder: unknown;
  readonly current: unknown;
}

const { bind } = Function.prototype;

const taken = featureState('taken methods', {
  seen: 0,
  /** The modules that have a copy, by the real function. A bound copy tells only its name, and is listed under that. */
  takers: new Map<unknown, Set<LoadedModule>>(),
  /** The bound copies that lead to a stand-in, each with the one that the module had made. */
  rebound: new WeakMap<object, { readonly original: AnyFunction; readonly standIn: AnyFunction }>(),
});

/** Brings the copies of what a change has replaced, or put back, up to date. */
export function followChange({ patches }: Change): void {
  listTakers();
  if (taken.takers.size === 0) return;
  // A Set's iterator takes in what is added on the way: a bound copy may have copies of its own.
  const changed = new Set<unknown>();
  for (const { key, installed } of patches) {
    const real = standInOf(installed?.value)?.real;
    if (real)
      changed
        .add(real)
        .add(boundNameOf(real))
        .add(`bound ${String(key)}`);
  }
  for (const subject of changed)
    for (const module of taken.takers.get(subject) ?? [])
      visitCopies(module, (value, flags, origin) => {
        if (subjectOf(value, flags) !== subject) return value;
        if (!(flags & Copy.BOUND)) return plainCopy(value, origin());
        changed.add(originalOf(value));
        return boundCopy(value, flags, origin());
      });
}

function listTakers(): void {
  for (; taken.seen < modules.length; taken.seen++) {
    const module = modules[taken.seen] as LoadedModule;
    visitCopies(module, (value, flags) => {
      const subject = subjectOf(value, flags);
      taken.takers.set(subject, (taken.takers.get(subject) ?? new Set<LoadedModule>()).add(module));
      return value;
    });
  }
}

function subjectOf(copy: AnyFunction, flags: number): unknown {
  return flags & Copy.BOUND ? nameOf(originalOf(copy)) : originalOf(copy);
}

/** Gives each copy that is a function the value that `visitor` makes of it. */
function visitCopies(
  module: LoadedModule,
  visitor: (value: AnyFunction, flags: number, origin: () => Origin) => AnyFunction,
): void {
  if (!module.copies) return;
  attempt(() =>
    module.copies?.((held, root, keys, flags, key) => {
      const exports = key !== undefined && module.module ? realOf(module.module.exports) : undefined;
      const value: unknown = isObject(exports)
        ? getOwnPropertyDescriptor(exports, key as string)?.value
        : held;
      if (typeof value !== 'function') return held;
      const origin = (): Origin =>
        originAt(flags & Copy.BY_PATH ? exportsAt(module, root as string) : root, keys);
      const next = visitor(value as AnyFunction, flags, origin);
      if (!isObject(exports) || key === undefined) return next;
      if (next !== value && !isTaken(exports, key))
        writeAndPassOn(exports, key, () => set(exports, key, next));
      return held;
    }),
  );
}

function originAt(root: unknown, keys: string[]): Origin {
  return keys.reduce<Origin>(
    ({ current }, key) => ({ holder: current, current: attempt(() => read(realOf(current), key))?.value }),
    { holder: undefined, current: root },
  );
}

/** Compilers hand out exports through getters. A class's getter is code, which must not run. */
function read(holder: unknown, key: string): unknown {
  if (!isObject(holder) || isMadeDouble(holder)) return undefined;
  const descriptor = findDescriptor(holder, key);
  return descriptor?.get && !(descriptor.enumerable && hasOwn(holder, key)) ? undefined : get(holder, key);
}

function plainCopy(value: AnyFunction, { current }: Origin): AnyFunction {
  const original = originalOf(value);
  const replacement = replacements.get(original);
  if (originalOf(current) !== original || value === replacement?.standIn) return value;
  if (leadsToDouble(current)) return current as AnyFunction;
  if (leadsToDouble(value) && !taken.rebound.has(value)) return value;
  return replacement?.reach === 'everywhere' ? replacement.standIn : original;
}

function boundCopy(value: AnyFunction, flags: number, { holder, current }: Origin): AnyFunction {
  // The copy is itself mocked.
  if (standInOf(value)?.change.isActive) return value;
  const original = originalOf(value);
  const standIn = current as AnyFunction;
  const isOfIt =
    standInOf(standIn)?.change.isActive &&
    [standIn, realOf(standIn)].map(boundNameOf).includes(nameOf(original) as string);
  if (!isOfIt) return original;
  if (taken.rebound.get(value)?.standIn === standIn) return value;
  const copy = apply(bind, standIn, [flags & Copy.TO_HOLDER ? holder : undefined]) as AnyFunction;
  taken.rebound.set(copy, { original, standIn });
  return copy;
}

function originalOf(value: unknown): AnyFunction {
  const real = realOf(value) as AnyFunction;
  return taken.rebound.get(real)?.original ?? real;
}

function leadsToDouble(value: unknown): boolean {
  return standInOf(taken.rebound.get(value as object)?.standIn ?? value)?.change.isActive === true;
}

function nameOf(fn: unknown): unknown {
  return attempt(() => (fn as AnyFunction).name)?.value;
}

function boundNameOf(fn: unknown): string {
  const name = nameOf(fn);
  return `bound ${typeof name === 'string' ? name : ''}`;
}
