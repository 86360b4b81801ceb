import type { File } from '../reading/file.js';
import { PREDICATES } from '../reading/words.js';
import { defineRule, quote } from '../rule.js';
import { isFunction, nodesIn, rangeOf, type Call, type FunctionNode, type Node } from '../syntax/nodes.js';
import { isVoid, returnedBy } from '../syntax/results.js';
import { isAssertion } from '../syntax/tests.js';
import { constantBehind } from '../syntax/variables.js';

const isNothing = (value: Node | null | undefined): boolean =>
  !value || isVoid(value) || (value.type === 'Identifier' && value.name === 'undefined');

function returnsNothing({ source }: File, predicate: FunctionNode): boolean {
  const { body, generator } = predicate;
  if (body.type !== 'BlockStatement') return isVoid(body);
  // One that ends by throwing was never meant to return.
  if (generator || body.body.at(-1)?.type === 'ThrowStatement') return false;
  // A guard's `return false` does not make up for a verdict that is dropped at the end.
  const endsInValue = body.body.at(-1)?.type === 'ExpressionStatement';
  return returnedBy(source, predicate).every(
    (value) => isNothing(value) || (endsInValue && value?.type === 'Literal' && value.value === false),
  );
}

function predicateGivenIn(file: File, node: Node): { word: string; written: Node } | undefined {
  const callee = node.type === 'CallExpression' ? file.meaningOf(node.callee) : undefined;
  if (callee?.kind !== 'word' || callee.owner?.kind !== (callee.name === 'where' ? 'builder' : undefined))
    return undefined;
  const written = (node as Call).arguments[PREDICATES.get(callee.name) ?? -1];
  return written && { word: callee.name, written };
}

export const requirePredicateResult = defineRule(
  'require-predicate-result',
  { hasSuggestions: true },
  (file, node) => {
    const { source } = file;
    const { word, written } = predicateGivenIn(file, node) ?? {};
    const predicate = written && constantBehind(source, written);
    if (!written || !isFunction(predicate) || !returnsNothing(file, predicate)) return undefined;
    const { body, params } = predicate;
    // `compareBy(Logger, () => {})` says that any logger will do.
    if (word === 'compareBy' && params.length === 0) return undefined;
    const statements = nodesIn(source, body).filter((each) => each.type === 'ExpressionStatement');
    if (word === 'argThat' && statements.some(({ expression }) => isAssertion(expression)))
      return { node: written, messageId: 'asserts' };

    const last = body.type === 'BlockStatement' ? body.body.at(-1) : undefined;
    const result = last?.type === 'ExpressionStatement' && !isAssertion(last.expression) ? last : undefined;
    const head = params.map((each) => source.getText(each)).join(', ');
    const [start] = rangeOf(result ?? body);
    return {
      node: written,
      messageId: word === 'compareBy' ? 'noPart' : 'noVerdict',
      data: { spelling: quote(`(${head}) => ${result ? source.getText(result.expression) : '…'}`) },
      suggestion: result && { messageId: 'addReturn', fix: [{ range: [start, start], text: 'return ' }] },
    };
  },
);
