import {
  getBindingIdentifiers,
  isFunction,
  isReferenced,
  type Identifier,
  type JSXIdentifier,
  type Node,
} from '@babel/types';
import { bare, closest, parentOf } from './nodes.js';

// @babel/traverse would tell the same, but its path for every node costs more than all the rest of a run.

type Scope = Node & { bindings?: Map<string, Identifier> };

const BLOCKS = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(In|Of)?Statement)$/;
const isBlockScope = (node: Node): boolean => BLOCKS.test(node.type);
const isVarScope = (node: Node): boolean => isFunction(node) || node.type === 'Program';

function bind(scope: Scope | undefined, pattern: Node | null | undefined): void {
  if (!scope || !pattern) return;
  const names = getBindingIdentifiers(pattern.type === 'TSParameterProperty' ? pattern.parameter : pattern);
  scope.bindings ??= new Map();
  for (const [name, identifier] of Object.entries(names))
    if (!scope.bindings.has(name)) scope.bindings.set(name, identifier);
}

/** Enters the names that a node declares. Its ancestors must be linked. */
export function declare(node: Node): void {
  switch (node.type) {
    case 'VariableDeclaration':
      return bind(closest(node, node.kind === 'var' ? isVarScope : isBlockScope), node);
    case 'ImportDeclaration':
      return bind(parentOf(node), node);
    case 'CatchClause':
      return bind(node, node.param);
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
      bind(closest(node, isBlockScope), node.id);
      break;
    case 'FunctionExpression':
    case 'ClassExpression':
      bind(node, node.id);
  }
  if (isFunction(node)) for (const parameter of node.params) bind(node, parameter);
}

/** The identifier that declares `name`, as seen from `node`. */
export function declarationOf(name: string, node: Node): Identifier | undefined {
  for (let scope: Scope = node; scope; scope = parentOf(scope)) {
    const found = scope.bindings?.get(name);
    if (found) return found;
  }
  return undefined;
}

export function isReference(node: Node): node is Identifier | JSXIdentifier {
  if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return false;
  const parent = parentOf(node);
  if (parent.type === 'TSQualifiedName') return parent.left === node;
  return declarationOf(node.name, node) !== node && isReferenced(node, parent, parentOf(parent));
}

/** Whether a function that is made at this name will always read its present value, as with a `const` or a loop's `let`. */
export function keepsItsValue(node: Identifier, nodes: readonly Node[]): boolean {
  const declaration = declarationOf(node.name, node);
  const owner =
    declaration && closest(declaration, (each) => isFunction(each) || each.type === 'VariableDeclaration');
  if (!owner || (owner.type === 'VariableDeclaration' && owner.kind === 'var')) return false;
  const loop = parentOf(owner);
  // Each turn has a copy of its own.
  const step = loop.type === 'ForStatement' && loop.init === owner ? loop.update : undefined;
  const targetOf = (each: Node): Node | undefined => {
    if (each.type === 'UpdateExpression') return each.argument;
    return /^(AssignmentExpression|For(In|Of)Statement)$/.test(each.type)
      ? (each as { left: Node }).left
      : undefined;
  };
  return !nodes.some((each) => {
    const target = each !== step && targetOf(each);
    return (
      target &&
      target !== owner &&
      node.name in getBindingIdentifiers(bare(target)) &&
      declarationOf(node.name, each) === declaration
    );
  });
}

/** Whether the name is an import or a `const`. */
export function isConstant(node: Identifier): boolean {
  const declaration = declarationOf(node.name, node);
  const owner =
    declaration && closest(declaration, (each) => isFunction(each) || /Declaration$/.test(each.type));
  if (owner?.type === 'VariableDeclaration') return owner.kind === 'const';
  return owner !== undefined && !isFunction(owner);
}
