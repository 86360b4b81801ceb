import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { isCertain, Word, wordsCalled } from '../flow/library.js';

import { REASONS } from '../reasons.js';
import type { Code } from '../rewriting/code.js';
import { Stay, stay, type Plan, type Use } from '../rewriting/plan.js';
import {
  bare,
  dressed,
  isCall,
  isMember,
  keyOf,
  linkAfter,
  linksAfter,
  parentOf,
  type Call,
  type Link,
  type Member,
} from '../syntax/nodes.js';
import { textOf } from '../syntax/source.js';
import { AddedWords } from './added-words.js';
import { bindToStubs, settleType, typesIn } from './annotations.js';
import { narrowingOf, rewriteAssertion } from './assertions.js';
import { isDiscarded, rewriteChain, type Sentence } from './chains.js';
import { changesInPlace, effectiveLinks, isWithArgsIdle, rewriteCreation } from './creation.js';
import { outranking, type Story } from './precedence.js';
import { planRecordUse, rewriteNarrowedRecord } from './records.js';
import { Sandboxes } from './sandboxes.js';
import { stubbingsIn, type Stubbing } from './stubbings.js';
import { Successors } from './successors.js';
import { isOutsiders, isUnknown, Tracer } from './tracing.js';
import { annotateParameters, hadRealType } from './types.js';
import { questionAt, rewriteQuestion, rewriteRestorer, rewriteUndoing } from './undoing.js';
import { SINON, Stub } from './values.js';
import { isBehaviour, isChained, isCommonplace, isUndoing } from './vocabulary.js';

/** Adds to the plan every use of sinon. Gives the code that makes a sandbox of a file's own. */
export function planSinon(flows: readonly FileFlow[], plan: Plan): Code {
  return new Planner(flows, plan).run();
}

class Planner {
  private readonly tracer: Tracer;
  private readonly sandboxes: Sandboxes;
  private readonly stories = new Map<Stub, Story>();
  private readonly inPlace = new Set<Stub>();
  /** Those that stand in for one method. */
  private readonly methods = new Set<Stub>();
  private readonly stubsByFile = new Map<FileFlow, Stub[]>();
  private readonly successors = new Successors();
  private readonly added = new AddedWords();
  /** Rewriting waits until every stubbing is known. */
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly flows: readonly FileFlow[],
    private readonly plan: Plan,
  ) {
    this.tracer = new Tracer(flows);
    this.sandboxes = new Sandboxes(plan);
  }

  run(): Code {
    const everywhere = (visit: (flow: FileFlow, node: Node) => void): void =>
      this.flows.forEach((flow) => flow.source.nodes.forEach((node) => visit(flow, node)));
    everywhere((flow, node) => this.sandboxes.note(flow, node));
    everywhere((flow, node) => this.readCall(flow, node));
    everywhere((flow, node) => isMember(node) && this.readMember(flow, node));
    for (const rewrite of this.waiting) rewrite();
    const types = typesIn(this.flows, this.stubsByFile);
    for (const type of types) bindToStubs(type, this.plan);
    this.sandboxes.settle();
    for (const type of types) settleType(type, this.plan, this.sandboxes);
    return this.sandboxes.maker;
  }

  private storyOf(stub: Stub): Story {
    let story = this.stories.get(stub);
    if (!story) this.stories.set(stub, (story = { stubbings: [], resets: [] }));
    return story;
  }

  private later(flow: FileFlow, node: Node, stubs: readonly Stub[], rewrite: (use: Use) => void): void {
    this.waiting.push(() => this.plan.add(flow, node, stubs, rewrite));
  }

  private readCall(flow: FileFlow, node: Node): void {
    const words = wordsCalled(flow, node, SINON);
    const [first] = words;
    if (!first || /^(match\b|restore$|reset(History)?$|createSandbox$|sandbox\.create$)/.test(first.path))
      return;
    const [call, name, stub] = [node as Call, first.path, flow.madeBy(node)];
    const requireCertain = (): void => {
      if (!isCertain(flow.at(call.callee), first)) stay(REASONS.uncertainWord(name));
    };
    if (stub instanceof Stub) return this.readCreation(flow, stub, words, requireCertain);
    if (name === 'addBehavior') this.added.note(call);
    this.later(flow, node, [], (use) => {
      try {
        requireCertain();
        if (name === 'useFakeTimers') stay(REASONS.fakeTimers);
        if (!/^assert\.\w+$/.test(name)) stay(REASONS.noCounterpart(`${name}()`));
        rewriteAssertion(use, call, name.slice('assert.'.length), this.tracer);
      } catch (error) {
        // `sinon.mock(x)` and its like may look for sinon's own stubs in what they are given.
        if (!/^(assert\.(match|fail)|replace[GS]etter|define)$/.test(name))
          use.concerns(call.arguments.flatMap((each) => flow.at(each).all(Stub)));
        if (name === 'restoreObject') use.concerns(this.stubsByFile.get(flow) ?? []);
        throw error;
      }
    });
  }

  private readCreation(flow: FileFlow, stub: Stub, words: Word[], requireCertain: () => void): void {
    const [call, name] = [stub.node as Call, (words[0] as Word).path];
    const isInPlace = changesInPlace({ stub, name }, { flow });
    if (isInPlace) this.inPlace.add(stub);
    this.plan.doubles.push(stub);
    this.stubsByFile.set(flow, [...(this.stubsByFile.get(flow) ?? []), stub]);
    const keep = this.sandboxes.enter(flow, words, stub, isInPlace);
    const story = this.storyOf(stub);
    story.resets.push(...this.sandboxes.resetsOf(flow, words));
    const links = stub.shape === 'object' ? [] : linksAfter(call, isChained);
    const isValue = /^(value|get)$/.test(links[0]?.word ?? '');
    if (isInPlace && stub.shape === 'function' && name !== 'replace' && !isValue) {
      this.methods.add(stub);
      if (!this.sandboxes.isRestored(flow, words))
        this.waiting.push(() => this.successors.plan(flow, stub, this.plan));
    }
    const sentences = this.readChain(flow, call, isValue ? [] : effectiveLinks(call, links), [stub]);
    this.later(flow, call, [stub], (use) => {
      requireCertain();
      // The stub that is kept is the one for those arguments, and a later `withArgs` would miss it.
      if (isWithArgsIdle(call, links) && story.stubbings.some(({ withArgs }) => withArgs))
        stay(REASONS.narrowedResult);
      const own: Stubbing = {
        flow,
        node: call,
        subject: call,
        withArgs: undefined,
        onCall: undefined,
        behaviours: [{ word: name, call }],
      };
      const said = name.startsWith('fake.') ? [{ stubbing: own, winners: [] }] : sentences(use);
      rewriteCreation(use, {
        stub,
        name,
        links,
        sentences: said,
        keep,
        isEverReset: story.resets.length > 0,
      });
    });
  }

  /** Enters the chain's stubbings, and gives what will put them in order. */
  private readChain(
    flow: FileFlow,
    subject: Node,
    links: readonly Link[],
    stubs: readonly Stub[],
  ): (use: Use) => Sentence[] {
    let stubbings: Stubbing[];
    try {
      stubbings = stubbingsIn(flow, subject, links);
    } catch (error) {
      return () => stay((error as Stay).message);
    }
    for (const stub of stubs) this.storyOf(stub).stubbings.push(...stubbings);
    return (use) => {
      const last = links.at(-1);
      const givesPart =
        last &&
        (!isBehaviour(last.word) ||
          (links.some((link) => link.word === 'withArgs') && !isDiscarded(last.call)));
      if (givesPart) stay(REASONS.narrowedResult);
      if (hadRealType(use, subject, stubs))
        for (const link of links)
          for (const each of link.call.arguments)
            annotateParameters(use, each, link.word === 'callsFake' ? each : undefined);
      return stubbings.map((stubbing) => ({
        stubbing,
        winners: [...new Set(stubs.flatMap((stub) => outranking(stubbing, stub, this.wholeStoryOf(stub))))],
      }));
    };
  }

  private wholeStoryOf(stub: Stub): Story {
    const { stubbings, resets } = this.storyOf(stub);
    return { stubbings, resets: stub.owner ? [...resets, ...this.storyOf(stub.owner).resets] : resets };
  }

  private readMember(flow: FileFlow, node: Member): void {
    const [key, object] = [keyOf(node) ?? '', bare(node.object)];
    if (!isChained(key) && !isUndoing(key)) {
      this.added.plan(flow, node, this.tracer, this.plan);
      return planRecordUse(flow, node, this.tracer, this.plan);
    }
    const previous = isCall(object) && bare(object.callee);
    const continues =
      previous &&
      (flow.madeBy(object) instanceof Stub || (isMember(previous) && isChained(keyOf(previous) ?? '')));
    if (
      (continues && isChained(key)) ||
      (flow.at(object).all(Word).length > 0 && this.tracer.known(flow, object).length === 0)
    )
      return;
    const link = linkAfter(object);
    const mayPresume =
      key === 'restore' || (link && !/^(value|get|set|named)$/.test(key) && isUnknown(flow, object));
    const stubs = mayPresume ? this.tracer.presumed(flow, object) : this.tracer.known(flow, object);
    if (stubs.length === 0) return link && this.readUntraced(flow, link);
    if (key === 'restore') {
      this.sandboxes.noteRestore(stubs);
      this.successors.noteRestore(flow, object, stubs);
    }
    if (!link && key === 'restore' && stubs.every((stub) => this.methods.has(stub)) && questionAt(node))
      return this.later(flow, node, stubs, (use) => rewriteQuestion(use, node, stubs));
    if (!link && key === 'restore')
      return this.later(flow, node, stubs, (use) => rewriteRestorer(use, node, stubs));
    if (!link) return this.plan.hold(flow, node, stubs, REASONS.form(key));
    if (isUndoing(key)) {
      if (key === 'reset' || key === 'resetBehavior')
        for (const stub of stubs) this.storyOf(stub).resets.push(link.call);
      return this.later(flow, node, stubs, (use) => rewriteUndoing(use, link, stubs));
    }
    const links = linksAfter(object, isChained);
    if (links.length === 1 && key === 'withArgs') return this.readNarrowed(flow, link, stubs);
    const sentences = this.readChain(flow, node.object, links, stubs);
    this.later(flow, node, stubs, (use) =>
      rewriteChain(
        use,
        node,
        (links.at(-1) as Link).call,
        sentences(use),
        stubs.filter((stub) => this.inPlace.has(stub.owner ?? stub)),
      ),
    );
  }

  private readNarrowed(flow: FileFlow, { member, call }: Link, stubs: readonly Stub[]): void {
    const parent = parentOf(dressed(call));
    const asserted = wordsCalled(flow, parent, SINON)[0]?.path ?? '';
    const isCounted = /^assert\.(called(Once|Twice|Thrice)?|notCalled|callCount)$/.test(asserted);
    if (!isCounted || !narrowingOf((parent as Call).arguments[0] as Node))
      this.later(flow, member, stubs, (use) => rewriteNarrowedRecord(use, member.object, call));
  }

  /** One of sinon's words on what may be any stub that we lost sight of. */
  private readUntraced(flow: FileFlow, { word: name, member }: Link): void {
    const isSinons = !isCommonplace(name) || name === 'restore';
    if (!isSinons || !isUnknown(flow, member.object) || isOutsiders(flow, member.object)) return;
    const isLost = (stub: Stub): boolean =>
      name === 'restore'
        ? this.inPlace.has(stub)
        : stub.hasEscaped || (this.inPlace.has(stub) && stub.shape !== 'function');
    const isByKey = isMember(bare(member.object));
    const lost = (this.stubsByFile.get(flow) ?? []).filter(
      (stub) => isLost(stub) && (isByKey ? stub.shape !== 'function' : stub.hasEscaped),
    );
    if (lost.length > 0)
      this.plan.hold(flow, member, lost, REASONS.unknownDouble(textOf(flow.source, member.object)));
  }
}
