import type { Identifier, Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { Word } from '../flow/library.js';
import { closest, isBlock, parentOf } from '../syntax/nodes.js';
import { declarationOf, isReference } from '../syntax/scopes.js';
import type { Edit } from './code.js';
import { withItsLines } from './style.js';

/** A name that is declared for the old library or one of its words. */
export interface Alias {
  readonly name: Identifier;
  /** The specifier, property or declarator. */
  readonly entry: Node;
  readonly statement: Node;
  readonly references: Node[];
}

const isStatement = (node: Node): boolean => /^(Import|Variable|TSImportEquals)Declaration$/.test(node.type);

export function aliasesIn(flow: FileFlow): Alias[] {
  const aliases = new Map<Node | undefined, Alias>();
  const isLibrary = (name: Node): boolean => {
    const values = flow.at(name).values;
    return (
      values.length > 0 && values.every((value) => value instanceof Word && value.root.constructor === Word)
    );
  };
  const consider = (name: Node, entry: Node): void => {
    const statement = closest(entry, isStatement) as Node;
    if (name.type === 'Identifier' && isLibrary(name) && isBlock(parentOf(statement)))
      aliases.set(name, { name, entry, statement, references: [] });
  };
  for (const node of flow.source.nodes) {
    if (node.type === 'ImportDeclaration') for (const each of node.specifiers) consider(each.local, each);
    if (node.type === 'TSImportEqualsDeclaration') consider(node.id, node);
    if (node.type !== 'VariableDeclarator' || !node.init) continue;
    consider(node.id, node);
    if (node.id.type === 'ObjectPattern')
      for (const each of node.id.properties) if (each.type === 'ObjectProperty') consider(each.value, each);
  }
  const names = new Set([...aliases.values()].map(({ name }) => name.name));
  for (const node of flow.source.nodes)
    if (node.type === 'Identifier' && names.has(node.name) && isReference(node))
      aliases.get(declarationOf(node.name, node))?.references.push(node);
  return [...aliases.values()];
}

function siblingsOf(entry: Node): readonly Node[] | undefined {
  const parent = parentOf(entry);
  if (parent.type === 'ImportDeclaration') return parent.specifiers;
  if (parent.type === 'ObjectPattern') return parent.properties;
  return parent.type === 'VariableDeclaration' ? parent.declarations : undefined;
}

/** The entries and whole statements that go, once the aliases have no references left among the `kept` characters. */
export function unusedDeclarations(aliases: readonly Alias[], kept: Uint8Array): Set<Node> {
  const gone = new Set<Node>();
  const remove = (node: Node): void => {
    gone.add(node);
    kept.fill(0, node.start as number, node.end as number);
    const siblings = siblingsOf(node);
    if (!siblings?.every((each) => gone.has(each))) return;
    for (const each of siblings) gone.delete(each);
    remove(parentOf(node).type === 'ObjectPattern' ? parentOf(parentOf(node)) : parentOf(node));
  };
  // Later aliases are made from earlier ones.
  for (const { entry, references } of aliases.toReversed())
    if (!references.some(({ start }) => kept[start as number])) remove(entry);
  return gone;
}

export function removalOf(text: string, node: Node, gone: ReadonlySet<Node>): Edit {
  const siblings = siblingsOf(node);
  let [start, end] = [node.start as number, node.end as number];
  if (!siblings) return { range: withItsLines(text, start, end), code: '' };
  const index = siblings.indexOf(node);
  const [previous, next] = [siblings[index - 1], siblings[index + 1]];
  const isBraced = (each: Node | undefined): boolean => each?.type === 'ImportSpecifier';
  if (next && siblings.slice(index + 1).some((each) => !gone.has(each))) {
    end = isBraced(next) && !isBraced(node) ? text.indexOf('{', end) : (next.start as number);
  } else if (isBraced(node) && !siblings.some((each) => isBraced(each) && !gone.has(each))) {
    // The braces go with the last of their names.
    start = previous?.end as number;
    if (!next) end = text.indexOf('}', end) + 1;
  } else start = previous?.end as number;
  return { range: { start, end }, code: '' };
}
