import { isFunction, nodesIn, startOf, type Node } from '../syntax/nodes.js';
import { constantBehind } from '../syntax/variables.js';
import type { File } from './file.js';
import { isMatcher } from './meaning.js';

// Between these two lies what the source does not show: an import, a parameter or a result may be a matcher.

export function showsMatcher(file: File, value: Node): boolean {
  const node = constantBehind(file.source, value);
  const parts = nodesIn(file.source, node).filter(({ type }) => type === 'CallExpression');
  return [node, ...parts].some((each) => isMatcher(file.meaningOf(each)));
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
      return /^(undefined|NaN|Infinity)$/.test(node.name);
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
