import type { Rule } from 'eslint';
import type { File } from '../reading/file.js';
import { parentOf, rangeOf, unwrapped, type Node } from '../syntax/nodes.js';
import { isShared, readsOf, variableNamed, variableOf } from '../syntax/variables.js';

/** How to say a word of givenly, and the edits that make it known. */
export interface Naming {
  readonly text: string;
  readonly edits: readonly Rule.Fix[];
}

/** Says `word` in the place of `said`, and by the same means: a namespace, `lenient()`, an import or a `require`. */
export function namingInPlaceOf(file: File, said: Node, word: string): Naming | undefined {
  const { source } = file;
  const node = unwrapped(said);
  if (node.type === 'MemberExpression') {
    const owner = source.getText(node.object);
    return { text: `${node.object.type === 'AwaitExpression' ? `(${owner})` : owner}.${word}`, edits: [] };
  }
  const variable = variableOf(source, node);
  const binding = variable?.identifiers[0] && parentOf(variable.identifiers[0]);
  if (!variable || (binding?.type !== 'ImportSpecifier' && binding?.type !== 'Property')) return undefined;
  const list = parentOf(binding);
  const siblings = list.type === 'ImportDeclaration' ? list : parentOf(list);
  const known = source.getDeclaredVariables(siblings).find((each) => {
    const meaning = file.meaningOf(each.identifiers[0]);
    return meaning?.kind === 'word' && meaning.name === word;
  });
  const text = known?.name ?? word;
  if (variableNamed(source, text, node) !== known) return undefined;
  const uses = readsOf(variable);
  const isLastUse = uses.length === 1 && !isShared(variable);
  const [start, end] = rangeOf(binding);
  if (known) return { text, edits: isLastUse ? [removalOf(file, binding)] : waitingTurn(uses, node) };
  if (variable.scope.through.some(({ identifier }) => identifier.name === word)) return undefined;
  return {
    text,
    edits: [isLastUse ? { range: [start, end], text } : { range: [end, end], text: `, ${text}` }],
  };
}

/** Takes an item out of a list of two or more, with one comma. */
function removalOf({ source }: File, item: Node): Rule.Fix {
  const [start, end] = rangeOf(item);
  const [before, after] = [source.getTokenBefore(item), source.getTokenAfter(item)];
  if (before?.value === ',') return { range: [before.range[0], end], text: '' };
  const next = after && source.getTokenAfter(after, { includeComments: true });
  return { range: [start, next?.range?.[0] ?? end], text: '' };
}

/**
 * Fixes of one pass do not see each other, so none would know that it leaves the old word unused. ESLint puts off
 * a fix that overlaps an earlier one, so an empty edit in the use before it keeps the last for a pass of its own.
 */
function waitingTurn(uses: readonly Node[], use: Node): Rule.Fix[] {
  if (uses.length < 2 || uses.at(-1) !== use) return [];
  const [, end] = rangeOf(uses.at(-2) as Node);
  return end < rangeOf(use)[0] ? [{ range: [end, end], text: '' }] : [];
}
