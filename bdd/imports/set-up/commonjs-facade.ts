import fs from 'node:fs';
import { createRequire } from 'node:module';
import { initSync, parse } from 'cjs-module-lexer';
import { rewrite } from './rewrite.js';

const { readFileSync } = fs;
const { stringify } = JSON;

/** Marks the URL under which a facade imports the CommonJS module itself. With a query, tsx would take it for another file. */
export const ORIGINAL = '#givenly-original';

/** What an ES module imports from a CommonJS one is a copy that nothing can change. This module holds such copies in bindings. */
export function facadeFor(url: string, file: string, source: string | undefined): string {
  initSync();
  const names = [...new Set(['default', ...exportsOf(file, source, new Set())])];
  const original = stringify(url + ORIGINAL);
  const bindings = names.map((_, index) => `$${index}`);
  const copies = names.map(
    (name, index) => `let $${index}=original[${stringify(name)}];export{$${index} as ${stringify(name)}};`,
  );
  const code = `import*as original from${original};export*from${original};${copies.join('')}`;
  // With no name of a file, coverage tools pass it by.
  return `${rewrite(code, '', { isEsModule: true, edits: [], names: bindings, exported: bindings })}\n//# sourceURL=givenly:facade`;
}

/** The names that Node finds, by the lexer that it uses. */
function exportsOf(file: string, source: string | undefined, seen: Set<string>): string[] {
  if (seen.has(file) || /\.(?:json|node)$/.test(file)) return [];
  seen.add(file);
  try {
    const { exports, reexports } = parse(source ?? readFileSync(file, 'utf8'));
    return [
      ...exports,
      ...reexports.flatMap((path) => exportsOf(createRequire(file).resolve(path), undefined, seen)),
    ];
  } catch {
    return [];
  }
}
