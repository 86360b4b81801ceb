import type { SourceCode } from 'eslint';
import type * as ES from 'estree';

export type Node = ES.Node;
export type Call = ES.SimpleCallExpression;
export type FunctionNode = ES.ArrowFunctionExpression | ES.FunctionExpression | ES.FunctionDeclaration;

/** These leave a value as it is. All but the first are TypeScript's, which ESTree's types do not know. */
const WRAPPERS = /^(ChainExpression|TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion)$/;

/** A program has none, so only ask about what is inside one. */
export const parentOf = (node: Node): Node => (node as Node & { parent: Node }).parent;

/** The nearest first. */
export function ancestorsOf(node: Node): Node[] {
  return node.type === 'Program' ? [] : [parentOf(node), ...ancestorsOf(parentOf(node))];
}

/** `users` of `users as Users` or `users!`. */
export function unwrapped(node: Node): Node {
  return WRAPPERS.test(node.type) ? unwrapped((node as ES.ChainExpression).expression) : node;
}

/** `users as Users` of `users`. */
export function wrapped(node: Node): Node {
  return WRAPPERS.test(parentOf(node).type) ? wrapped(parentOf(node)) : node;
}

export function isFunction(node: Node | undefined): node is FunctionNode {
  return /^(ArrowFunctionExpression|FunctionExpression|FunctionDeclaration)$/.test(node?.type ?? '');
}

export function functionAround(node: Node): FunctionNode | undefined {
  if (node.type === 'Program') return undefined;
  const parent = parentOf(node);
  return isFunction(parent) ? parent : functionAround(parent);
}

/** The name of a member, a property or a field, unless it is computed at run time. */
export function keyOf(node: Node): string | undefined {
  const { key, property, computed } = node as Partial<ES.Property> & { property?: Node };
  const name = key ?? property;
  if (name?.type === 'Literal') return String(name.value);
  if (name?.type === 'PrivateIdentifier') return `#${name.name}`;
  return name?.type === 'Identifier' && !computed ? name.name : undefined;
}

/** One step towards the start of a chain: `users.find` of `users.find(1)`, and `users` of that. */
export function stepIn(node: Node): Node | undefined {
  if (node.type === 'MemberExpression') return unwrapped(node.object);
  if (node.type === 'CallExpression' || node.type === 'NewExpression') return unwrapped(node.callee);
  return undefined;
}

/** One step towards the end of a chain. */
export function stepOut(node: Node): Node | undefined {
  const parent = parentOf(wrapped(node));
  return stepIn(parent) === node ? parent : undefined;
}

export function startOf(chain: Node): Node {
  const inner = stepIn(unwrapped(chain));
  return inner ? startOf(inner) : unwrapped(chain);
}

export function endOf(chain: Node): Node {
  const outer = stepOut(chain);
  return outer ? endOf(outer) : chain;
}

/** The names in a chain: `expect`, `to` and `throw` of `expect(run).to.throw()`. */
export function namesIn(chain: Node): string[] {
  const node = unwrapped(chain);
  if (node.type === 'Identifier') return [node.name];
  const inner = stepIn(node);
  const key = node.type === 'MemberExpression' ? [keyOf(node) ?? ''] : [];
  return [...(inner ? namesIn(inner) : []), ...key];
}

/** The call that takes this as an argument. */
export function takerOf(node: Node): Call | undefined {
  const parent = parentOf(wrapped(node));
  return parent.type === 'CallExpression' && parent.callee !== wrapped(node) ? parent : undefined;
}

/** The node, and all that is in it, in the order of the text. */
export function nodesIn(source: SourceCode, node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const key of source.visitorKeys[node.type] ?? []) {
    const children = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    for (const child of [children].flat()) if (child) nodesIn(source, child, found);
  }
  return found;
}

export const rangeOf = (node: Node): [number, number] => node.range as [number, number];

export const contains = (outer: Node, inner: Node): boolean =>
  rangeOf(outer)[0] <= rangeOf(inner)[0] && rangeOf(inner)[1] <= rangeOf(outer)[1];
