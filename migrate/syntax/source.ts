import { parse, type ParserPlugin } from '@babel/parser';
import { VISITOR_KEYS, type Comment, type Node, type Program } from '@babel/types';
import { setParent } from './nodes.js';
import { declare } from './scopes.js';

/** A parsed file. */
export interface Source {
  readonly path: string;
  readonly text: string;
  readonly program: Program;
  /** Every node, parents first. */
  readonly nodes: readonly Node[];
  readonly comments: readonly Comment[];
  readonly isTypeScript: boolean;
  /** Why the file must not be changed. It is read because doubles may pass through it. */
  readonly lock: string | undefined;
}

/** @throws a `SyntaxError` if the text parses in no dialect that the file's name allows. */
export function parseSource(path: string, text: string, lock: string | undefined): Source {
  const isTypeScript = /\.[cm]?tsx?$/.test(path);
  const language: ParserPlugin[] = isTypeScript ? ['typescript'] : [];
  if (!/\.[cm]?ts$/.test(path)) language.push('jsx');
  const parseWith = (...plugins: ParserPlugin[]): ReturnType<typeof parse> =>
    parse(text, {
      sourceType: 'unambiguous',
      plugins: [...language, 'decoratorAutoAccessors', 'deprecatedImportAssert', ...plugins],
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      createParenthesizedExpressions: true,
      attachComment: false,
    });
  let file;
  try {
    file = parseWith('decorators-legacy');
  } catch (error) {
    if (!text.includes('@')) throw error;
    file = parseWith('decorators');
  }
  const { program, comments } = file;
  return { path, text, program, nodes: link(program), comments: comments as Comment[], isTypeScript, lock };
}

function link(program: Program): Node[] {
  const nodes: Node[] = [];
  const waiting: Node[] = [program];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    nodes.push(node);
    declare(node);
    for (const child of childrenOf(node).reverse()) {
      setParent(child, node);
      waiting.push(child);
    }
  }
  return nodes;
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of VISITOR_KEYS[node.type] as string[]) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    if (!Array.isArray(child)) {
      if (child) children.push(child);
    } else for (const item of child) if (item) children.push(item);
  }
  return children;
}

export function descendantsOf(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(descendantsOf)];
}

export function textOf({ text }: Source, node: Node): string {
  return text.slice(node.start as number, node.end as number);
}
