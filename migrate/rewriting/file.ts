import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { closest, parentOf } from '../syntax/nodes.js';
import { declarationOf, isReference } from '../syntax/scopes.js';
import type { Source } from '../syntax/source.js';
import { code, joined, Written, type Code, type Edit } from './code.js';
import { aliasesIn, removalOf, unusedDeclarations, type Alias } from './imports.js';
import { LOCAL_FUNCTIONS, SANDBOX_NAME } from './local-functions.js';
import { Printer } from './printer.js';
import { styleOf } from './style.js';

export interface Rewritten {
  readonly text: string;
  /** Where the old library is still named. */
  readonly leftovers: readonly Node[];
}

const WIDEST_IMPORT = 100;

/** Applies the edits, and brings the imports into line. `sandbox` makes a sandbox of the file's own. */
export function rewriteFile(flow: FileFlow, edits: readonly Edit[], sandbox: Code): Rewritten {
  const { source } = flow;
  const aliases = aliasesIn(flow);
  const references = aliases.flatMap((alias) => alias.references);
  if (edits.length === 0) return { text: source.text, leftovers: references };
  const style = styleOf(source);
  const whole = { start: 0, end: source.text.length };

  const words = new Set<string>();
  const draft = new Printer(source, style, edits, (word) => (words.add(word), word));
  draft.print(whole);
  for (const word of words) draft.print(SANDBOX_NAME.test(word) ? sandbox : (LOCAL_FUNCTIONS[word] ?? ''));
  const gone = unusedDeclarations(aliases, draft.kept);

  const imported = importedWords(source);
  const taken = takenNames(source, draft.kept);
  const nameOf = (word: string): string => imported.get(word) ?? freeName(word, taken);
  const wanted = [...words].filter((word) => !imported.has(word)).sort((a, b) => a.localeCompare(b, 'en'));
  const functions = wanted.flatMap((word) =>
    LOCAL_FUNCTIONS[word] ? [code`\n${LOCAL_FUNCTIONS[word]}\n`] : [],
  );
  const sandboxes = wanted.filter((word) => SANDBOX_NAME.test(word));
  const names = wanted.filter((word) => !LOCAL_FUNCTIONS[word] && !SANDBOX_NAME.test(word));

  const anchor = anchorOf(source, aliases);
  const header: Code[] = names.length > 0 ? [importOf(names, nameOf, isModule(source, anchor))] : [];
  const isReplaced = header.length > 0 && gone.has(anchor);
  const more = [...gone]
    .filter((node) => !isReplaced || node !== anchor)
    .map((node) => removalOf(source.text, node, gone));
  if (isReplaced) more.push({ range: anchor, code: header });
  else if (header.length > 0) more.push(before(anchor, header));
  if (sandboxes.length > 0) {
    const { body } = source.program;
    const next = body.slice(body.indexOf(anchor as never)).find((node) => !isImport(node) && !gone.has(node));
    more.push(
      before(next as Node, [
        joined(
          sandboxes.map((name) => sandboxOf(nameOf(name), name, sandbox)),
          code`\n`,
        ),
        code`\n`,
      ]),
    );
  }

  const printer = new Printer(source, style, [...edits, ...more], nameOf);
  const text = printer.print(whole);
  const ending = functions.length > 0 && !/[\r\n]$/.test(text) ? style.newline : '';
  return {
    text: text + ending + printer.print(functions),
    leftovers: references.filter(({ start }) => draft.kept[start as number]),
  };

  /** Goes above the comments that stand directly on the statement. */
  function before(node: Node, lines: Code): Edit {
    let start = node.start as number;
    const isFirst = source.program.body[0] === node;
    for (const comment of source.comments.toReversed()) {
      const isAbove =
        (comment.end as number) <= start && /^(\r\n?|\n)$/.test(source.text.slice(comment.end, start));
      if (isAbove && !isFirst && comment.loc?.start.column === 0) start = comment.start as number;
    }
    return { range: { start, end: start }, code: code`${lines}\n` };
  }
}

/** sinon's default sandbox is one for the process, so a hook in one file may restore what another changed. */
function sandboxOf(name: string, word: string, sandbox: Code): Code {
  if (!word.startsWith('shared')) return code`const ${name} = ${sandbox};`;
  const store = code`«(»globalThis« as any)».sharedMockSandbox`;
  return code`const ${name} = ${store} || (${store} = ${sandbox});`;
}

const isImport = (node: Node): boolean =>
  node.type === 'ImportDeclaration' || node.type === 'TSImportEqualsDeclaration';

/** The statement that givenly's import goes before, or takes the place of. */
function anchorOf({ program }: Source, aliases: readonly Alias[]): Node {
  const first = aliases[0]?.statement;
  const top = first && closest(first, (node) => parentOf(node) === program);
  const isLate =
    top !== first ||
    (top && !isImport(top) && program.body.slice(0, program.body.indexOf(top as never)).some(runsTests));
  return top && !isLate ? top : (program.body[0] as Node);
}

const runsTests = (node: Node): boolean =>
  node.type === 'ExpressionStatement' && node.loc?.start.line !== node.loc?.end.line;

function isModule({ program, path, isTypeScript }: Source, anchor: Node): boolean {
  if (anchor.type === 'VariableDeclaration' && !isTypeScript && program.sourceType === 'script') return false;
  return program.sourceType === 'module' || /\.m[jt]s$/.test(path) || program.body.some(isImport);
}

function importOf(words: readonly string[], nameOf: (word: string) => string, asModule: boolean): Code {
  const entries = words.map((word) =>
    nameOf(word) === word ? word : `${word}${asModule ? ' as' : ':'} ${nameOf(word)}`,
  );
  const isLong = entries.join(', ').length > WIDEST_IMPORT;
  const list = new Written(isLong ? `{\n  ${entries.join(',\n  ')},\n}` : `{ ${entries.join(', ')} }`);
  return asModule ? code`import ${list} from 'givenly';` : code`const ${list} = require('givenly');`;
}

/** The words that the file imports from givenly already, under names that nothing hides. */
function importedWords({ program, nodes }: Source): Map<string, string> {
  const words = new Map<string, string>();
  for (const node of program.body) {
    if (node.type !== 'ImportDeclaration' || node.source.value !== 'givenly' || node.importKind === 'type')
      continue;
    for (const each of node.specifiers) {
      if (each.type !== 'ImportSpecifier' || each.imported.type !== 'Identifier') continue;
      const { name } = each.local;
      const isHidden = nodes.some(
        (other) =>
          other.type === 'Identifier' && other.name === name && declarationOf(name, other) !== each.local,
      );
      if (!isHidden) words.set(each.imported.name, name);
    }
  }
  return words;
}

function takenNames({ nodes }: Source, kept: Uint8Array): Set<string> {
  const taken = new Set<string>();
  for (const node of nodes) {
    if (node.type !== 'Identifier' || taken.has(node.name) || !kept[node.start as number]) continue;
    if (declarationOf(node.name, node) === node || isReference(node)) taken.add(node.name);
  }
  return taken;
}

function freeName(word: string, taken: ReadonlySet<string>): string {
  const prefixed = `givenly${word.charAt(0).toUpperCase()}${word.slice(1)}`;
  let name = word;
  for (let count = 1; taken.has(name); count++) name = count > 1 ? prefixed + count : prefixed;
  return name;
}
