import {
  deleteProperty,
  get,
  getOwnPropertyDescriptor,
  hasOwn,
  host,
  isExtensible,
  tryDefineProperty,
} from '../language/intrinsics.js';
import { attempt, tagOf } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import {
  fixedMember,
  frozenTarget,
  guardedProperty,
  keepsNothing,
  moduleNamespace,
} from '../messages/misuse-of-doubles.js';
import { during } from '../model/activity.js';
import type { HolderKind } from '../model/change.js';
import { state } from '../model/state.js';

// All that differs between the kinds of object whose properties can be changed.

export const ORDINARY: HolderKind = {
  includes: () => true,
  check: () => undefined,
  canChange: isExtensible,
  read: getOwnPropertyDescriptor,
  write: (holder, key, descriptor) =>
    descriptor ? tryDefineProperty(holder, key, descriptor) : deleteProperty(holder, key),
  isFixed: (holder, key) => !(getOwnPropertyDescriptor(holder, key)?.configurable ?? isExtensible(holder)),
  refusal(word, holder, key, name) {
    if (!isExtensible(holder)) return frozenTarget(word);
    if (tagOf(holder) === 'Location' || getOwnPropertyDescriptor(holder, key)?.set)
      return guardedProperty(word, name);
    return word === 'mockValue' || word === 'mockConstruction' ? frozenTarget(word) : fixedMember(name);
  },
  keepsOnlyText: false,
};

/** It turns what is defined on it into a string, so only `mockValue` can work, and only on its entries. */
function textStore(name: 'process.env' | 'Storage', includes: HolderKind['includes']): HolderKind {
  return {
    ...ORDINARY,
    includes,
    check(word, holder, key): void {
      const isEntry = key !== undefined && (hasOwn(holder, key) || !(key in holder));
      if (word !== 'mockValue' || !isEntry) throw keepsNothing(word, name);
    },
    keepsOnlyText: true,
  };
}

const BUILT_IN: readonly HolderKind[] = [
  textStore('process.env', (holder) => holder === host?.env),
  textStore('Storage', (holder) => tagOf(holder) === 'Storage' && !hasOwn(holder, 'constructor')),
  {
    ...ORDINARY,
    includes: (holder) => tagOf(holder) === 'Module',
    check(word): never {
      throw moduleNamespace(word);
    },
  },
];

/** A kind whose properties are a module's bindings: plain values, whatever getters hand them out, that cannot be added or removed. */
export function bindingsKind(
  includes: HolderKind['includes'],
  assign: (holder: object, key: Key, value: unknown) => boolean,
): HolderKind {
  return {
    ...ORDINARY,
    includes,
    canChange: () => true,
    read(holder, key): PropertyDescriptor | undefined {
      const descriptor = getOwnPropertyDescriptor(holder, key);
      return descriptor?.get ? { value: attempt((): unknown => get(holder, key))?.value } : descriptor;
    },
    write: (holder, key, descriptor) =>
      descriptor !== undefined &&
      'value' in descriptor &&
      key in holder &&
      assign(holder, key, descriptor.value),
    isFixed: () => true,
    refusal: (_word, _holder, _key, name) => fixedMember(name),
  };
}

/** Adds a kind, which is asked before those added later and before the core's own. Adding a name again replaces it. */
export function registerHolderKind(name: string, kind: HolderKind): void {
  state.holderKinds.set(name, kind);
}

export function kindOf(holder: object): HolderKind {
  return during(
    'printing',
    () => [...state.holderKinds.values(), ...BUILT_IN].find((kind) => kind.includes(holder)) ?? ORDINARY,
  );
}
