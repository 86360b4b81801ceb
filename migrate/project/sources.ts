import { dirname } from 'node:path';
import { MESSAGES } from '../messages.js';
import { REASONS } from '../reasons.js';
import { parseSource, type Source } from '../syntax/source.js';
import { isWritable, readText, scriptsIn } from './disk.js';
import { folderWith } from './git.js';
import { resolverFor, specifiersIn } from './specifiers.js';

export interface Skipped {
  readonly path: string;
  readonly reason: string;
}

export interface Project {
  readonly sources: Source[];
  /** Files among the paths that are left alone. */
  readonly skipped: Skipped[];
  readonly resolve: (specifier: string, from: string) => string | undefined;
}

const NAMES_A_LIBRARY = /['"](sinon|(@[^/'"]+\/)?ts-mockito)(\/[^'"]*)?['"]|^[^/*\n]*\bsinon\.\w+[(.]/m;
const USES_A_STUB = /\.(returns|resolves|callsFake|withArgs|yields|restore|resetHistory)\(/;
const EXPORTS = /^\s*export\b|\bexports\b/m;
const HAS_TESTS = /^\s*(describe|it|test|suite)[.(]/m;
const NOT_SOURCE = /^(node_modules|dist|build|out|coverage|\..*)$/;

/**
 * Parses the files at `paths` that may have to change. Other files of the project that share doubles with those are parsed
 * too, and locked.
 */
export function readProject(
  paths: readonly string[],
  isUncommitted: (path: string) => boolean,
  onProgress: (done: number) => void,
): Project {
  const given = new Set(paths);
  const skipped: Skipped[] = [];
  const roots = new Set(
    [...new Set(paths.map(dirname))].map((folder) => folderWith('package.json', folder) ?? folder),
  );
  const texts = new Map<string, string>();
  for (const path of new Set([
    ...paths,
    ...[...roots].flatMap((root) => scriptsIn(root, () => undefined, NOT_SOURCE)),
  ])) {
    try {
      texts.set(path, readText(path));
    } catch (error) {
      if (given.has(path)) skipped.push({ path, reason: (error as Error).message });
    }
  }
  const resolve = resolverFor([...texts.keys()]);
  const wanted = connectedTo(paths, texts, resolve);

  const sources: Source[] = [];
  const unreadable: string[] = [];
  for (const path of wanted) {
    const text = texts.get(path) as string;
    const refusal = !given.has(path)
      ? undefined
      : isUncommitted(path)
        ? MESSAGES.uncommitted
        : isWritable(path)
          ? undefined
          : MESSAGES.readOnly;
    try {
      sources.push(parseSource(path, text, given.has(path) ? refusal : REASONS.outsidePaths));
    } catch (error) {
      unreadable.push(path);
      if (given.has(path)) skipped.push({ path, reason: MESSAGES.doesNotParse((error as Error).message) });
    }
    onProgress((sources.length + unreadable.length) / wanted.size);
  }
  // What such a file does with the doubles that it imports is unknown.
  const locks = new Map(
    unreadable.flatMap((path) =>
      specifiersIn(texts.get(path) as string).map(
        (each) => [resolve(each, path), REASONS.unreadableImporter(path)] as const,
      ),
    ),
  );
  return {
    sources: sources.map((source) => ({ ...source, lock: source.lock ?? locks.get(source.path) })),
    skipped,
    resolve,
  };
}

function connectedTo(
  paths: readonly string[],
  texts: ReadonlyMap<string, string>,
  resolve: Project['resolve'],
): Set<string> {
  const has = (path: string, pattern: RegExp): boolean => pattern.test(texts.get(path) ?? '');
  const imports = new Map<string, string[]>();
  const importers = new Map<string, string[]>();
  for (const [path, text] of texts) {
    imports.set(
      path,
      specifiersIn(text).flatMap((specifier) => resolve(specifier, path) ?? []),
    );
    for (const imported of imports.get(path) as string[]) {
      if (!importers.has(imported)) importers.set(imported, []);
      importers.get(imported)?.push(path);
    }
  }
  // Doubles come from the files that name a library, and pass through those that import such a file.
  const carriers = new Set([...texts.keys()].filter((path) => has(path, NAMES_A_LIBRARY)));
  for (const path of carriers)
    if (has(path, EXPORTS)) for (const importer of importers.get(path) ?? []) carriers.add(importer);

  const wanted = new Set(paths.filter((path) => carriers.has(path)));
  const given = new Set(paths);
  const usesSinon = [...wanted].some((path) => has(path, /\bsinon\b/));
  // A file of hooks may restore sinon's default sandbox for all.
  for (const path of carriers)
    if (usesSinon && !has(path, HAS_TESTS) && has(path, /sinon\.(restore|reset)|\.sinon\s*=/i))
      wanted.add(path);
  // It may also put stubs where any spec finds them, with no import.
  if ([...wanted].some((path) => has(path, /\bsinon\.(stub|spy|create)/) && !has(path, HAS_TESTS)))
    for (const path of texts.keys()) if (has(path, USES_A_STUB) && has(path, HAS_TESTS)) wanted.add(path);
  for (const path of wanted) {
    for (const imported of imports.get(path) as string[])
      if (carriers.has(imported) || (carriers.has(path) && has(imported, USES_A_STUB))) wanted.add(imported);
    if (given.has(path) || !has(path, NAMES_A_LIBRARY))
      for (const importer of carriers.has(path) ? (importers.get(path) ?? []) : []) wanted.add(importer);
  }
  return wanted;
}
