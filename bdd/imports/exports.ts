import { get, getOwnPropertyDescriptor, keys } from '../../src/language/intrinsics.js';
import { attempt, isObject, put } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import { during } from '../../src/model/activity.js';
import { featureState } from '../../src/model/features.js';
import { isChanged } from '../../src/real-objects/stand-ins.js';
import './holder-kinds.js';
import { isSetUp, modules, realOf } from './loaded-modules.js';
import { importsNotSetUp, missed, notExported, readOnlyExport } from './messages.js';
import { surveyFor, type Places } from './places.js';
import { isPackage } from './protocol.js';
import { unreachedCopy } from './unreached.js';

/** By the function that it mocks, the object on which `mockImport` patches it. */
const holders = featureState('import holders', new WeakMap<object, object>());

/** A namespace with the function as its one export, so that mocking an import is mocking a method. Refuses what is no export. */
export function holderOfExport(
  word: string,
  fn: AnyFunction,
): { holder: object; key: string; isNodes: boolean } {
  if (!isSetUp()) throw importsNotSetUp(word, modules.obstacle);
  const real = realOf(fn) as AnyFunction;
  const key = (typeof real.name === 'string' && real.name) || 'default';
  const isNodes = during('printing', () => {
    const { places } = surveyFor(real, 'everywhere');
    checkExport(word, real, key, places);
    return places.properties.some(({ id }) => id.startsWith('node:'));
  });
  const holder = holders.get(real) ?? { [Symbol.toStringTag]: 'Module' };
  holders.set(real, holder);
  return { holder: isChanged(holder) ? holder : put(holder, key, fn), key, isNodes };
}

function checkExport(word: string, real: AnyFunction, name: string, places: Places): void {
  const unparsed = unreachedCopy([], real);
  if (unparsed) throw missed(name, unparsed);
  const exporters = places.properties.filter(({ id }) => id);
  for (const { holder, key, id } of exporters) {
    const { writable, configurable } = getOwnPropertyDescriptor(holder, key) ?? {};
    if (!writable && !configurable) throw readOnlyExport(word, name, id);
  }
  // Its own module's calls would not be seen.
  const early = [...exporters.map(({ id }) => id), ...places.wholes.map(([file]) => file)].find(
    (file) =>
      !file.startsWith('node:') && !isPackage(file) && !modules.some((module) => module.file === file),
  );
  if (early) throw missed(name, { file: early, cause: 'early' });
  const count = places.properties.length + places.wholes.length + places.importers.size;
  if (count === 0 && !places.isExported && !isBehindGetter(real, places)) throw notExported(word, name);
}

/** Compilers to CommonJS export a binding through a getter. */
function isBehindGetter(real: AnyFunction, { holders }: Places): boolean {
  return [...holders].some(({ module }) => {
    const exports = module && module.exports;
    return (
      isObject(exports) &&
      keys(exports).some((key) => realOf(attempt((): unknown => get(exports, key))?.value) === real)
    );
  });
}
