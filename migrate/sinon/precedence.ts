import { isFunction, type Node } from '@babel/types';
import { inFile, onLine, REASONS } from '../reasons.js';
import { stay } from '../rewriting/plan.js';
import {
  bare,
  closest,
  contains,
  isBefore,
  isCall,
  isLiteral,
  lineOf,
  parentOf,
  stringOf,
} from '../syntax/nodes.js';
import { isShared, mayRunBefore, placeOf } from '../syntax/places.js';
import { declarationOf, isConstant, isReference } from '../syntax/scopes.js';
import { descendantsOf, textOf } from '../syntax/source.js';
import { callsBack, type Behaviour } from './behaviours.js';
import { matcherName } from './matchers.js';
import type { Stubbing } from './stubbings.js';
import type { Stub } from './values.js';

// In sinon the longest `withArgs` wins, then `onCall`, whatever the order. In givenly the newest stubbing wins.

/** All that the source does to one stub. */
export interface Story {
  readonly stubbings: Stubbing[];
  /** Calls that forget its behaviours. */
  readonly resets: Node[];
}

const argsOf = ({ withArgs }: Stubbing): Node[] => withArgs?.arguments ?? [];
const textsOf = (stubbing: Stubbing): string[] =>
  argsOf(stubbing).map((node) =>
    stringOf(node) === undefined ? textOf(stubbing.flow.source, node) : JSON.stringify(stringOf(node)),
  );
const rankOf = (stubbing: Stubbing): number =>
  argsOf(stubbing).length * 2 + Number(stubbing.onCall !== undefined);

/** The earlier stubbings that sinon would still prefer to this one, whose calls it must therefore leave alone. */
export function outranking(later: Stubbing, stub: Stub, story: Story): Stubbing[] {
  if (!isInLifeOf(stub, later.node)) return [];
  const winners: Stubbing[] = [];
  for (const earlier of story.stubbings) {
    if (earlier === later || !mayStillHold(earlier, later, stub, story) || areApart(earlier, later)) continue;
    const where =
      earlier.flow === later.flow ? onLine(lineOf(earlier.node)) : inFile(earlier.flow.source.path);
    if (mayShareNumber(earlier, later) && textsOf(earlier).join() === textsOf(later).join()) {
      const kept = earlier.behaviours.find((one) => !later.behaviours.some((other) => replaces(other, one)));
      if (kept) stay(REASONS.merged(kept.word, where));
    } else if (swallows(earlier, later)) stay(REASONS.outranked(where));
    else if (rankOf(earlier) > rankOf(later)) {
      if (!surelyHolds(earlier, later, stub, story) || !canBeRepeated(earlier, later.node))
        stay(REASONS.outranked(where));
      winners.push(earlier);
    }
  }
  return winners;
}

function mayShareNumber({ onCall: one }: Stubbing, { onCall: other }: Stubbing): boolean {
  return one === other || (one !== undefined && other !== undefined && /\D/.test(one + other));
}

function replaces(later: Behaviour, earlier: Behaviour): boolean {
  if (callsBack(later) || callsBack(earlier)) return callsBack(later) && callsBack(earlier);
  if (later.word === earlier.word || later.word === 'throws') return true;
  const isResult = ({ word }: Behaviour): boolean =>
    /^(returns|resolves|rejects|throws|callsFake)$/.test(word);
  return (
    (isResult(earlier) && (isResult(later) || earlier.word === 'returns')) ||
    (earlier.word === 'callThrough' && later.word !== 'returns')
  );
}

/** Whether no call can match both. */
function areApart(one: Stubbing, other: Stubbing): boolean {
  const [texts, otherTexts, otherArgs] = [textsOf(one), textsOf(other), argsOf(other)];
  return argsOf(one).some((node, index) => {
    const counterpart = otherArgs[index];
    return counterpart && isLiteral(node) && isLiteral(counterpart) && texts[index] !== otherTexts[index];
  });
}

/** `withArgs` gives the existing stub if its matchers accept the new arguments. */
function swallows(earlier: Stubbing, later: Stubbing): boolean {
  const [texts, laterTexts, laterArgs] = [textsOf(earlier), textsOf(later), argsOf(later)];
  return (
    texts.length === laterTexts.length &&
    argsOf(earlier).some((node, index) => {
      const name = texts[index] !== laterTexts[index] && matcherName(earlier.flow, node);
      return name && (name === 'match.any' || !matcherName(later.flow, laterArgs[index] as Node));
    })
  );
}

/** A variable may hold the stubs of several suites or tests in turn. */
function isInLifeOf(stub: Stub, node: Node): boolean {
  return isShared(placeOf(stub.node)) || contains(node, stub.node) || mayRunBefore(stub.node, node);
}

function mayStillHold(earlier: Stubbing, later: Stubbing, stub: Stub, { resets }: Story): boolean {
  const [made, first, second] = [placeOf(stub.node), placeOf(earlier.node), placeOf(later.node)];
  if (!isInLifeOf(stub, earlier.node)) return false;
  if (made.moment === 'helper' && second.body === made.body && first.body !== made.body) return false;
  const isWiped = resets.some(
    (reset) =>
      placeOf(reset).body === second.body &&
      isBefore(reset, later.node) &&
      isUnconditional(reset) &&
      (first.body !== second.body || isBefore(earlier.node, reset)),
  );
  if (isWiped) return false;
  if (earlier.flow !== later.flow || mayRunBefore(earlier.node, later.node)) return true;
  // What one test says to a stub that lives on holds in the next.
  const isResetEachTime = resets.some((reset) => placeOf(reset).moment.endsWith('Each'));
  return (
    isShared(made) &&
    !isResetEachTime &&
    !isShared(second) &&
    (isBefore(earlier.node, later.node) ||
      (second.moment === 'beforeEach' && contains(second.suite, earlier.node)))
  );
}

function surelyHolds(earlier: Stubbing, later: Stubbing, stub: Stub, { resets }: Story): boolean {
  const [first, second] = [placeOf(earlier.node), placeOf(later.node)];
  const isSameStub =
    earlier.subject === stub.node ||
    textOf(earlier.flow.source, earlier.subject) === textOf(later.flow.source, later.subject);
  const isInOrder =
    first.body === second.body || (first.moment === 'beforeEach' && second.moment !== 'helper');
  const mayBeReset = resets.some(
    (reset) => mayRunBefore(earlier.node, reset) && mayRunBefore(reset, later.node),
  );
  return (
    earlier.flow === later.flow &&
    isSameStub &&
    isInOrder &&
    mayRunBefore(earlier.node, later.node) &&
    isUnconditional(earlier.node) &&
    !mayBeReset
  );
}

function isUnconditional(node: Node): boolean {
  const isFork = (each: Node): boolean =>
    /^(If|For\w*|While|Switch|Try|Conditional|Logical)(Statement|Expression)$/.test(each.type);
  const owner = closest(node, (each) => isFork(each) || isFunction(each));
  const { body } = placeOf(node);
  return !owner || owner === body || parentOf(owner) === body;
}

/** Whether its arguments mean the same if they are written again at `place`, and evaluated at each call. */
export function canBeRepeated(
  { withArgs, onCall }: Pick<Stubbing, 'withArgs' | 'onCall'>,
  place: Node,
): boolean {
  if (onCall !== undefined && !/^\d+$/.test(onCall) && withArgs) return false;
  return (withArgs?.arguments ?? []).flatMap(descendantsOf).every((node) => {
    if (isCall(bare(node)) || /^(New|Await|Yield|Update|Assignment)Expression$/.test(node.type)) return false;
    if (node.type !== 'Identifier' || !isReference(node) || node.name === 'undefined') return true;
    return (
      isConstant(node) &&
      node.name !== 'call' &&
      declarationOf(node.name, node) === declarationOf(node.name, place)
    );
  });
}
