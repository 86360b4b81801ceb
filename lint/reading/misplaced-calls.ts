import { keyOf, stepOut, type Node } from '../syntax/nodes.js';
import { isLastWord } from '../syntax/results.js';
import { isSameReference } from '../syntax/variables.js';
import { showsMatcher } from './arguments.js';
import { wordsIn, type File } from './file.js';
import type { Recorder } from './meaning.js';
import { isSameMember, stubbingsIn, useIn, type Use } from './stubbings.js';
import { MOCKING_IN_PLACE } from './words.js';

/** ts-mockito's endings, and how many arguments each takes. */
const COUNTS = new Map([
  ...['called', 'never', 'once', 'twice', 'thrice'].map((name) => [name, 0] as const),
  ...['times', 'atLeast', 'atMost'].map((name) => [name, 1] as const),
]);

function endsInCount(head: Node): boolean {
  const member = stepOut(head);
  const call = member?.type === 'MemberExpression' ? stepOut(member) : undefined;
  return call?.type === 'CallExpression' && COUNTS.get(keyOf(member as Node) ?? '') === call.arguments.length;
}

/** A mock from another file is known by how this one treats it. */
function isTreatedAsMock(file: File, target: Node): boolean {
  const taken = wordsIn(file).filter(
    ({ word }) => /^(then|verify)$/.test(word) || MOCKING_IN_PLACE.has(word),
  );
  return [...stubbingsIn(file).map((each) => each.target), ...taken.map(({ first }) => first)].some((mock) =>
    isSameReference(file.source, mock, target),
  );
}

function isStubbedWithMock(file: File, use: Use): boolean {
  return stubbingsIn(file)
    .filter((each) => isSameReference(file.source, each.target, use.target) && isSameMember(each, use))
    .flatMap(({ answers }) => answers.flatMap((answer) => answer.arguments))
    .some((value) => file.meaningOf(value)?.kind === 'double');
}

/**
 * The call that stands where its mock belongs, as in `verify(users.find(1))`. `head` is where a call should
 * follow. A call is in its place if it gives the mock: `verify(db.table('orders')).count()`.
 */
export function misplacedCallAt(file: File, head: Node, { opening, purpose }: Recorder): Use | undefined {
  const use = useIn(opening.arguments[0]);
  if (use?.whole.type !== 'CallExpression' || file.meaningOf(use.whole)) return undefined;
  const hasCount = purpose === 'verification' && head === opening && endsInCount(head);
  if (!hasCount && !isLastWord(file.source, head)) return undefined;
  const double = file.meaningOf(use.target);
  // With nothing after it, a verification is whole if the call gives a function mock.
  const mayGiveMock = (double?.kind === 'double' && double.mayGiveMocks) || isStubbedWithMock(file, use);
  if (purpose === 'verification' && mayGiveMock) return undefined;
  const isMock =
    double?.kind === 'double' ||
    use.args.some((each) => showsMatcher(file, each)) ||
    isTreatedAsMock(file, use.target);
  return isMock ? use : undefined;
}
