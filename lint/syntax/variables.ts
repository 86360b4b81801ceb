import type { Scope, SourceCode } from 'eslint';
import { keyOf, parentOf, unwrapped, type Node } from './nodes.js';

/** What the name stands for at that place. */
export function variableNamed(source: SourceCode, name: string, place: Node): Scope.Variable | undefined {
  let scope: Scope.Scope | null = source.getScope(place);
  while (scope && !scope.set.has(name)) scope = scope.upper;
  return scope?.set.get(name);
}

export function variableOf(source: SourceCode, node: Node): Scope.Variable | undefined {
  return node.type === 'Identifier' ? variableNamed(source, node.name, node) : undefined;
}

export const readsOf = (variable: Scope.Variable): Node[] =>
  variable.references.filter((each) => each.isRead()).map((each) => each.identifier as Node);

export const writesOf = (variable: Scope.Variable): Node[] =>
  variable.references.filter((each) => each.isWrite()).map((each) => each.identifier as Node);

/** Whether other files can reach it. */
export function isShared({ scope, defs }: Scope.Variable): boolean {
  const isExported = ({ parent }: Scope.Definition): boolean =>
    !!parent && parentOf(parent).type === 'ExportNamedDeclaration';
  return scope.type === 'global' || defs.some(isExported);
}

/** The right side of `target = value`, be it a declaration or an assignment. */
export function valueGivenTo(target: Node): Node | undefined {
  const parent = parentOf(target);
  if (parent.type === 'VariableDeclarator') return parent.init ?? undefined;
  return parent.type === 'AssignmentExpression' && parent.operator === '=' ? parent.right : undefined;
}

/** All that a variable is given, in a `beforeEach` or by a loop. Where that is not shown, the name itself. */
export function valuesOf(source: SourceCode, name: Node): Node[] {
  const variable = variableOf(source, name);
  const writes =
    variable?.defs[0]?.type === 'Variable' ? variable.references.filter((each) => each.isWrite()) : [];
  return writes.length > 0 ? writes.map(({ writeExpr }) => (writeExpr as Node | null) ?? name) : [name];
}

/** What a name was declared as, if that is all it ever is. Anything else is given back as it came. */
export function constantBehind(source: SourceCode, expression: Node, seen: Node[] = []): Node {
  const node = unwrapped(expression);
  const variable = variableOf(source, node);
  const [definition] = variable?.defs ?? [];
  if (!variable || !definition || seen.includes(node)) return node;
  const writes = writesOf(variable).length;
  const declared = definition.node as Node;
  if (definition.type === 'FunctionName' || definition.type === 'ClassName')
    return writes === 0 && variable.defs.length === 1 ? declared : node;
  const value = definition.type === 'Variable' && writes === 1 && valueGivenTo(definition.name);
  return value ? constantBehind(source, value, [...seen, node]) : node;
}

/** Whether both are the same variable, or the same path from it. */
export function isSameReference(source: SourceCode, one: Node, other: Node): boolean {
  const [a, b] = [unwrapped(one), unwrapped(other)];
  if (a.type === 'MemberExpression' && b.type === 'MemberExpression')
    return keyOf(a) !== undefined && keyOf(a) === keyOf(b) && isSameReference(source, a.object, b.object);
  if (a.type === 'Identifier' && b.type === 'Identifier')
    return a.name === b.name && variableOf(source, a) === variableOf(source, b);
  return a.type === 'ThisExpression' && b.type === 'ThisExpression';
}
