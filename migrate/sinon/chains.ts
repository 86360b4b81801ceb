import { isFunction, type Node } from '@babel/types';
import { onLine, REASONS } from '../reasons.js';
import {
  argumentsOf,
  AS_FUNCTION,
  code,
  joined,
  NEXT_STATEMENT,
  word,
  type Code,
} from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import {
  isCall,
  isInBlock,
  isMember,
  isPath,
  keyOf,
  parentOf,
  type Call,
  type Member,
} from '../syntax/nodes.js';
import { momentOf, placeOf } from '../syntax/places.js';
import { isReference, keepsItsValue } from '../syntax/scopes.js';
import { descendantsOf, textOf } from '../syntax/source.js';
import { replyOf } from './behaviours.js';
import { endsOpen, matcherName, rewriteMatchers } from './matchers.js';
import { canBeRepeated } from './precedence.js';
import type { Stubbing } from './stubbings.js';
import type { Stub } from './values.js';

/** Whether nothing is done with the expression's value. */
export function isDiscarded(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'ExpressionStatement') return true;
  if (parent.type === 'AwaitExpression' || parent.type === 'ParenthesizedExpression')
    return isDiscarded(parent);
  if (!isFunction(parent)) return false;
  const taker = parentOf(parent);
  return (
    momentOf(taker) !== undefined ||
    (isCall(taker) && isMember(taker.callee) && keyOf(taker.callee) === 'forEach')
  );
}

/** `withArgs` and `calledWith` take the first arguments of a call. */
export function startingWith(use: Use, call: Call | undefined, ...more: Code[]): Code {
  if (!call) return joined([...more, code`$anyArgs()`]);
  rewriteMatchers(use, call.arguments);
  return argumentsOf(use.source, call, ...more, code`$anyArgs()`);
}

const textOfArguments = ({ flow, withArgs }: Stubbing): string =>
  (withArgs as Call).arguments.map((node) => textOf(flow.source, node)).join(', ');

export const callsWith = (stub: Code, args: Code): Code =>
  code`${stub}.getCalls().filter((call«: any») => call.calledWith(${args}))`;

/** What must hold of the call that is being made, for `onCall` to mean it. The stub has counted it by then. */
function isNumbered(stub: Code, stubbing: Stubbing, operator: string): Code {
  const { onCall = '', withArgs } = stubbing;
  const count = withArgs
    ? code`${callsWith(stub, textOfArguments(stubbing))}.length`
    : code`${stub}.callCount`;
  return code`${count} ${operator} ${/^\d+$/.test(onCall) ? String(Number(onCall) + 1) : `${onCall} + 1`}`;
}

const needsLength = ({ flow, withArgs }: Stubbing): boolean => endsOpen(flow, withArgs?.arguments ?? []);

/** The number is read at each call of the stub. */
function hasFixedNumber({ flow, node, onCall = '' }: Stubbing): boolean {
  const name = descendantsOf(node).find(
    (each) => isReference(each) && each.name === onCall && isCall(parentOf(each)),
  );
  return /^\d+$/.test(onCall) || (name?.type === 'Identifier' && keepsItsValue(name, flow.source.nodes));
}

function conditionsOf(stub: Code, stubbing: Stubbing, winners: readonly Stubbing[]): Code[] {
  const holdsMatcher = (each: Stubbing): boolean =>
    each.withArgs?.arguments.some((node) => matcherName(each.flow, node)) === true;
  const isOwnRepeatable =
    stubbing.onCall === undefined ||
    (canBeRepeated(stubbing, stubbing.node) && hasFixedNumber(stubbing) && !holdsMatcher(stubbing));
  if (!isOwnRepeatable) stay(REASONS.form('onCall()'));
  const conditions = stubbing.onCall === undefined ? [] : [isNumbered(stub, stubbing, '===')];
  if (needsLength(stubbing))
    conditions.push(code`${stub}.lastCall.args.length >= ${String(stubbing.withArgs?.arguments.length)}`);
  for (const winner of winners) {
    if (holdsMatcher(winner) || /\D/.test(winner.onCall ?? ''))
      stay(REASONS.outranked(onLine(winner.node.loc?.end.line)));
    const differs = winner.withArgs && code`!${stub}.lastCall.calledWith(${textOfArguments(winner)})`;
    const isOther = winner.onCall === undefined ? undefined : isNumbered(stub, winner, '!==');
    conditions.push(differs && isOther ? code`(${differs} || ${isOther})` : ((differs ?? isOther) as Code));
  }
  return conditions;
}

export interface Sentence {
  readonly stubbing: Stubbing;
  readonly winners: readonly Stubbing[];
}

/**
 * One stubbing in givenly's words. The answer comes first where the stub may have been restored, since writing
 * its call would then run the real function.
 */
export function sentenceOf(
  use: Use,
  stub: Code,
  { stubbing, winners }: Sentence,
  mayBeRestored = false,
): Code {
  const conditions = conditionsOf(stub, stubbing, winners);
  const guards = conditions.length > 0 ? [code`$argThat(() => ${joined(conditions, ' && ')})`] : [];
  if (stubbing.withArgs?.arguments.some(({ type }) => type === 'SpreadElement') && guards.length > 0)
    stay(REASONS.form('withArgs()'));
  const args = startingWith(use, stubbing.withArgs, ...guards);
  const [name, values] = replyOf(use, stubbing.behaviours);
  if (mayBeRestored) return code`${word(`will${name}`)}(${values}).given${AS_FUNCTION}(${stub})(${args})`;
  return code`$given(${stub}(${args}))${gapBefore(use, stubbing.node)}will${name}(${values})`;
}

/** The dot before a behaviour, on a line of its own if it was. */
function gapBefore({ source }: Use, call: Node): Code {
  const member = isCall(call) && call.callee;
  if (!member || member.type !== 'MemberExpression') return '.';
  const gap = { start: member.object.end, end: member.property.start };
  return /[\r\n]/.test(source.text.slice(gap.start as number, gap.end as number)) ? gap : '.';
}

/** Whether the stub is written more than once, and so must be a plain name. */
export function repeatsStub(sentences: readonly Sentence[]): boolean {
  return (
    sentences.length > 1 ||
    sentences.some(
      ({ stubbing, winners }) => stubbing.onCall !== undefined || winners.length > 0 || needsLength(stubbing),
    )
  );
}

export function requirePath(node: Node, what: string): void {
  if (!isPath(node)) stay(REASONS.form(what));
}

/** A chain of behaviours on a stub that was made elsewhere. `inPlace` are those of its stubs that change a real object. */
export function rewriteChain(
  use: Use,
  member: Member,
  whole: Call,
  sentences: readonly Sentence[],
  inPlace: readonly Stub[],
): void {
  if (member.optional) stay(REASONS.form('?.'));
  const { body } = placeOf(whole);
  const mayBeRestored = inPlace
    .map(({ node }) => placeOf(node))
    .some((made) => made.body !== body && made.moment !== 'beforeEach');
  const isValueUsed = !isDiscarded(whole);
  if (isValueUsed || repeatsStub(sentences)) requirePath(member.object, `${keyOf(member)}()`);
  const said = sentences.map((each) => sentenceOf(use, member.object, each, mayBeRestored));
  if (!isValueUsed && (said.length === 1 || isInBlock(whole)))
    use.replace(whole, joined(said, NEXT_STATEMENT));
  else use.replace(whole, ['(', joined([...said, member.object]), ')']);
}
