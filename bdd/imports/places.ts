import { get, getOwnPropertyDescriptor, keys } from '../../src/language/intrinsics.js';
import { attempt, isObject } from '../../src/language/reflection.js';
import { featureState } from '../../src/model/features.js';
import { isMadeDouble } from '../../src/real-objects/stand-ins.js';
import { currentSweep } from '../../src/real-objects/sweep.js';
import { adopt, knownCopies, isInteropCopy } from './interop-copies.js';
import {
  builtIns,
  commonJsModules,
  idOfExports,
  modules,
  modulesWithCopies,
  realOf,
  visit,
} from './loaded-modules.js';
import { isPackage, Role, type CommonJsModule, type LoadedModule } from './protocol.js';
import type { Reach } from './replacements.js';

/** A property of a module's exports, or of a compiler's copy of them. `id` is the module's file or Node's name, and empty for a copy. */
export interface Property {
  readonly holder: object;
  readonly key: string;
  readonly id: string;
}

/** Where modules hold one function, or stand-ins for it. */
export interface Places {
  /** Modules that have it in a top-level binding. */
  readonly holders: Set<LoadedModule>;
  /** Modules of the project that import it. */
  readonly importers: Set<LoadedModule>;
  readonly properties: Property[];
  /** CommonJS modules whose `module.exports` it is. */
  readonly wholes: [file: string, module: CommonJsModule][];
  /** Whether an ES module exports a binding that has it. */
  isExported: boolean;
}

export interface Survey {
  readonly places: Map<unknown, Places>;
  /** The namespaces and `require` results that modules of the project hold, each with one such module. */
  readonly held: Map<object, LoadedModule>;
}

/** What has been found in a sweep. `only` is the one function that was looked for. */
const surveys = featureState(
  'import surveys',
  new WeakMap<object, { [R in Reach]?: Survey & { only: unknown } }>(),
);

/** Looks through the modules. A sweep that asks about a second function gets one survey of them all. */
export function surveyFor(real: unknown, reach: Reach): { places: Places; held: Survey['held'] } {
  const sweep = currentSweep() ?? {};
  const ofSweep = surveys.get(sweep) ?? {};
  let found = ofSweep[reach];
  if (!found || (found.only !== undefined && found.only !== real)) {
    const only = found ? undefined : real;
    found = { ...survey(only, reach), only };
    surveys.set(sweep, { ...ofSweep, [reach]: found });
  }
  return { places: found.places.get(real) ?? nowhere(), held: found.held };
}

function nowhere(): Places {
  return { holders: new Set(), importers: new Set(), properties: [], wholes: [], isExported: false };
}

function survey(only: unknown, reach: Reach): Survey {
  const found: Survey = { places: new Map(), held: new Map() };
  const placesOf = (value: unknown): Places | undefined => {
    if (typeof value !== 'function') return undefined;
    const real = realOf(value);
    if (only !== undefined && real !== only) return undefined;
    if (!found.places.has(real)) found.places.set(real, nowhere());
    return found.places.get(real);
  };
  const seen = new Set<unknown>();
  const lookInto = (given: unknown, id: string, hasSafeGetters = false): void => {
    const holder = realOf(given);
    if (!isObject(holder) || seen.has(holder) || isMadeDouble(holder) || holder === globalThis) return;
    seen.add(holder);
    attempt(() => {
      for (const key of keys(holder)) {
        const value: unknown = hasSafeGetters
          ? get(holder, key)
          : getOwnPropertyDescriptor(holder, key)?.value;
        placesOf(value)?.properties.push({ holder, key, id });
      }
    });
  };

  if (reach === 'everywhere') for (const [name, exports] of builtIns()) lookInto(exports, `node:${name}`);
  const reached = reach === 'everywhere' ? modules : modulesWithCopies();
  const exporters =
    reach === 'everywhere'
      ? commonJsModules()
      : reached.flatMap(({ file, module }) => (module ? [[file, module] as const] : []));
  for (const [file, module] of exporters) {
    placesOf(module.exports)?.wholes.push([file, module]);
    if (!file.endsWith('.json')) lookInto(module.exports, file);
  }
  for (const module of reached) {
    adopt(module);
    visit(module, (value, role = 0) => {
      const places = placesOf(value);
      places?.holders.add(module);
      if (places && role & Role.EXPORTED) places.isExported = true;
      if (!isObject(value)) return value;
      const isModule = (role & (Role.REQUIRED | Role.INTEROP)) !== 0;
      // What `jest.mock` hands out is in no cache.
      if (isInteropCopy(value) || (isModule && idOfExports(value) === '')) lookInto(value, '');
      if (isModule && !isPackage(module.file) && !isMadeDouble(value)) found.held.set(value, module);
      return value;
    });
    module.imports?.((value, isNamespace) => {
      if (isNamespace) found.held.set(value as object, module);
      else placesOf(value)?.importers.add(module);
    });
    lookInto(module.namespace, '', true);
  }
  for (const copy of knownCopies()) lookInto(copy, '');
  return found;
}
