import { canRewrite, split } from '../fixes/moves.js';
import { misplacedCallAt } from '../reading/misplaced-calls.js';
import { defineRule, quote } from '../rule.js';
import { endOf, namesIn, rangeOf, type Call, type Node } from '../syntax/nodes.js';

const MODES: Readonly<Record<string, string>> = {
  called: 'atLeastOnce()',
  once: 'times(1)',
  twice: 'times(2)',
  thrice: 'times(3)',
};

export const noMisplacedCall = defineRule('no-misplaced-call', { fixable: 'code' }, (file, node) => {
  const meaning = node.type === 'CallExpression' ? file.meaningOf(node) : undefined;
  if (meaning?.kind !== 'recorder' || meaning.named !== 'nothing') return undefined;
  const use = misplacedCallAt(file, node, meaning);
  if (!use) return undefined;
  const { source } = file;
  const written = meaning.opening.arguments[0] as Node;
  const { mock, rest } = split(source, use);
  const ending = endOf(node) as Call;
  if (ending !== node) {
    const count = namesIn(ending).at(-1) as string;
    const mode = MODES[count] ?? `${count}(${ending.arguments?.map((each) => source.getText(each)).join()})`;
    return {
      node: written,
      messageId: 'counted',
      data: { spelling: quote(`verify(${mock}, ${mode})${rest}`) },
    };
  }
  const [[start, end], [from, to]] = [rangeOf(node), rangeOf(written)];
  const text = source.text.slice(start, from) + mock + source.text.slice(to, end) + rest;
  return {
    node: written,
    messageId: 'misplaced',
    data: { spelling: quote(text) },
    fix: canRewrite(source, node, text, use, written) ? [{ range: [start, end], text }] : undefined,
  };
});
