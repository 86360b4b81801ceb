import { getOwnPropertyDescriptor, keys, tryDefineProperty } from '../../src/language/intrinsics.js';
import type { AnyFunction } from '../../src/language/types.js';
import { featureState } from '../../src/model/features.js';
import { standInOf } from '../../src/real-objects/stand-ins.js';

/** Whose bindings a stand-in goes into. What a package exports, or has a compiler's copy of, counts as the package's. */
export type Reach = 'project' | 'everywhere';

export interface Replacement {
  readonly standIn: AnyFunction;
  readonly reach: Reach;
}

/** The stand-ins that modules are to hold now, by the real function. */
export const replacements = featureState('import replacements', new Map<unknown, Replacement>());

/** What a module of the project is to hold in the place of this value, which it may have copied before or during a test. */
export function upToDate(value: unknown): unknown {
  if (typeof value !== 'function') return value;
  const standIn = standInOf(value);
  if (standIn?.change.isActive) return value;
  const real = standIn?.real ?? value;
  return replacements.get(real)?.standIn ?? real;
}

export function bringUpToDate(copy: object): void {
  for (const key of keys(copy)) {
    const value: unknown = getOwnPropertyDescriptor(copy, key)?.value;
    if (typeof value === 'function') tryDefineProperty(copy, key, { value: upToDate(value) });
  }
}
