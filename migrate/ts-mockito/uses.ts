import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { isCertain, wordsCalled } from '../flow/library.js';
import { REASONS } from '../reasons.js';
import { stay, type Plan, type Use } from '../rewriting/plan.js';
import { bare, callOf, dressed, isCall, isMember, linkAfter, parentOf, type Call } from '../syntax/nodes.js';
import { descendantsOf } from '../syntax/source.js';
import { describedIn } from './described-call.js';
import { rewriteInstance, rewriteMock, rewriteReset, rewriteSpy } from './doubles.js';
import { rewriteMatcher } from './matchers.js';
import { answersAfter, rewriteStubbing, type Stubbing } from './stubbing.js';
import { Captor, Matcher, MATCHERS, matchersIn, Mock, TS_MOCKITO } from './values.js';
import { rewriteCapture, rewriteCaptured, rewriteVerification } from './verification.js';

interface Spoken {
  readonly flow: FileFlow;
  readonly call: Call;
  readonly name: string;
}

/** Adds to the plan every use of ts-mockito. */
export function planTsMockito(flows: readonly FileFlow[], plan: Plan): void {
  const spoken = flows.flatMap((flow) =>
    flow.source.nodes.flatMap((node): Spoken[] => {
      const [word] = wordsCalled(flow, node, TS_MOCKITO);
      return word ? [{ flow, call: node as Call, name: word.path }] : [];
    }),
  );
  const stubbings = new Map<Mock, Stubbing[]>();
  const reset = new Set<Mock>();
  const mocksByFile = new Map<FileFlow, Mock[]>();
  for (const { flow, call, name } of spoken) {
    const made = flow.madeBy(call);
    if (made instanceof Mock) append(mocksByFile, flow, made);
    if (name === 'reset')
      for (const each of call.arguments) for (const mock of flow.at(each).all(Mock)) reset.add(mock);
    const described = name === 'when' ? describedIn(flow, call.arguments[0]) : undefined;
    for (const mock of described?.mocks ?? [])
      append(stubbings, mock, { node: call, key: described?.key, answers: answersAfter(call) });
  }

  const rewrite = (use: Use, { flow, call, name }: Spoken): void => {
    const made = flow.madeBy(call);
    if (made instanceof Mock) {
      plan.doubles.push(made);
      if (made.hasEscaped) stay(REASONS.withoutInstance);
      const spies = (mocksByFile.get(flow) as Mock[]).filter(({ isSpy }) => isSpy);
      return made.isSpy ? rewriteSpy(use, call, reset.has(made), spies) : rewriteMock(use, call);
    }
    if (made instanceof Matcher) {
      if (made.hasEscaped || !made.isUsed) stay(REASONS.strayMatcher);
      return rewriteMatcher(use, call, name);
    }
    if (made instanceof Captor)
      return made.hasEscaped ? stay(REASONS.form('capture()')) : rewriteCapture(use, call);
    if (name === 'instance') return rewriteInstance(use, call);
    if (name === 'verify') return rewriteVerification(use, call);
    if (name === 'reset' || name === 'resetCalls') return rewriteReset(use, call, name);
    if (name !== 'when') stay(REASONS.noCounterpart(`${name}()`));
    const mocks = describedIn(flow, call.arguments[0])?.mocks ?? [];
    rewriteStubbing(
      use,
      call,
      mocks.flatMap((mock) => stubbings.get(mock) as Stubbing[]),
    );
  };

  // Matchers come last, when it is known which are used.
  for (const each of spoken.toSorted(
    (one, other) => Number(MATCHERS.has(one.name)) - Number(MATCHERS.has(other.name)),
  )) {
    const { flow, call, name } = each;
    const made = flow.madeBy(call);
    const own = made instanceof Mock || made instanceof Matcher || made instanceof Captor ? [made] : [];
    const use = plan.add(flow, call, own, (use) => {
      const [word] = wordsCalled(flow, call, TS_MOCKITO);
      if (!isCall(call) || !word || !isCertain(flow.at(call.callee), word)) stay(REASONS.uncertainWord(name));
      rewrite(use, each);
    });
    if (use.reason && own.length === 0) holdAllIn(use, call, mocksByFile.get(flow) ?? []);
  }
  for (const flow of new Set(spoken.length > 0 ? flows : [])) planOtherUses(flow, plan);
}

/** What stays needs the mocks and matchers that it names to stay too. */
function holdAllIn(use: Use, call: Call, mocksOfFile: readonly Mock[]): void {
  const whole = linkAfter(call)?.word.startsWith('called') ? (linkAfter(call)?.call as Node) : call;
  const cells = descendantsOf(whole)
    .filter((node) => !isPropertyName(node))
    .map((node) => use.flow.at(node));
  const matchers = matchersIn(cells);
  for (const matcher of matchers) matcher.isUsed = true;
  use.concerns(matchers);
  const mocks = cells.flatMap((cell) => cell.all(Mock));
  use.concerns(mocks);
  const subject = describedIn(use.flow, call.arguments[0])?.member.object ?? call.arguments[0];
  // We lost track of a mock without seeing it escape, so it could be any.
  if (mocks.length === 0 && subject && use.flow.at(subject).values.size === 0) use.concerns(mocksOfFile);
}

function isPropertyName(node: Node): boolean {
  const parent = parentOf(node);
  return isMember(parent) && parent.property === node && !parent.computed;
}

function planOtherUses(flow: FileFlow, plan: Plan): void {
  for (const node of flow.source.nodes) {
    if (!isMember(node)) continue;
    const cell = flow.at(node.object);
    const [captors, mocks] = [cell.all(Captor), cell.all(Mock)];
    if (captors.length > 0)
      plan.add(flow, node, captors, (use) => rewriteCaptured(use, linkAfter(bare(node.object)), captors));
    if (mocks.length > 0 && !isDescribed(flow, callOf(node) ?? node))
      plan.hold(flow, node, mocks, REASONS.withoutInstance);
  }
}

/** Whether it is the argument of `when`, `verify`, `capture` or `calledBefore`. */
function isDescribed(flow: FileFlow, node: Node): boolean {
  const parent = parentOf(dressed(node));
  if (!isCall(parent)) return false;
  const callee = bare(parent.callee);
  return (
    wordsCalled(flow, parent, TS_MOCKITO).length > 0 ||
    (isMember(callee) &&
      wordsCalled(flow, bare(callee.object), TS_MOCKITO).length > 0 &&
      linkAfter(bare(callee.object))?.word.startsWith('called') === true)
  );
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
