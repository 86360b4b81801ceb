import { Role } from '../protocol.js';
import { createRequire, readFileSync } from './built-ins.js';
import { cached } from './parse-cache.js';
import { rewrite, VISITOR } from './rewrite.js';

const { stringify } = JSON;

/** Marks the URL under which a facade imports the CommonJS module itself. With a query, tsx would take it for another file. */
export const ORIGINAL = '#givenly-original';

/** The names under which Node gives the whole of `module.exports`. */
const WHOLE = ['default', ...(parseFloat(process.versions.node) > 23 ? ['module.exports'] : [])];

/** What an ES module imports from a CommonJS one is a copy that nothing can change. This module holds such copies in bindings. */
export function facadeFor(url: string, file: string, source: string | undefined): string {
  const names = [...new Set([...WHOLE, ...exportsOf(file, source, new Set())])].map((name) =>
    stringify(name),
  );
  const original = stringify(url + ORIGINAL);
  const copies = names.map((name, index) => `let $${index}=original[${name}];export{$${index} as ${name}};`);
  const visits = names.map((name, index) => {
    const facts =
      index < WHOLE.length ? Role.EXPORTED : `${Role.EXPORTED | Role.TAKEN},${name},original.default`;
    return `$${index}=${VISITOR}($${index},${facts});`;
  });
  const code = `import*as original from${original};export*from${original};${copies.join('')}`;
  const plan = { isEsModule: true, edits: [], fields: `visit(${VISITOR}){${visits.join('')}}` };
  // With no name of a file, coverage tools pass it by.
  return `${rewrite(code, '', plan)}\n//# sourceURL=givenly:facade`;
}

function exportsOf(file: string, known: string | undefined, seen: Set<string>): string[] {
  if (seen.has(file) || /\.(?:json|node)$/.test(file)) return [];
  seen.add(file);
  const source = known ?? readFileSync(file, 'utf8');
  const { exports, reexports } = cached('exports', file, source, ({ lexExports }) => lexExports(source));
  return exports.concat(
    ...reexports.map((path) => {
      try {
        return exportsOf(createRequire(file).resolve(path), undefined, seen);
      } catch {
        // Node, too, passes over a re-export that it cannot find, or that is one of its own modules.
        return [];
      }
    }),
  );
}
