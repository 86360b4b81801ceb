import type { Rule } from 'eslint';
import { wordCalledBy, type File } from '../reading/file.js';
import { misplacedCallAt } from '../reading/misplaced-calls.js';
import { defineRule, quote } from '../rule.js';
import {
  ancestorsOf,
  functionAround,
  isFunction,
  parentOf,
  rangeOf,
  stepIn,
  unwrapped,
  type Node,
} from '../syntax/nodes.js';
import { isDropped, isVoid } from '../syntax/results.js';
import { isAssertion, isRunByRunner } from '../syntax/tests.js';

function isTimedVerification(file: File, node: Node): boolean {
  const meaning = node.type === 'CallExpression' ? file.meaningOf(node) : undefined;
  if (meaning?.kind !== 'recorder' || !meaning.isTimed) return false;
  if (meaning.named === 'call') return true;
  // Only on a function mock is `should(timeout(100))` a whole sentence. Other rules speak of the rest.
  const mock = file.meaningOf(meaning.opening.arguments[0]);
  return !(mock?.kind === 'double' && mock.isObject) && !misplacedCallAt(file, node, meaning);
}

function isCheck(file: File, node: Node | undefined): boolean {
  if (!node) return false;
  if (node.type === 'ExpressionStatement') return isCheck(file, unwrapped(node.expression));
  if (node.type === 'AwaitExpression' || node.type === 'UnaryExpression') return isCheck(file, node.argument);
  const isOurs = /^(then|verify|should)/.test(wordCalledBy(file, node) ?? '');
  return isOurs || isAssertion(node) || isCheck(file, stepIn(node));
}

/** A later line that is no check may be what makes the call, and waiting before it would wait in vain. */
function onlyChecksFollow(file: File, node: Node): boolean {
  const ancestors = ancestorsOf(node);
  const end = ancestors.findIndex(isFunction);
  return (end < 0 ? ancestors : ancestors.slice(0, end))
    .flatMap((each): Node[] => (each.type === 'BlockStatement' || each.type === 'Program' ? each.body : []))
    .every((statement) => rangeOf(statement)[0] < rangeOf(node)[1] || isCheck(file, statement));
}

function awaiting({ source }: File, node: Node): Rule.Fix[] | undefined {
  const said = isVoid(parentOf(node)) ? parentOf(node) : node;
  if (parentOf(said).type !== 'ExpressionStatement') return undefined;
  const range = rangeOf(said);
  const edit = { range, text: `await ${source.getText(node)}` };
  const home = functionAround(node);
  if (home?.async) return [edit];
  // A parameter may be `done`, which an async test must not take.
  if (
    !home ||
    !isRunByRunner(home) ||
    home.params.length > 0 ||
    home.generator ||
    ('returnType' in home && home.returnType)
  )
    return undefined;
  const [start] = rangeOf(home);
  return [{ range: [start, start], text: 'async ' }, edit];
}

export const awaitTimedVerification = defineRule(
  'await-timed-verification',
  { fixable: 'code', hasSuggestions: true },
  (file, node) => {
    if (!isTimedVerification(file, node) || !isDropped(file.source, node)) return undefined;
    const isSure = onlyChecksFollow(file, node);
    // With `void`, the test says that it goes on meanwhile.
    if (!isSure && isVoid(parentOf(node))) return undefined;
    const fix = awaiting(file, node);
    return {
      node,
      messageId: 'notAwaited',
      data: { sentence: quote(file.source.getText(node)) },
      ...(isSure ? { fix } : { suggestion: fix && { messageId: 'addAwait', fix } }),
    };
  },
);
