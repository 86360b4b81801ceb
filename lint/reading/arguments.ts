import { isFunction, nodesIn, startOf, type Node } from '../syntax/nodes.js';
import { constantBehind, isSameReference, variableOf } from '../syntax/variables.js';
import { oncePerFile, type File } from './file.js';
import { isMatcher } from './meaning.js';
import { stubbingsIn } from './stubbings.js';

// Between these two lies what the source does not show: an import, a parameter or a result may be a matcher.

export function showsMatcher(file: File, value: Node): boolean {
  const node = constantBehind(file.source, value);
  const parts = nodesIn(file.source, node).filter(({ type }) => type === 'CallExpression');
  return [node, ...parts].some((each) => isMatcher(file.meaningOf(each)));
}

const answersIn = oncePerFile((file) =>
  stubbingsIn(file).flatMap(({ answers }) => answers.flatMap((answer): Node[] => answer.arguments)),
);

/** A fixture from another file is known by how this one treats it: nobody answers with a matcher. */
function isAnAnswer(file: File, name: Node): boolean {
  return answersIn(file).some((answer) => isSameReference(file.source, answer, name));
}

/** All that a variable is given, in a `beforeEach` or by a loop. Where that is not shown, the name itself. */
function valuesOf({ source }: File, name: Node): Node[] {
  const variable = variableOf(source, name);
  const writes =
    variable?.defs[0]?.type === 'Variable' ? variable.references.filter((each) => each.isWrite()) : [];
  return writes.length > 0 ? writes.map(({ writeExpr }) => (writeExpr as Node | null) ?? name) : [name];
}

export function isSurelyPlain(file: File, value: Node, seen: readonly Node[] = []): boolean {
  const node = constantBehind(file.source, value);
  if (seen.includes(node)) return false;
  const are = (parts: readonly (Node | null)[]): boolean =>
    parts.every((part) => !part || isSurelyPlain(file, part, [...seen, node]));
  if (isFunction(node) || file.meaningOf(node)?.kind === 'double') return true;
  switch (node.type) {
    case 'Literal':
    case 'TemplateLiteral':
    case 'UnaryExpression':
    case 'BinaryExpression':
      return true;
    case 'Identifier':
      return (
        /^(undefined|NaN|Infinity)$/.test(node.name) || isAnAnswer(file, node) || are(valuesOf(file, node))
      );
    case 'ConditionalExpression':
      return are([node.consequent, node.alternate]);
    case 'ArrayExpression':
      return are(node.elements);
    case 'ObjectExpression':
      return are(node.properties);
    case 'Property':
      return are([node.value]);
    case 'SpreadElement':
      return are([node.argument]);
    case 'NewExpression':
      return are(node.arguments);
    case 'MemberExpression':
      return are([startOf(node)]);
    default:
      return false;
  }
}
