import type {
  CallExpression,
  MemberExpression,
  Node,
  OptionalCallExpression,
  OptionalMemberExpression,
} from '@babel/types';

export type Call = CallExpression | OptionalCallExpression;
export type Member = MemberExpression | OptionalMemberExpression;

/** One `.word(…)` of a chain. */
export interface Link {
  readonly word: string;
  readonly member: Member;
  readonly call: Call;
}

type Linked = Node & { parent: Node };

export function setParent(node: Node, parent: Node): void {
  (node as Linked).parent = parent;
}

/** Every node but the program has one. */
export const parentOf = (node: Node): Node => (node as Linked).parent;

export function closest(node: Node, test: (node: Node) => boolean): Node | undefined {
  let current = node;
  while (current && !test(current)) current = parentOf(current);
  return current;
}

export const isCall = (node: Node): node is Call =>
  node.type === 'CallExpression' || node.type === 'OptionalCallExpression';

export const isMember = (node: Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSNonNullExpression',
  'TSInstantiationExpression',
]);

/** The expression without its brackets and casts. */
export function bare(node: Node): Node {
  return WRAPPERS.has(node.type) ? bare((node as { expression: Node }).expression) : node;
}

/** The expression with its brackets and casts. */
export function dressed(node: Node): Node {
  return WRAPPERS.has(parentOf(node).type) ? dressed(parentOf(node)) : node;
}

export function stringOf(node: Node | undefined): string | undefined {
  const value = node && bare(node);
  if (value?.type === 'StringLiteral') return value.value;
  const isPlain = value?.type === 'TemplateLiteral' && value.expressions.length === 0;
  return isPlain ? value.quasis[0]?.value.cooked : undefined;
}

/** The name of a member or a property, unless it is computed at run time. */
export function keyOf(node: Member | { key: Node; computed?: boolean | null }): string | undefined {
  const key = 'property' in node ? node.property : node.key;
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  return key.type === 'Identifier' && !node.computed ? key.name : stringOf(key);
}

/** The member that is read from this expression. */
export function memberAfter(node: Node): Member | undefined {
  const object = dressed(node);
  const parent = parentOf(object);
  return isMember(parent) && parent.object === object ? parent : undefined;
}

/** The call of this expression. */
export function callOf(node: Node): Call | undefined {
  const callee = dressed(node);
  const parent = parentOf(callee);
  return isCall(parent) && parent.callee === callee ? parent : undefined;
}

export function linkAfter(node: Node): Link | undefined {
  const member = memberAfter(node);
  const [word, call] = member ? [keyOf(member), callOf(member)] : [];
  return member && word && call ? { word, member, call } : undefined;
}

export function linksAfter(node: Node, accepts: (word: string) => boolean): Link[] {
  const link = linkAfter(node);
  return link && accepts(link.word) ? [link, ...linksAfter(link.call, accepts)] : [];
}

/** What a chain of members and calls starts from. */
export function rootOf(node: Node): Node {
  const value = bare(node);
  if (isMember(value)) return rootOf(value.object);
  return isCall(value) ? rootOf(value.callee) : value;
}

export function isNamed(node: Node | undefined, name: string): boolean {
  const value = node && bare(node);
  return value?.type === 'Identifier' && value.name === name;
}

export function isLiteral(node: Node): boolean {
  const value = bare(node);
  if (value.type === 'UnaryExpression') return isLiteral(value.argument);
  return (
    /^(Numeric|Boolean|Null|BigInt)Literal$/.test(value.type) ||
    stringOf(value) !== undefined ||
    isNamed(value, 'undefined')
  );
}

/** A name or a path of members, which can be written twice. */
export function isPath(node: Node): boolean {
  const value = bare(node);
  if (isMember(value)) return isPath(value.object) && (!value.computed || isLiteral(value.property));
  return value.type === 'Identifier' || value.type === 'ThisExpression';
}

/** Whether the expression is a whole statement, with room for another after it. */
export function isInBlock(node: Node): boolean {
  const parent = parentOf(node);
  return parent.type === 'ExpressionStatement' && isBlock(parentOf(parent));
}

export const isBlock = (node: Node): boolean => node.type === 'BlockStatement' || node.type === 'Program';

export const contains = (outer: Node, inner: Node): boolean =>
  closest(inner, (node) => node === outer) !== undefined;

export const isBefore = (one: Node, other: Node): boolean => (one.end as number) < (other.end as number);

export const lineOf = (node: Node): number => node.loc?.start.line as number;
