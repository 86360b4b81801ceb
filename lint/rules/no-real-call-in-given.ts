import { answerFirst } from '../fixes/answer-first.js';
import { isSurelyPlain } from '../reading/arguments.js';
import { assignmentsIn, oncePerFile, wordsIn, type File } from '../reading/file.js';
import { isMadeWithFunctionMock } from '../reading/function-mocks.js';
import { isSameMember, stubbingsIn, useIn, type Stubbing, type Use } from '../reading/stubbings.js';
import { MOCKING_IN_PLACE } from '../reading/words.js';
import { defineRule, quote } from '../rule.js';
import { keyOf, stepOut, type Call, type Node } from '../syntax/nodes.js';
import { isInHelper, runsBefore } from '../syntax/tests.js';
import { isSameReference } from '../syntax/variables.js';

function runsRealCode(file: File, node: Node): boolean {
  const meaning = file.meaningOf(node);
  return meaning?.kind === 'double' && meaning.runsRealCode;
}

/** `spy(cart)` and its like change `cart` itself, so the test need not keep their result. */
function isSpy(file: File, { whole, target, member }: Use): boolean {
  const changes = wordsIn(file).filter(
    ({ word, call, first }) =>
      (word === 'spy' || MOCKING_IN_PLACE.has(word)) &&
      isSameReference(file.source, first, target) &&
      runsBefore(call, whole),
  );
  const reaches = ({ word, call }: { word: string; call: Call }): boolean => {
    if (!member) return word === 'mockImport' || word === 'mockModule';
    const key = call.arguments[1];
    return word !== 'mockMethod' || (key?.type === 'Literal' && key.value === keyOf(member));
  };
  const mayOverride = changes.some(({ call }) => !runsRealCode(file, call));
  return !mayOverride && (runsRealCode(file, target) || changes.some(reaches));
}

const keysOfMocksIn = oncePerFile((file) =>
  file.nodes
    .filter((node) => node.type === 'Property' && file.meaningOf(node.value)?.kind === 'double')
    .map(keyOf),
);

/** The spy's member may be a mock in its own right: `spy({ send: mockFn() })`. */
function isHeldMock(file: File, { target: spy, member }: Use): boolean {
  if (!member) return false;
  const isAssigned = assignmentsIn(file).some((target) => isSameReference(file.source, target, member));
  const isMocked = wordsIn(file).some(
    ({
      word,
      call,
      call: {
        arguments: [, key],
      },
    }) =>
      word === 'mockMethod' &&
      key?.type === 'Literal' &&
      key.value === keyOf(member) &&
      isInHelper(call, spy),
  );
  return (
    isAssigned || isMocked || keysOfMocksIn(file).includes(keyOf(member)) || isMadeWithFunctionMock(file, spy)
  );
}

/** Then it is the earlier answer that runs. */
function mayBeStubbed(file: File, use: Use): boolean {
  const textOf = ({ args }: Use): string => args.map((each) => file.source.getText(each)).join();
  // A helper has its own name for the spy.
  const comesFirst = ({ sentence, target }: Stubbing): boolean =>
    isInHelper(sentence, use.whole) ||
    (runsBefore(sentence, use.whole) && isSameReference(file.source, target, use.target));
  return stubbingsIn(file).some(
    (earlier) =>
      isSameMember(earlier, use) &&
      comesFirst(earlier) &&
      (textOf(earlier) === textOf(use) || !earlier.args.every((each) => isSurelyPlain(file, each))),
  );
}

export const noRealCallInGiven = defineRule(
  'no-real-call-in-given',
  { fixable: 'code', hasSuggestions: true },
  (file, node) => {
    const stubbing = node.type === 'CallExpression' ? file.meaningOf(node) : undefined;
    if (stubbing?.kind !== 'call first') return undefined;
    const next = stepOut(node);
    if (next && file.meaningOf(stepOut(next))?.kind === 'call first') return undefined;
    const use = useIn(stubbing.opening.arguments[0]);
    if (!use || !isSpy(file, use)) return undefined;
    // A call with a matcher in it runs nothing.
    if (!use.args.every((each) => isSurelyPlain(file, each))) return undefined;
    if (isHeldMock(file, use) || mayBeStubbed(file, use)) return undefined;
    const { spelling, edits, needsTypes } = answerFirst(file, stubbing, use);
    return {
      node: use.whole,
      messageId: 'runsRealCode',
      data: { call: quote(file.source.getText(use.whole)), spelling: quote(spelling) },
      ...(needsTypes ? { suggestion: edits && { messageId: 'answerFirst', fix: edits } } : { fix: edits }),
    };
  },
);
