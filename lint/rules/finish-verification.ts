import { wordCalledBy, type File } from '../reading/file.js';
import type { Word } from '../reading/meaning.js';
import { defineRule, quote, type Finding } from '../rule.js';
import { stepIn, takerOf, type Node } from '../syntax/nodes.js';
import { functionReturning, isLastWord } from '../syntax/results.js';

type Found = Finding<'finish-verification'> | undefined;

function uncalled({ source }: File, node: Node, { name, owner }: Word): Found {
  if (owner?.kind !== 'then' && owner?.kind !== 'order') return undefined;
  const start = owner.kind === 'then' ? `${source.getText(owner.opening)}.${name}` : source.getText(node);
  const ending = name === 'should' ? '().method(…)' : name.endsWith('Interactions') ? '()' : '(…)';
  return { node, messageId: 'noBrackets', data: { word: name, spelling: quote(start) + ending } };
}

function endsVerifyAll(file: File, node: Node): boolean {
  const body = functionReturning(node);
  const taker = body && takerOf(body);
  return !!taker && wordCalledBy(file, taker) === 'verifyAll' && isLastWord(file.source, taker);
}

export const finishVerification = defineRule('finish-verification', {}, (file, node): Found => {
  const meaning = stepIn(node) && file.meaningOf(node);
  if (!meaning || !(isLastWord(file.source, node) || endsVerifyAll(file, node))) return undefined;
  const data = { sentence: quote(file.source.getText(node)) };
  if (meaning.kind === 'then') return { node, messageId: 'noCheck', data };
  if (meaning.kind === 'word') return uncalled(file, node, meaning);
  if (meaning.kind !== 'recorder' || meaning.purpose !== 'verification') return undefined;
  if (meaning.named === 'member') return { node, messageId: 'noArguments', data };
  // On a function mock, `should(times(2))` is a whole sentence.
  const mock = file.meaningOf(meaning.opening.arguments[0]);
  return meaning.named === 'nothing' && mock?.kind === 'double' && mock.isObject
    ? { node, messageId: 'noCall', data }
    : undefined;
});
