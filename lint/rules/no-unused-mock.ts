import { wordCalledBy, type File } from '../reading/file.js';
import { INSPECTING } from '../reading/words.js';
import { defineRule } from '../rule.js';
import { endOf, namesIn, parentOf, stepOut, takerOf, unwrapped, type Node } from '../syntax/nodes.js';
import { isLastWord } from '../syntax/results.js';
import { isAssertion, isCallAssertion } from '../syntax/tests.js';
import { isShared, readsOf, valueGivenTo, variableOf, writesOf } from '../syntax/variables.js';

/** What one mention of a mock does with it. Whatever is not known to be less counts as handing it on. */
function purposeOf(file: File, mention: Node): 'stubbing' | 'checking' | 'handing on' {
  const argument = endOf(mention);
  const taker = takerOf(argument);
  if (!taker) return 'handing on';
  const word = wordCalledBy(file, taker) ?? '';
  const sentence = endOf(taker);
  if (word === 'given' || word === 'when') {
    const isClosed = file.meaningOf(sentence) !== undefined && isLastWord(file.source, sentence);
    return isClosed ? 'stubbing' : 'handing on';
  }
  const isCalled =
    argument !== mention && (argument !== stepOut(mention) || argument.type !== 'MemberExpression');
  if (isCalled || (taker.arguments[0] !== argument && !INSPECTING.has(word))) return 'handing on';
  const isAboutCalls = isAssertion(taker) && namesIn(sentence).some(isCallAssertion);
  return word === 'then' || word === 'verify' || INSPECTING.has(word) || isAboutCalls
    ? 'checking'
    : 'handing on';
}

/** `users = mock()` is an expression too, whose value may be what is handed on. */
function isKeptAlone({ source }: File, target: Node): boolean {
  const parent = parentOf(target);
  return (
    parent.type === 'VariableDeclarator' ||
    (parent.type === 'AssignmentExpression' && isLastWord(source, parent))
  );
}

export const noUnusedMock = defineRule('no-unused-mock', {}, (file, node) => {
  if (node.type !== 'VariableDeclarator') return undefined;
  const [meaning, variable] = [file.meaningOf(node.id), variableOf(file.source, node.id)];
  if (meaning?.kind !== 'double' || !meaning.isPrivate || !variable || isShared(variable)) return undefined;
  const isMadeHere = writesOf(variable).every((target) => {
    const value = valueGivenTo(target);
    return (
      isKeptAlone(file, target) &&
      !!value &&
      (!file.meaningOf(value) || !!wordCalledBy(file, unwrapped(value)))
    );
  });
  const purposes = readsOf(variable).map((mention) => purposeOf(file, mention));
  return isMadeHere && purposes.includes('stubbing') && !purposes.includes('handing on')
    ? { node: node.id, messageId: 'neverHanded', data: { name: variable.name } }
    : undefined;
});
