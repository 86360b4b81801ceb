import { misplacedCallAt } from '../reading/misplaced-calls.js';
import { defineRule, quote } from '../rule.js';
import { stepIn } from '../syntax/nodes.js';
import { isLastWord } from '../syntax/results.js';

export const finishStubbing = defineRule('finish-stubbing', {}, (file, node) => {
  const meaning = stepIn(node) && file.meaningOf(node);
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
