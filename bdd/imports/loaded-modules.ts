import { builtInModule, entries, host } from '../../src/language/intrinsics.js';
import { attempt, isObject, tagOf } from '../../src/language/reflection.js';
import type { Key } from '../../src/language/types.js';
import { featureState } from '../../src/model/features.js';
import { nodeModules } from '../../src/real-objects/changes.js';
import { standInOf } from '../../src/real-objects/stand-ins.js';
import { circusState } from '../runners/detect.js';
import {
  isOffLimits,
  isPackage,
  moduleList,
  Role,
  type CommonJsModule,
  type LoadedModule,
  type Visitor,
} from './protocol.js';

export const modules = moduleList();

/** By what `require` gives, the file or Node's name of the module. That is empty where it is not known. */
const known = featureState('module exports', { ids: new WeakMap<object, string>(), loaded: -1 });

const takenKeys = featureState('taken keys', new WeakMap<LoadedModule, Set<Key>>());
const copiers = featureState('modules with copies', { seen: 0, list: [] as LoadedModule[] });

export function isSetUp(): boolean {
  return modules.reports !== undefined || modules.views !== undefined || modules.length > 0;
}

export function isOfProject({ file }: LoadedModule): boolean {
  return !isPackage(file);
}

/** A binding that is not initialized, or that has been frozen, ends the visit. */
export function visit(module: LoadedModule, visitor: Visitor): void {
  attempt(() => module.visit(visitor));
}

/** The keys of other modules' exports that a module has copied into its bindings. */
export function keysTakenBy(module: LoadedModule): ReadonlySet<Key> {
  let taken = takenKeys.get(module);
  if (!taken) {
    const found = (taken = new Set<Key>());
    visit(
      module,
      (value, role = 0, key) => ((key !== undefined || role & Role.TAKEN) && found.add(key ?? ''), value),
    );
    takenKeys.set(module, taken);
  }
  return taken;
}

/** The modules of the project that hold anything of another's but live imports, or that have a `module.exports`. */
export function modulesWithCopies(): LoadedModule[] {
  for (; copiers.seen < modules.length; copiers.seen++) {
    const module = modules[copiers.seen] as LoadedModule;
    if (isOfProject(module) && (module.module || module.holdsModules || keysTakenBy(module).size > 0))
      copiers.list.push(module);
  }
  return copiers.list;
}

/** The function that a stand-in took the place of. Any other value is itself. */
export function realOf(value: unknown): unknown {
  return standInOf(value)?.real ?? value;
}

/** CommonJS modules by file, rewritten or not, but for the runner's. A file that was loaded again is there more than once. */
export function commonJsModules(): [file: string, module: CommonJsModule][] {
  return allCommonJs().filter(([file]) => !isOffLimits(file, modules.toolFolders));
}

function allCommonJs(): [file: string, module: CommonJsModule][] {
  const cache = (modules.find(({ require }) => require && require.cache)?.require || ownRequire())?.cache;
  const files = new Map<CommonJsModule, string>();
  for (const [file, module] of entries(cache ?? {})) if (module) files.set(module, file);
  for (const { file, module } of modules) if (module) files.set(module, file);
  return [...files]
    .filter(([{ exports }]) => !isEsNamespace(exports))
    .map(([module, file]) => [file, module]);
}

/** An ES module that was required is in the cache too. */
function isEsNamespace(exports: unknown): boolean {
  return typeof exports === 'object' && attempt(() => tagOf(exports))?.value === 'Module';
}

function ownRequire(): NodeJS.Require | undefined {
  return circusState() ? undefined : builtInModule?.('module').createRequire('/');
}

/** The file, or Node's name, of the module for which `require` gives this value. */
export function idOfExports(value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  // Both lists only grow.
  const loaded =
    modules.length + ((host as { moduleLoadList?: string[] } | undefined)?.moduleLoadList?.length ?? 0);
  if (known.loaded !== loaded) {
    known.loaded = loaded;
    for (const [name, exports] of builtIns()) noteExports(exports, `node:${name}`);
    for (const [file, { exports }] of allCommonJs()) noteExports(exports, file);
  }
  return known.ids.get(realOf(value) as object);
}

/** Of two files that give the same object, the first is its home. */
export function noteExports(exports: unknown, id = ''): void {
  const real = realOf(exports);
  if (isObject(real) && real !== globalThis && !known.ids.get(real)) known.ids.set(real, id);
}

/** Node's own modules that are loaded, by name. */
export function builtIns(): [name: string, exports: unknown][] {
  return [...nodeModules(), ['process', host], ['console', console]];
}

/** What `require(path)` gives in a file, if it is loaded. Nothing is loaded for the asking. */
export function exportsAt({ require }: LoadedModule, path: string): unknown {
  return attempt((): unknown => {
    if (!require) return undefined;
    const id = require.resolve(path);
    return /^(?:node:)?\w+(?:\/\w+)?$/.test(id) ? require(path) : require.cache[id]?.exports;
  })?.value;
}
