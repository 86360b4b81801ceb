import type { Rule } from 'eslint';
import { wordCalledBy, type File } from '../reading/file.js';
import { isListOfVerdicts, promisesVerdict, startsVerdicts } from '../reading/waiting.js';
import { defineRule, quote } from '../rule.js';
import {
  ancestorsOf,
  functionAround,
  contains,
  namesIn,
  nodesIn,
  parentOf,
  rangeOf,
  stepIn,
  unwrapped,
  wrapped,
  type Node,
} from '../syntax/nodes.js';
import { isDropped, isLastWord, isVoid } from '../syntax/results.js';
import { isAssertion, isBeforeHook, isRunByRunner } from '../syntax/tests.js';
import { constantBehind } from '../syntax/variables.js';

/** A verification, or an assertion about what is there already: `expect(await signUp())` acts too. */
function isCheck(file: File, node: Node | undefined): boolean {
  if (!node) return false;
  if (node.type === 'ExpressionStatement') return isCheck(file, unwrapped(node.expression));
  if (node.type === 'AwaitExpression' || node.type === 'UnaryExpression') return isCheck(file, node.argument);
  if (/^(then|verify|should)/.test(wordCalledBy(file, node) ?? '')) return true;
  const inner = stepIn(node);
  if (node.type !== 'CallExpression' || !isAssertion(node) || stepsOverCall(inner))
    return isCheck(file, inner);
  const parts = node.arguments.flatMap((each) => nodesIn(file.source, each));
  return !parts.some(({ type }) => /^(Call|New|Await)Expression$/.test(type));
}

const stepsOverCall = (chain: Node | undefined): boolean =>
  !!chain && (chain.type === 'CallExpression' || stepsOverCall(stepIn(chain)));

function statementsIn(node: Node): Node[] {
  if (node.type === 'SwitchCase') return node.consequent;
  return node.type === 'BlockStatement' || node.type === 'Program' ? node.body : [];
}

/** What may run after `node` within `outer`: the lines below it, a `finally`, and the rest of a loop. */
function statementsAfter(node: Node, outer: Node): Node[] {
  if (outer.type === 'TryStatement')
    return outer.finalizer && !contains(outer.finalizer, node) ? outer.finalizer.body : [];
  const isLoop = outer.type === 'BlockStatement' && /^(For|While|DoWhile)/.test(parentOf(outer).type);
  return statementsIn(outer).filter((each) =>
    isLoop ? !contains(each, node) : rangeOf(each)[0] >= rangeOf(node)[1],
  );
}

/** Whatever else comes later may be what makes the call, and waiting before it would wait in vain. */
function onlyChecksFollow(file: File, node: Node): boolean {
  const home = functionAround(node);
  const later = ancestorsOf(node)
    .flatMap((outer) => statementsAfter(node, outer))
    .filter((each) => functionAround(each) === home);
  return !isBeforeHook(home) && later.every((statement) => isCheck(file, statement));
}

function awaiting({ source }: File, node: Node): Rule.Fix[] | undefined {
  const said = isVoid(parentOf(node)) ? parentOf(node) : node;
  if (parentOf(said).type !== 'ExpressionStatement') return undefined;
  const range = rangeOf(said);
  const edit = { range, text: `await ${source.getText(node)}` };
  const home = functionAround(node);
  if (home?.async) return [edit];
  if (!home || !isRunByRunner(home)) return undefined;
  // A parameter may be `done`, which an async test must not take.
  if (home.params.length > 0 || home.generator || (home as { returnType?: Node }).returnType)
    return undefined;
  const [start] = rangeOf(home);
  return [{ range: [start, start], text: 'async ' }, edit];
}

/** Only an array's `map` is sure to give a list: that of a library of promises gives a promise. */
function awaitsList(file: File, node: Node, awaited: Node): boolean {
  const list = unwrapped(awaited);
  const method = stepIn(list);
  const items = method ? stepIn(method) : list;
  const isArray = !!items && constantBehind(file.source, items).type === 'ArrayExpression';
  return isArray && isDropped(file.source, node) && isListOfVerdicts(file, list);
}

export const awaitTimedVerification = defineRule(
  'await-timed-verification',
  { fixable: 'code', hasSuggestions: true },
  (file, node) => {
    if (node.type === 'AwaitExpression' && awaitsList(file, node, node.argument))
      return { node, messageId: 'awaitsList' };
    if (node.type !== 'CallExpression') return undefined;
    const { type } = parentOf(wrapped(node));
    // A stream's `forEach` does wait, if it is awaited.
    if (startsVerdicts(file, node) && type !== 'AwaitExpression' && isLastWord(file.source, node))
      return { node: node.callee, messageId: 'inCallback', data: { method: namesIn(node).at(-1) } };
    // What a callback of `forEach` returns is reported at the `forEach`.
    const isReturned = type === 'ReturnStatement' || type === 'ArrowFunctionExpression';
    if (isReturned || !isDropped(file.source, node) || !promisesVerdict(file, node)) return undefined;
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
