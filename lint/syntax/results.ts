import type { SourceCode } from 'eslint';
import {
  functionAround,
  namesIn,
  nodesIn,
  parentOf,
  takerOf,
  wrapped,
  type FunctionNode,
  type Node,
} from './nodes.js';
import { isRunByRunner } from './tests.js';
import { isShared, readsOf, variableOf } from './variables.js';

// What becomes of an expression's value.

/** The outermost expression that gives this value as its own: `isOn && value` of `value`. */
function carrierOf(expression: Node): Node {
  const node = wrapped(expression);
  const parent = parentOf(node);
  const carries =
    (parent.type === 'LogicalExpression' && parent.right === node) ||
    (parent.type === 'ConditionalExpression' && parent.test !== node) ||
    (parent.type === 'SequenceExpression' && parent.expressions.at(-1) === node);
  return carries ? carrierOf(parent) : node;
}

export function functionReturning(node: Node): Node | undefined {
  const parent = parentOf(node);
  return parent.type === 'ReturnStatement' || parent.type === 'ArrowFunctionExpression'
    ? functionAround(node)
    : undefined;
}

/** The value of each `return`. A bare one has none. */
export function returnedBy(source: SourceCode, giver: FunctionNode): (Node | undefined)[] {
  if (giver.body.type !== 'BlockStatement') return [giver.body];
  return nodesIn(source, giver.body).flatMap((node) =>
    node.type === 'ReturnStatement' && functionAround(node) === giver ? [node.argument ?? undefined] : [],
  );
}

export const isVoid = (node: Node): boolean => node.type === 'UnaryExpression' && node.operator === 'void';

/** Nothing gets the value, not even to await it. */
export function isDropped(source: SourceCode, expression: Node): boolean {
  const node = carrierOf(expression);
  const parent = parentOf(node);
  if (parent.type === 'VariableDeclarator') {
    const variable = variableOf(source, parent.id);
    return !!variable && !isShared(variable) && readsOf(variable).length === 0;
  }
  const returner = functionReturning(node);
  const taker = returner && takerOf(returner);
  if (taker) return namesIn(taker).at(-1) === 'forEach';
  return parent.type === 'ExpressionStatement' || parent.type === 'SequenceExpression' || isVoid(parent);
}

/** Nothing can go on from the value: it is dropped, or only awaited, by the test or by its runner. */
export function isLastWord(source: SourceCode, expression: Node): boolean {
  const node = carrierOf(expression);
  if (parentOf(node).type === 'AwaitExpression') return isLastWord(source, parentOf(node));
  const returner = functionReturning(node);
  return isDropped(source, node) || (!!returner && isRunByRunner(returner));
}
