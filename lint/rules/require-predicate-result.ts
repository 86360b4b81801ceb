import type { File } from '../reading/file.js';
import { PREDICATES } from '../reading/words.js';
import { defineRule, quote } from '../rule.js';
import {
  functionAround,
  isFunction,
  nodesIn,
  rangeOf,
  type FunctionNode,
  type Node,
} from '../syntax/nodes.js';
import { isVoid } from '../syntax/results.js';
import { isAssertion } from '../syntax/tests.js';
import { constantBehind } from '../syntax/variables.js';

const isNothing = (value: Node | null | undefined): boolean =>
  !value || isVoid(value) || (value.type === 'Identifier' && value.name === 'undefined');

function returnsNothing({ source }: File, predicate: FunctionNode): boolean {
  const { body, generator } = predicate;
  if (body.type !== 'BlockStatement') return isVoid(body);
  // One that ends by throwing was never meant to return.
  if (generator || body.body.at(-1)?.type === 'ThrowStatement') return false;
  return nodesIn(source, body).every(
    (node) =>
      node.type !== 'ReturnStatement' || functionAround(node) !== predicate || isNothing(node.argument),
  );
}

export const requirePredicateResult = defineRule(
  'require-predicate-result',
  { hasSuggestions: true },
  (file, node) => {
    const word = node.type === 'CallExpression' ? file.meaningOf(node.callee) : undefined;
    if (node.type !== 'CallExpression' || word?.kind !== 'word') return undefined;
    const place =
      word.owner?.kind === (word.name === 'where' ? 'builder' : undefined)
        ? PREDICATES.get(word.name)
        : undefined;
    const written = node.arguments[place ?? -1];
    const predicate = written && constantBehind(file.source, written);
    if (!written || !isFunction(predicate) || !returnsNothing(file, predicate)) return undefined;

    const { source } = file;
    const { body, params } = predicate;
    const statements = nodesIn(source, body).filter((each) => each.type === 'ExpressionStatement');
    const isPart = word.name === 'compareBy';
    if (word.name === 'argThat' && statements.some(({ expression }) => isAssertion(expression)))
      return { node: written, messageId: 'asserts' };
    const last = body.type === 'BlockStatement' ? body.body.at(-1) : undefined;
    const result = last?.type === 'ExpressionStatement' && !isAssertion(last.expression) ? last : undefined;
    const spelling = `(${params.map((each) => source.getText(each)).join(', ')}) => ${result ? source.getText(result.expression) : '…'}`;
    const [start] = rangeOf(result ?? body);
    return {
      node: written,
      messageId: isPart ? 'noPart' : 'noVerdict',
      data: { spelling: quote(spelling) },
      suggestion: result && { messageId: 'addReturn', fix: [{ range: [start, start], text: 'return ' }] },
    };
  },
);
