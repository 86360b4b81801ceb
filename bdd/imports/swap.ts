import { get, getOwnPropertyDescriptor, tryDefineProperty } from '../../src/language/intrinsics.js';
import { attempt } from '../../src/language/reflection.js';
import type { AnyFunction, Key } from '../../src/language/types.js';
import { featureState } from '../../src/model/features.js';
import { syncNodeModules } from '../../src/real-objects/changes.js';
import { standInOf } from '../../src/real-objects/stand-ins.js';
import { realOf, visit } from './loaded-modules.js';
import type { Miss } from './messages.js';
import { surveyFor, type Places } from './places.js';
import { reaches, replacements, type Reach } from './replacements.js';
import { unreachedCopy } from './unreached.js';

/** The stand-ins that have been in place. One that comes again is being put back, after a later one. */
const used = featureState('used stand-ins', new WeakSet<object>());

/** Whether the one value is a function, and the other a stand-in for it, or both are stand-ins for one. */
export function isSwap(from: unknown, to: unknown): boolean {
  return (
    typeof from === 'function' && realOf(from) === realOf(to) && Boolean(standInOf(from) ?? standInOf(to))
  );
}

/** Makes every module that holds `from` hold `to`. If one is out of reach, nothing changes, and this says which. */
export function swap(from: AnyFunction, to: AnyFunction, key: Key, reach: Reach): Miss | undefined {
  const real = realOf(from);
  const { places, held } = surveyFor(real, reach);
  const isActive = standInOf(to)?.change.isActive === true;
  if (!isActive || used.has(to))
    return void move(places, (value) => value === from, isActive ? to : (real as AnyFunction), reach);

  const isOutdated = (value: unknown): boolean =>
    value === from ||
    value === real ||
    (realOf(value) === real && standInOf(value)?.change.isActive === false);
  move(places, isOutdated, to, reach);
  used.add(to);
  if (reach === 'project') return undefined;
  const names = [...new Set([key, ...places.properties.map((property) => property.key)])];
  const miss = missedImport(places, held, names, isOutdated) ?? unreachedCopy(exportersIn(places), real);
  if (miss) move(places, (value) => value === to, from, reach);
  return miss;
}

function move(
  { holders, wholes, properties }: Places,
  isMoved: (value: unknown) => boolean,
  to: AnyFunction,
  reach: Reach,
): void {
  for (const module of holders) {
    const isExporter = properties.some(({ id }) => id !== '' && id === module.file);
    visit(module, (value, role) => (isMoved(value) && (isExporter || reaches(reach, role)) ? to : value));
  }
  for (const [, module] of wholes) if (isMoved(module.exports)) attempt(() => (module.exports = to));
  for (const { holder, key, id } of properties) {
    const places =
      id.startsWith('node:') && getOwnPropertyDescriptor(globalThis, key) ? [holder, globalThis] : [holder];
    // Some of Node's exports, such as setTimeout, are globals as well.
    for (const place of places) {
      const own = getOwnPropertyDescriptor(place, key);
      if (isMoved(own?.get && !id ? get(place, key) : own?.value))
        tryDefineProperty(place, key, { value: to });
    }
  }
  if (properties.some(({ id }) => id.startsWith('node:'))) syncNodeModules();
  if (standInOf(to)) replacements.set(realOf(to), { standIn: to, reach });
  else replacements.delete(to);
}

/** Reads what the project's modules import, as they would. */
function missedImport(
  { importers }: Places,
  held: Map<object, { readonly file: string; readonly copiedBy?: Miss['cause'] }>,
  names: Key[],
  isOutdated: (value: unknown) => boolean,
): Miss | undefined {
  for (const { file, copiedBy, imports } of importers) {
    let isMissed = false;
    imports?.((value) => (isMissed ||= isOutdated(value)));
    if (isMissed) return { file, cause: copiedBy ?? 'fixed' };
  }
  for (const [module, { file, copiedBy }] of held)
    if (names.some((name) => attempt(() => name in module && isOutdated(get(module, name)))?.value))
      return { file, cause: copiedBy ?? 'fixed' };
  return undefined;
}

function exportersIn({ wholes, properties }: Places): { id: string; key?: Key }[] {
  return [...wholes.map(([id]) => ({ id })), ...properties.filter(({ id }) => id)];
}
