import { builtInModule, getOwnPropertyDescriptor, keys } from '../../src/language/intrinsics.js';
import { attempt, isObject } from '../../src/language/reflection.js';
import type { Key } from '../../src/language/types.js';
import { featureState } from '../../src/model/features.js';
import { commonJsModules, modules } from './loaded-modules.js';
import type { Miss } from './messages.js';
import { isOffLimits, isPackage } from './protocol.js';

// Some modules of a project hold copies that nothing can change: those that did not pass through the set-up, and ES modules
// whose imports Jest or `require` has copied. Only their source tells what they hold.

interface Import {
  /** The file, or Node's name, of the module. */
  readonly id: string;
  /** The text that names what is taken: empty for the whole of `module.exports`, and `*` for any export. */
  readonly taken: string;
  readonly isRequire: boolean;
}

interface Suspect extends Miss {
  readonly source: string;
  readonly imports: Import[];
}

const ES_IMPORT =
  /\b(?:import|export)\b\s*([^'"`;()=]*?)\s*\bfrom\s*['"]([^'"\n]+)['"]|\bimport\(\s*['"]([^'"\n]+)['"]/g;
const REQUIRE = /(?:(\{[^{}]*\})\s*=\s*|(ildcard)\()?\brequire\(\s*['"]([^'"\n]+)['"]\s*\)(?:\.([\w$]+))?/g;

const found = featureState('unreached modules', {
  stamp: '',
  suspects: [] as Suspect[],
  sources: new Map<string, string>(),
});

/** A module out of reach that has copied one of these exports. One with no key is the whole of `module.exports`. */
export function unreachedCopy(exports: { id: string; key?: Key }[], real?: unknown): Miss | undefined {
  const { toString } = Function.prototype;
  return suspects().find(({ file, cause, source, imports }) => {
    // A file that did not parse may define the function, or call it by a binding of its own.
    if (cause === 'syntax' && typeof real === 'function' && source.includes(toString.call(real))) return true;
    if (isPackage(file)) return false;
    return imports.some(({ id, taken, isRequire }) => {
      // Node keeps ES imports of its own modules up to date.
      if (id.startsWith('node:') && !isRequire && cause !== 'Jest') return false;
      const words = taken.split(/[^\w$*]+/);
      return exports.some(
        ({ id: exporter, key }) =>
          exporter === id && (key === undefined || words.includes('*') || words.includes(String(key))),
      );
    });
  });
}

function suspects(): Suspect[] {
  const reports = modules.reports?.() ?? [];
  const stamp = `${modules.length} ${reports.length}`;
  if (found.stamp === stamp) return found.suspects;
  // A module is listed at its end, so one that is still running is known only by its report.
  const listed = new Set(
    [...modules, ...reports.filter(({ isRewritten }) => isRewritten)].map(({ file }) => file),
  );
  const commonJs = new Map(commonJsModules());
  const isUnlisted = (file: string): boolean =>
    !listed.has(file) && !isOffLimits(file, modules.toolFolders) && /\.[cm]?[jt]sx?$/.test(file);
  const misses = new Map<string, Miss>();
  const add = (miss: Miss): void => void (misses.has(miss.file) || misses.set(miss.file, miss));

  for (const { file, fault } of reports) if (fault && isUnlisted(file)) add({ file, cause: 'syntax', fault });
  for (const { file, copiedBy } of modules) if (copiedBy && !isPackage(file)) add({ file, cause: copiedBy });
  for (const { file } of reports) if (isUnlisted(file) && !commonJs.has(file)) add({ file, cause: 'early' });
  for (const [file, { exports, loaded }] of commonJs)
    if (loaded && !isPackage(file) && isUnlisted(file) && offersCode(exports)) add({ file, cause: 'early' });

  const all: Suspect[] = [];
  // The loop meets those that it adds: what an unreached ES module imports is unreached too, unless it is listed.
  for (const miss of misses.values()) {
    const source = sourceOf(miss.file);
    const imports = isPackage(miss.file)
      ? []
      : importsIn(miss.file, source).filter(({ isRequire }) => !isRequire || !listed.has(miss.file));
    all.push({ ...miss, source, imports });
    for (const { id, isRequire } of imports)
      if (miss.cause === 'require' && !isRequire && !isPackage(id) && isUnlisted(id) && !commonJs.has(id))
        add({ file: id, cause: 'require' });
  }
  [found.stamp, found.suspects] = [stamp, all];
  return all;
}

/** A runner's config is loaded before the set-up too, and has nothing that a test would call. */
function offersCode(exports: unknown): boolean {
  if (!isObject(exports)) return false;
  const isCode = ({ value, get }: PropertyDescriptor = {}): boolean =>
    typeof value === 'function' || get !== undefined;
  return (
    typeof exports === 'function' ||
    keys(exports).some((key) => isCode(getOwnPropertyDescriptor(exports, key)))
  );
}

function sourceOf(file: string): string {
  const source =
    found.sources.get(file) ?? attempt(() => builtInModule?.('fs').readFileSync(file, 'utf8'))?.value ?? '';
  found.sources.set(file, source);
  return source;
}

function importsIn(file: string, source: string): Import[] {
  const loader = builtInModule?.('module');
  const locate = (path: string, taken: string, isRequire: boolean): Import[] => {
    const id = loader?.isBuiltin(path)
      ? path.replace(/^(?:node:)?/, 'node:')
      : attempt(() => loader?.createRequire(file).resolve(path))?.value;
    return id ? [{ id, taken, isRequire }] : [];
  };
  return [
    ...[...source.matchAll(ES_IMPORT)].flatMap(([, clause = '*', path, dynamicPath = '']) =>
      /^type\b/.test(clause) ? [] : locate(path ?? dynamicPath, /[{*].*/s.exec(clause)?.[0] ?? '', false),
    ),
    ...[...source.matchAll(REQUIRE)].flatMap(([, pattern, helper, path = '', member]) =>
      locate(path, pattern ?? member ?? (helper ? '*' : ''), true),
    ),
  ];
}
