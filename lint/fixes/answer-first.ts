import type { Rule } from 'eslint';
import { wordCalledBy, type File } from '../reading/file.js';
import type { CallFirst } from '../reading/meaning.js';
import type { Use } from '../reading/stubbings.js';
import { ANSWERS } from '../reading/words.js';
import { isFunction, keyOf, namesIn, nodesIn, rangeOf, type Call, type Node } from '../syntax/nodes.js';
import { isDropped } from '../syntax/results.js';
import { canRewrite, split } from './moves.js';
import { namingInPlaceOf } from './names.js';

export interface Rewriting {
  readonly spelling: string;
  /** Missing where the stubbing cannot be turned round as it stands. */
  readonly edits: readonly Rule.Fix[] | undefined;
  /** An answer that comes first cannot take its type from the call, so it may need one written. */
  readonly needsTypes: boolean;
}

const wordOf = (file: File, answer: Call): string =>
  ANSWERS.get(wordCalledBy(file, answer) as string) as string;
const isComputed = (word: string): boolean => /^will$|Answer$/.test(word);
const hasTypeArguments = (call: Node): boolean => !!(call as { typeArguments?: unknown }).typeArguments;

function leansOnCall(file: File, answer: Call): boolean {
  const takesTypeFromCall = (node: Node): boolean => {
    if (isFunction(node)) return node.params.length > 0 && !isComputed(wordOf(file, answer));
    if (node.type !== 'CallExpression' || hasTypeArguments(node)) return false;
    return /^(partOf|mock|mockFn|callRealMethod|getArgument)$/.test(
      wordCalledBy(file, node) ?? namesIn(node).at(-1) ?? '',
    );
  };
  return answer.arguments.flatMap((each) => nodesIn(file.source, each)).some(takesTypeFromCall);
}

/** TypeScript lets `cart['reprice']` reach a private member of the spy, which `given(cart)` does not have. */
const mayBePrivate = ({ member }: Use): boolean =>
  member?.type === 'MemberExpression' && member.computed && /^[\w$]+$/.test(keyOf(member) ?? '');

/** Turns `given(cart.total()).willReturn(9)` into `willReturn(9).given(cart).total()`. */
export function answerFirst(file: File, { opening, word, answers }: CallFirst, use: Use): Rewriting {
  const { source } = file;
  const { mock, rest } = split(source, use);
  const ending = `.${word}(${mock})${rest}`;
  const [first] = answers;
  const last = answers.at(-1);
  if (!first || !last) {
    const spelling = `${word === 'given' ? 'willReturn' : 'doReturn'}(…)${ending}`;
    return { spelling, edits: undefined, needsTypes: false };
  }
  const said = answers.map(
    (each) => wordOf(file, each) + source.text.slice(rangeOf(each.callee)[1], rangeOf(each)[1]),
  );
  const spelling = said.join('.') + ending;
  const naming = namingInPlaceOf(file, opening.callee, wordOf(file, first));
  const text = naming && naming.text + spelling.slice(wordOf(file, first).length);
  const fits =
    isDropped(source, last) &&
    ![opening, ...answers].some(hasTypeArguments) &&
    // In the answer-first form, these take one answer at a time.
    answers.every((each) => !isComputed(wordOf(file, each)) || each.arguments.length === 1);
  const isPossible = text && fits && canRewrite(source, last, text, use, opening.arguments[0] as Node);
  return {
    spelling,
    edits: isPossible ? [...naming.edits, { range: rangeOf(last), text }] : undefined,
    needsTypes: mayBePrivate(use) || answers.some((each) => leansOnCall(file, each)),
  };
}
