import { endOf, keyOf, namesIn, stepOut, type Call, type Node } from '../syntax/nodes.js';
import { isLastWord } from '../syntax/results.js';
import { constantBehind, isSameReference } from '../syntax/variables.js';
import { showsMatcher } from './arguments.js';
import { assignmentsIn, wordCalledBy, wordsIn, type File } from './file.js';
import { isMadeWithFunctionMock, mentionsFunctionMock } from './function-mocks.js';
import type { Recorder } from './meaning.js';
import { isSameMember, stubbingsIn, useIn, type Use } from './stubbings.js';
import { MOCKING_IN_PLACE } from './words.js';

/** ts-mockito's endings, and how many arguments each takes. */
const COUNTS = new Map([
  ...['called', 'never', 'once', 'twice', 'thrice'].map((name) => [name, 0] as const),
  ...['times', 'atLeast', 'atMost'].map((name) => [name, 1] as const),
]);

const DATA = /^(Literal|TemplateLiteral|(Object|Array|New|Unary|Binary)Expression)$/;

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

/** A helper or an option may stub the mock under another name, so only the member's name is asked. */
function answersTo(file: File, use: Use): Call[] {
  return stubbingsIn(file)
    .filter(
      (each) =>
        isSameMember(each, use) && (each.member || isSameReference(file.source, each.target, use.target)),
    )
    .flatMap(({ answers }) => answers);
}

function isStubbedWithMock(file: File, use: Use): boolean {
  return answersTo(file, use)
    .flatMap((answer) => answer.arguments)
    .some(
      (value) =>
        file.meaningOf(value)?.kind === 'double' ||
        mentionsFunctionMock(file, value) ||
        isTreatedAsMock(file, value),
    );
}

/** Another file may have made the mock and stubbed it, or have made what this one answers with. */
function hasUnseenResult(file: File, use: Use): boolean {
  const answers = answersTo(file, use);
  if (answers.length === 0) return file.meaningOf(use.target)?.kind !== 'double';
  return answers
    .filter((answer) => !/(Resolve|Reject|Throw)$/.test(namesIn(answer).at(-1) ?? ''))
    .flatMap((answer) => answer.arguments)
    .some((value) => !DATA.test(constantBehind(file.source, value).type));
}

function mayGiveMock(file: File, use: Use): boolean {
  const { target, member } = use;
  const double = file.meaningOf(target);
  return (
    (double?.kind === 'double' && double.mayGiveMocks) ||
    isStubbedWithMock(file, use) ||
    assignmentsIn(file).some((each) => member && isSameReference(file.source, each, member))
  );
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
  // With nothing after it, a verification is whole if the call gives a function mock.
  if (purpose === 'verification' && mayGiveMock(file, use)) return undefined;
  if (purpose === 'verification' && !hasCount && isMadeWithFunctionMock(file, use.target)) return undefined;
  // A call inside `verify` is ts-mockito's habit. Inside `then`, it is more likely to be meant.
  if (wordCalledBy(file, opening) === 'then' && hasUnseenResult(file, use)) return undefined;
  const isMock =
    file.meaningOf(use.target)?.kind === 'double' ||
    // A real method may be called `times(3)`, but hardly `once()` or `never()`.
    (hasCount && (endOf(head) as Call).arguments?.length === 0 && isLastWord(file.source, endOf(head))) ||
    use.args.some((each) => showsMatcher(file, each)) ||
    isTreatedAsMock(file, use.target);
  return isMock ? use : undefined;
}
