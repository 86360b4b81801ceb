import { getOwnPropertyDescriptor, keys, tryDefineProperty } from '../../src/language/intrinsics.js';
import type { AnyFunction } from '../../src/language/types.js';
import { featureState } from '../../src/model/features.js';
import { standInOf } from '../../src/real-objects/stand-ins.js';
import { Role } from './protocol.js';

/** Whether a stand-in goes into every binding that holds the function, or only into the imports and exports of the project's modules. */
export type Reach = 'project' | 'everywhere';

export interface Replacement {
  readonly standIn: AnyFunction;
  readonly reach: Reach;
}

/** Whether a stand-in goes into a binding of this role, in a module other than the one that exports it. */
export function reaches(reach: Reach, role = 0): boolean {
  return reach === 'everywhere' || (role & (Role.REQUIRED | Role.TAKEN | Role.TAKEN_BY_PATH)) !== 0;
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
