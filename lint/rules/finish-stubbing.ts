import type { File } from '../reading/file.js';
import type { CallFirst } from '../reading/meaning.js';
import { misplacedCallAt } from '../reading/misplaced-calls.js';
import { ANSWERS } from '../reading/words.js';
import { defineRule, quote, type Finding } from '../rule.js';
import { keyOf, rangeOf, stepIn, stepOut, wrapped } from '../syntax/nodes.js';
import { isLastWord } from '../syntax/results.js';

/** `given(users).find(1).willReturn(ada)`, in the manner of `verify(users).find(1)`. */
function callAfterMock(
  { source }: File,
  { opening, word }: CallFirst,
): Finding<'finish-stubbing'> | undefined {
  const [mock] = opening.arguments;
  let answer = stepOut(opening);
  while (answer && !ANSWERS.has(keyOf(answer) ?? '')) answer = stepOut(answer);
  const call = answer && stepIn(answer);
  if (!mock || !answer || !call || call === opening) return undefined;
  const rest = source.text.slice(rangeOf(wrapped(opening))[1], rangeOf(call)[1]);
  const spelling = `${quote(`${word}(${source.getText(mock)}${rest})`)}.${keyOf(answer)}(…)`;
  return { node: call, messageId: 'callOutside', data: { word, spelling } };
}

export const finishStubbing = defineRule('finish-stubbing', {}, (file, node) => {
  const meaning = stepIn(node) && file.meaningOf(node);
  if (meaning?.kind === 'call first' && meaning.opening === node) {
    const found = callAfterMock(file, meaning);
    if (found) return found;
  }
  if (!meaning || !isLastWord(file.source, node)) return undefined;
  const sentence = quote(file.source.getText(node));
  switch (meaning.kind) {
    case 'call first': {
      const answer = meaning.word === 'given' ? 'willReturn' : 'thenReturn';
      return meaning.answers.length > 0
        ? undefined
        : { node, messageId: 'noAnswer', data: { sentence, answer } };
    }
    case 'answer first': {
      const link = meaning.word.startsWith('will') ? 'given' : 'when';
      return { node, messageId: 'noMock', data: { sentence, link } };
    }
    case 'recorder': {
      const stopsShort = meaning.purpose === 'stubbing' && meaning.named === 'nothing';
      return stopsShort && !misplacedCallAt(file, node, meaning)
        ? { node, messageId: 'noCall', data: { sentence } }
        : undefined;
    }
    case 'lenient':
      return { node, messageId: 'noStubbing', data: { sentence } };
    case 'word':
      return meaning.owner?.kind === 'call first' || meaning.owner?.kind === 'answer first'
        ? { node, messageId: 'noBrackets', data: { sentence, word: meaning.name } }
        : undefined;
    default:
      return undefined;
  }
});
