import type { ExportDefaultDeclaration, ImportDeclaration, Program } from 'acorn';
import { DEFAULT, type Plan } from './bindings.js';

// Vitest runs modules itself, and treats two kinds of default differently from Node.

const { stringify } = JSON;

/** Vitest's coverage would count a binding in the place of `export default value` as a statement, so that export is left as it is. */
export function takeDefaultExpression(program: Program): string {
  const isExpression = ({ declaration }: ExportDefaultDeclaration): boolean =>
    !declaration.type.endsWith('Declaration');
  const index = program.body.findIndex(
    (statement) => statement.type === 'ExportDefaultDeclaration' && isExpression(statement),
  );
  if (index < 0) return '';
  program.body.splice(index, 1);
  return `var ${DEFAULT};try{${DEFAULT}=__vite_ssr_exports__.default;({}).constructor.defineProperty(__vite_ssr_exports__,"default",{get:()=>${DEFAULT}})}catch{}`;
}

/** Vitest copies a package's default export where nothing can change it. Each importer gets a binding for it, on the line that this gives. */
export async function bindPackageDefaults(
  source: string,
  { body }: Program,
  plan: Plan,
  isPackage: (specifier: string) => Promise<boolean>,
): Promise<string> {
  let line = '';
  for (const statement of body) {
    if (statement.type !== 'ImportDeclaration' || statement.attributes?.length) continue;
    const specifier = statement.specifiers.find(isDefault);
    const from = String(statement.source.value);
    if (!specifier || !(await isPackage(from))) continue;
    const isAlone = specifier.type === 'ImportDefaultSpecifier' && statement.specifiers.length === 1;
    const end = isAlone
      ? statement.source.start
      : specifier.end + (/^\s*,/.exec(source.slice(specifier.end, statement.end))?.[0].length ?? 0);
    const { name } = specifier.local;
    plan.edits.push([specifier.start, source.slice(specifier.start, end).replace(/[^\r\n]/g, ' ')]);
    plan.names.push(name);
    line += `import ${DEFAULT}${name} from ${stringify(from)};let ${name}=${DEFAULT}${name};`;
  }
  plan.edits.sort(([one], [other]) => one - other);
  return line;
}

function isDefault(specifier: ImportDeclaration['specifiers'][number]): boolean {
  return (
    specifier.type === 'ImportDefaultSpecifier' ||
    (specifier.type === 'ImportSpecifier' &&
      'name' in specifier.imported &&
      specifier.imported.name === 'default')
  );
}

/** The source map of code that has only moved down by one line. */
export function mapOfNewFirstLine(source: string, file: string): object {
  const lines = source.split('\n').map((text) => text.length);
  // Each line starts by going one line down and back to column 0, and then maps every column to itself.
  const mappings = lines.map(
    (length, index) => `AA${index > 0 ? `C${vlq(-(lines[index - 1] ?? 0))}` : 'AA'}${',CAAC'.repeat(length)}`,
  );
  return { version: 3, sources: [file], names: [], mappings: `;${mappings.join(';')}` };
}

function vlq(value: number): string {
  const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  let text = '';
  for (let rest = value < 0 ? -value * 2 + 1 : value * 2; text === '' || rest > 0; rest >>= 5)
    text += DIGITS.charAt((rest & 31) | (rest > 31 ? 32 : 0));
  return text;
}
