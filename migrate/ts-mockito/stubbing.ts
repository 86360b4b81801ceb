import { REASONS } from '../reasons.js';
import { argumentsOf, code, joined, quoted, word, type Code } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { isLiteral, isNamed, linksAfter, parentOf, type Call, type Link } from '../syntax/nodes.js';
import { mayRunBefore } from '../syntax/places.js';
import { requireDescribed, type DescribedCall } from './described-call.js';
import { rewriteArguments } from './matchers.js';
import { emptyCheck } from './verification.js';

/** A `when(…)` with its answers. */
export interface Stubbing {
  readonly node: Call;
  readonly key: string | undefined;
  readonly answers: readonly Link[];
}

export const answersAfter = (call: Call): Link[] => linksAfter(call, (name) => /^then[A-Z]/.test(name));

/** `others` are all the stubbings of the same mocks. */
export function rewriteStubbing(use: Use, node: Call, others: readonly Stubbing[]): void {
  const described = requireDescribed(use, node.arguments[0], 'when');
  const answers = answersAfter(node);
  const last = answers.at(-1)?.call ?? node;
  if (!/^(Expression|Return)Statement|Arrow|Await/.test(parentOf(last).type)) stay(REASONS.form('when()'));
  const rivals = others.filter((other) => other.key === described.key || !other.key || !described.key);
  // Writing the call in our `when` would run the real method or the earlier answer, which may be this one's from an earlier test.
  const isSpy = described.mocks.some((mock) => mock.isSpy);
  const runsCode =
    isSpy || rivals.some((other) => other.answers.some((link) => /Throw|Call/.test(link.word)));
  const hasEarlier = rivals.some((other) => other.node !== node && mayRunBefore(other.node, node));
  // With no value, thenReturn and thenThrow add no answer at all.
  const isIdle = answers.every(({ word, call }) => /Return|Throw/.test(word) && call.arguments.length === 0);
  if (isIdle && (answers.length === 0 || hasEarlier || isSpy)) {
    if (parentOf(last).type !== 'ExpressionStatement') stay(REASONS.form('when()'));
    return use.replace(last, emptyCheck(use, described));
  }
  const isInert = (described.call && rewriteArguments(use, described.call, runsCode)) || !runsCode;
  const replies = answers.map((link) => replyOf(use, link, described, answers.length > 1));
  const isLoose = node.typeParameters || answers.some(needsLooseType);

  if (isInert) {
    use.replace({ start: node.start, end: (node.typeParameters ?? node.callee).end }, [
      word('when'),
      isLoose ? code`«<any>»` : '',
    ]);
    answers.forEach(({ member, call }, index) => {
      const [name, args] = replies[index] as Reply;
      use.replace({ start: member.property.start, end: call.end }, code`then${name}(${args})`);
    });
    return;
  }
  if (described.lenders.length > 0) stay(REASONS.form('when()'));
  const chain = replies.map(
    ([name, args], index) => code`${index > 0 ? `do${name}` : word(`do${name}`)}(${args})`,
  );
  const isPlain =
    !isLoose && !described.member.computed && answers.every(({ call }) => call.arguments.every(isLiteral));
  const { object } = described.member;
  use.replace(
    last,
    code`${joined(chain, '.')}.when${isPlain ? '' : code`«<any>»`}(${object})${described.tail}`,
  );
}

/** ts-mockito does not check these against the method's result. */
function needsLooseType({ word: name, call }: Link): boolean {
  if (name === 'thenThrow') return false;
  if (name === 'thenCall' || name === 'thenReject' || call.arguments.length === 0) return true;
  return (
    name === 'thenResolve' &&
    call.arguments.some(
      (value) =>
        isNamed(value, 'undefined') ||
        (value.type === 'TSAsExpression' && value.typeAnnotation.type === 'TSAnyKeyword'),
    )
  );
}

type Reply = [name: string, args: Code];

function replyOf(
  use: Use,
  { word: name, call }: Link,
  { key }: DescribedCall,

  hasCompany: boolean,
): Reply {
  const args = argumentsOf(use.source, call);
  const isEmpty = call.arguments.length === 0;
  if (name === 'thenCall') return ['Answer', code`$answer(${args})`];
  if (!/^then(Return|Throw|Resolve|Reject)$/.test(name)) stay(REASONS.noCounterpart(`${name}()`));
  if (!isEmpty || name === 'thenResolve') return [name.slice('then'.length), args];
  if (name === 'thenReject' && key) return ['Reject', code`new Error(${quoted(`mocked '${key}' rejected`)})`];
  if (hasCompany || name === 'thenReject') stay(REASONS.form(`${name}()`));
  return ['Return', 'null'];
}
