import { get } from '../../src/language/intrinsics.js';
import { during } from '../../src/model/activity.js';
import { changedExport } from './copied-values.js';
import { adopt, isInteropCopy, keysHolding } from './interop-copies.js';
import { idOfExports, isOfProject, modules, realOf, visit } from './loaded-modules.js';
import { missed } from './messages.js';
import type { LoadedModule } from './protocol.js';
import { noteArrival } from './reloads.js';
import { bringUpToDate, reaches, replacements, upToDate } from './replacements.js';

/** From now on, each module that has run is looked at, and Vitest's views show mocks. */
export function watchArrivals(): void {
  during('printing', () => modules.filter(isOfProject).forEach(adopt));
  modules.push = (module): number => {
    modules[modules.length] = module;
    if (isOfProject(module)) during('printing', () => welcome(module));
    return modules.length;
  };
  modules.show = (value, behind, key, isNative): unknown => {
    // An ES package in a vm pool is not rewritten, so its own modules would go on using the real thing.
    if (isNative && !idOfExports(get(behind, 'default'))) return value;
    const changed = changedExport(behind, key);
    return upToDate(changed ? changed.value : value);
  };
}

/** A module that was still running when a mock was made, such as the spec file itself, has yet to get it. */
function welcome(module: LoadedModule): void {
  adopt(module);
  noteArrival(module);
  if (replacements.size === 0) return;
  const isOutdated = (value: unknown): boolean =>
    replacements.has(realOf(value)) && upToDate(value) !== value;
  visit(module, (value, role) => {
    if (typeof value === 'object' && value && isInteropCopy(value)) bringUpToDate(value);
    const reach = replacements.get(realOf(value))?.reach;
    return reach && reaches(reach, role) ? upToDate(value) : value;
  });
  if (!module.copiedBy) return;
  const imported: unknown[] = [];
  module.imports?.((value, isNamespace) => {
    imported.push(
      isNamespace ? [...replacements.keys()].find((real) => keysHolding(value, real).length > 0) : value,
    );
  });
  const outdated = imported.find(isOutdated) as { name: string } | undefined;
  if (outdated) throw missed(outdated.name, { file: module.file, cause: module.copiedBy });
}
