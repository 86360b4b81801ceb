import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { isCertain, wordsCalled } from '../flow/library.js';
import { Foreign } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import { code } from '../rewriting/code.js';
import { stay, type Plan, type Use } from '../rewriting/plan.js';
import { bare, callOf, dressed, isCall, isMember, linkAfter, parentOf, type Call } from '../syntax/nodes.js';
import { hasTests } from '../syntax/places.js';
import { descendantsOf } from '../syntax/source.js';
import { describedIn } from './described-call.js';
import { rewriteInstance, rewriteMock, rewriteReset, rewriteSpy } from './doubles.js';
import { rewriteMatcher } from './matchers.js';
import { answersAfter, rewriteStubbing, type Stubbing } from './stubbing.js';
import { Captor, Matcher, MATCHERS, matchersIn, Mock, ownersIn, TS_MOCKITO } from './values.js';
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
  /** The mocks that ts-mockito is ever asked about. Any other is only there to be passed around. */
  const known = new Set<Mock>();
  /** Mocks with an argument that comes from code that we do not read, as from `it.each`. */
  const mayHideMatchers = new Map<FileFlow, Mock[]>();
  const lenders = new Set<Mock>();
  const mocksByFile = new Map<FileFlow, Mock[]>();
  for (const { flow, call, name } of spoken) {
    const made = flow.madeBy(call);
    if (made instanceof Mock) append(mocksByFile, flow, made);
    if (name === 'reset')
      for (const each of call.arguments) for (const mock of flow.at(each).all(Mock)) reset.add(mock);
    if (MATCHERS.has(name)) continue;
    const described = describedIn(flow, call.arguments[0]);
    const other = describedIn(
      flow,
      linkAfter(call)?.word.startsWith('called') ? linkAfter(call)?.call.arguments[0] : undefined,
    );
    for (const mock of [
      ...call.arguments.flatMap((each) => flow.at(each).all(Mock)),
      ...(other?.mocks ?? []),
    ])
      known.add(mock);
    for (const mock of [described, other].flatMap((each) => each?.lenders ?? [])) lenders.add(mock);
    const isFromTable = described?.call?.arguments.some((each) =>
      flow
        .at(each)
        .all(Foreign)
        .some(({ origin }) => origin === undefined),
    );
    for (const mock of described?.mocks ?? []) {
      known.add(mock);
      if (isFromTable) append(mayHideMatchers, flow, mock);
      if (name === 'when')
        append(stubbings, mock, { node: call, key: described?.key, answers: answersAfter(call) });
    }
  }

  const rewrite = (use: Use, { flow, call, name }: Spoken): void => {
    const made = flow.madeBy(call);
    if (made instanceof Mock) {
      plan.doubles.push(made);
      if (!made.isSpy && !known.has(made)) return rewriteMock(use, call, true);
      const spies = (mocksByFile.get(flow) as Mock[]).filter(({ isSpy }) => isSpy);
      return made.isSpy ? rewriteSpy(use, call, reset.has(made), spies) : rewriteMock(use, call, false);
    }
    if (made instanceof Matcher) {
      // Outside a stubbing or a verification it is only an object with no fields.
      if (!made.isUsed && made.args.length === 0 && !mayHideMatchers.has(flow))
        return use.replace(call, code`«(»{}« as any)»`);
      if (!made.isUsed && mayHideMatchers.has(flow)) use.concerns(mayHideMatchers.get(flow) as Mock[]);
      if (!made.isUsed || (made.hasEscaped && made.isArgument)) stay(REASONS.strayMatcher);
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

  const sharedMocks = [...mocksByFile].flatMap(([{ source }, mocks]) => (hasTests(source) ? [] : mocks));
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
    if (use.reason && own.length === 0)
      holdAllIn(use, call, [
        ...(mocksByFile.get(flow) ?? []),
        ...sharedMocks.filter(({ hasEscaped }) => hasEscaped),
      ]);
  }
  for (const flow of spoken.length > 0 ? flows : []) planOtherUses(flow, plan, known, lenders);
  for (const [flow, mocks] of mocksByFile)
    for (const mock of mocks.filter((each) => each.hasEscaped && (known.has(each) || each.isSpy)))
      plan.hold(...(placeOfEscape(mock, flows) ?? [flow, mock.node]), [mock], REASONS.withoutInstance);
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
  const mocks = cells.flatMap((cell) => [...cell.all(Mock), ...ownersIn(cell)]);
  use.concerns(mocks);
  const subject = describedIn(use.flow, call.arguments[0])?.member.object ?? call.arguments[0];
  if (subject && use.flow.at(subject).all(Foreign).length > 0)
    use.concerns(mocksOfFile.filter(({ hasEscaped }) => hasEscaped));
  // We lost track of a mock without seeing it escape, so it could be any.
  if (mocks.length === 0 && subject && use.flow.at(subject).values.length === 0) use.concerns(mocksOfFile);
}

function isPropertyName(node: Node): boolean {
  const parent = parentOf(node);
  return isMember(parent) && parent.property === node && !parent.computed;
}

/** The likeliest place: an argument of a foreign call, or else an item or a field of a literal. */
function placeOfEscape(mock: Mock, flows: readonly FileFlow[]): [FileFlow, Node] | undefined {
  const places = flows.flatMap((flow) =>
    flow.source.nodes
      .filter((node) => node.type === 'Identifier' && flow.at(node).values.includes(mock))
      .map((node): [FileFlow, Node] => [flow, node]),
  );
  return (
    places.find(([flow, node]) => {
      const parent = parentOf(node);
      return 'callee' in parent && flow.at(parent.callee).all(Foreign).length > 0;
    }) ?? places.find(([, node]) => /^(ArrayExpression|ObjectProperty)$/.test(parentOf(node).type))
  );
}

function planOtherUses(
  flow: FileFlow,
  plan: Plan,
  known: ReadonlySet<Mock>,
  lenders: ReadonlySet<Mock>,
): void {
  const isWatched = (mock: Mock): boolean => known.has(mock) || mock.isSpy;
  for (const node of flow.source.nodes) {
    const called = isCall(node) ? ownersIn(flow.at(node.callee)).filter(isWatched) : [];
    if (called.length > 0 && !isDescribed(flow, node)) plan.hold(flow, node, called, REASONS.withoutInstance);
    if (!isMember(node)) continue;
    const cell = flow.at(node.object);
    const [captors, mocks] = [cell.all(Captor), cell.all(Mock).filter(isWatched)];
    if (captors.length > 0)
      plan.add(flow, node, captors, (use) => rewriteCaptured(use, linkAfter(bare(node.object)), captors));
    const isLent =
      parentOf(dressed(node)).type === 'ObjectProperty' &&
      mocks.every((mock) => lenders.has(mock) && !mock.isSpy);
    if (mocks.length > 0 && !callOf(node) && !isLent && !isDescribed(flow, node))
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
