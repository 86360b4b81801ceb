import { endOf, isFunction, nodesIn, startOf, unwrapped, wrapped, type Node } from '../syntax/nodes.js';
import {
  constantBehind,
  isSameReference,
  readsOf,
  valueGivenTo,
  valuesOf,
  variableOf,
} from '../syntax/variables.js';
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

/** `query.id = any()` or `ids.push(any())`. */
function isGivenMatcher(file: File, name: Node): boolean {
  const variable = variableOf(file.source, name);
  if (!variable || file.meaningOf(name)?.kind === 'double') return false;
  return readsOf(variable).some((read) => {
    const end = endOf(read);
    if (end === read) return false;
    const given = end.type === 'CallExpression' ? end.arguments : [valueGivenTo(wrapped(end))];
    return given.some((each) => each && showsMatcher(file, each));
  });
}

const isEnum = ({ source }: File, name: Node): boolean =>
  (variableOf(source, name)?.defs[0]?.type as string | undefined) === 'TSEnumName';

export function isSurelyPlain(file: File, value: Node, seen: readonly Node[] = []): boolean {
  const node = constantBehind(file.source, value);
  if (seen.includes(node) || isGivenMatcher(file, unwrapped(value))) return false;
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
        /^(undefined|NaN|Infinity)$/.test(node.name) ||
        isEnum(file, node) ||
        isAnAnswer(file, node) ||
        are(valuesOf(file.source, node))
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
