import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { wordsIn, type Word } from '../flow/library.js';
import { REASONS } from '../reasons.js';
import { code, NEXT_STATEMENT, word, type Code } from '../rewriting/code.js';
import type { Plan } from '../rewriting/plan.js';
import { withItsLines } from '../rewriting/style.js';
import { bare, callOf, isInBlock, isMember, parentOf, type Call } from '../syntax/nodes.js';
import { hasTests } from '../syntax/places.js';
import { declarationOf } from '../syntax/scopes.js';
import { Sandbox, SINON, type Stub } from './values.js';

// With no hook installed nothing restores a change by itself, so each sandbox becomes a small list of doubles.

const MAKES_NO_STUB = /^(useFake\w+|clock|server)$/;

/** A sandbox, or the default sandbox as one file uses it. */
class Box {
  readonly members: Membership[] = [];
  /** `restore`, `reset` and `resetHistory`. */
  readonly orders: { flow: FileFlow; node: Node; name: string }[] = [];
  /** Every other use of a word on it. */
  readonly words: Node[] = [];
  readonly sandboxes = new Set<Sandbox>();
  readonly flows = new Set<FileFlow>();
  /** Whether sinon's sandbox is still needed. */
  stays = false;

  constructor(readonly name: string) {}

  get resets(): boolean {
    return this.orders.some(({ name }) => name !== 'restore');
  }
}

interface Membership {
  readonly stub: Stub;
  readonly flow: FileFlow;
  readonly isInPlace: boolean;
}

export class Sandboxes {
  private readonly boxes = new Map<Sandbox | FileFlow, Box>();
  private readonly restoredAlone = new Set<Stub>();
  private readonly counts = new Map<FileFlow, number>();
  /** Whether some file leaves it to another to restore the default sandbox. */
  private isDefaultShared = false;
  private areDefaultsReset = false;
  /** Whether a file of hooks restores the default sandbox, and so what a spec restores only now and then. */
  private areDefaultsRestored = false;
  private hasRestoringHooks: boolean | undefined;

  constructor(private readonly plan: Plan) {}

  get maker(): Code {
    const resets = [...this.boxes.values()].some((box) => box.resets);
    return code`${word(resets ? 'createResettableSandbox' : 'createMockSandbox')}()`;
  }

  /** Sandboxes that meet in one variable share a box. */
  private boxOf(flow: FileFlow, words: readonly Word[]): Box {
    const keys = words.map(({ root }) => (root instanceof Sandbox ? root : flow));
    const known = keys.flatMap((key) => this.boxes.get(key) ?? []);
    const box =
      known[0] ?? new Box(keys.includes(flow) ? 'mockSandbox' : `mockSandbox${this.nextNumber(flow)}`);
    for (const other of new Set(known.filter((each) => each !== box))) {
      box.members.push(...other.members);
      box.orders.push(...other.orders);
      box.words.push(...other.words);
      for (const each of other.flows) box.flows.add(each);
      for (const [key, value] of this.boxes) if (value === other) keys.push(key);
    }
    for (const key of keys) {
      this.boxes.set(key, box);
      if (key instanceof Sandbox) box.sandboxes.add(key);
      // Such a variable may hold sinon itself.
      else box.stays ||= keys.some((each) => each instanceof Sandbox);
    }
    box.flows.add(flow);
    return box;
  }

  private nextNumber(flow: FileFlow): number {
    this.counts.set(flow, (this.counts.get(flow) ?? 0) + 1);
    return this.counts.get(flow) as number;
  }

  /** Notes a node that may be a word of a sandbox's. */
  note(flow: FileFlow, node: Node): void {
    const made = flow.madeBy(node);
    if (made instanceof Sandbox) this.boxOf(flow, [made]);
    if (!isMember(node) && !(node.type === 'Identifier' && callOf(node))) return;
    const words = wordsIn(flow.at(node), SINON).filter(({ path }) => /^\w+$/.test(path));
    const name = words[0]?.path;
    if (!name) return;
    if (MAKES_NO_STUB.test(name) && words.every(({ root }) => root instanceof Sandbox))
      return void this.borrowings.push({ node, words });
    const box = this.boxOf(flow, words);
    if (/^(restore|reset|resetHistory)$/.test(name)) box.orders.push({ flow, node, name });
    else if (box.sandboxes.size > 0 || !/^(assert|match|createSandbox|sandbox|expectation)$/.test(name))
      box.words.push(node);
    if (/^(resetBehavior|verifyAndRestore|getFakes)$/.test(name) || (!isMember(node) && name === 'restore'))
      this.unsupported.push({ flow, node, name, words });
  }

  /** A helper that only starts a clock needs no list, so the sandboxes that it is lent stay apart. */
  private readonly borrowings: { node: Node; words: Word[] }[] = [];

  private readonly unsupported: { flow: FileFlow; node: Node; name: string; words: Word[] }[] = [];

  noteRestore(stubs: readonly Stub[]): void {
    for (const stub of stubs) this.restoredAlone.add(stub);
  }

  /** Whether something restores the sandbox of these words. */
  isRestored(flow: FileFlow, words: readonly Word[]): boolean {
    const restores = ({ orders }: Box): boolean => orders.some(({ name }) => name === 'restore');
    const box = this.boxOf(flow, words);
    this.hasRestoringHooks ??= [...this.boxes].some(
      ([key, each]) => !(key instanceof Sandbox) && !hasTests(key.source) && restores(each),
    );
    return restores(box) || (box.sandboxes.size === 0 && this.hasRestoringHooks);
  }

  /** The calls that reset the behaviour of all that is in the sandbox of these words. */
  resetsOf(flow: FileFlow, words: readonly Word[]): Node[] {
    return this.boxOf(flow, words)
      .orders.filter(({ name }) => name === 'reset')
      .map(({ node }) => callOf(node) ?? node);
  }

  /** Gives what puts the double into its list, where it has to be in one. */
  enter(flow: FileFlow, words: readonly Word[], stub: Stub, isInPlace: boolean): (double: Code) => Code {
    const member = { stub, flow, isInPlace };
    this.boxOf(flow, words).members.push(member);
    const callee = bare((stub.node as Call).callee);
    return (double) => () => {
      const box = this.boxOf(flow, words);
      if (!this.isListed(box, member)) return double;
      const list = box.sandboxes.size > 0 && !box.stays ? this.sandboxIn(callee) : this.listOf(box);
      return code`${list}.add(${double})`;
    };
  }

  private sandboxIn(callee: Node): Node {
    const object = bare((callee as { object: Node }).object);
    return isMember(object) && object.property.type === 'Identifier' && object.property.name === 'fake'
      ? object.object
      : (callee as { object: Node }).object;
  }

  private listOf(box: Box): Code {
    return word(box.sandboxes.size === 0 && this.isDefaultShared ? 'sharedMockSandbox' : box.name);
  }

  private isListed(box: Box, { stub, isInPlace }: Membership): boolean {
    const isDefault = box.sandboxes.size === 0;
    if (box.resets || (isDefault && this.areDefaultsReset)) return true;
    return (
      isInPlace && (box.orders.length > 0 || (isDefault && this.isDefaultShared && this.isLeftToOthers(stub)))
    );
  }

  private isLeftToOthers(stub: Stub): boolean {
    return this.areDefaultsRestored || !this.restoredAlone.has(stub);
  }

  /** Once all other uses are planned: decides which sandboxes stay, and rewrites what restores them. */
  settle(): void {
    const { plan } = this;
    for (const { node, words } of this.borrowings)
      for (const { root } of words) this.boxes.get(root as Sandbox)?.words.push(node);
    const boxes = [...new Set(this.boxes.values())];
    const defaults = boxes.filter((box) => box.sandboxes.size === 0);
    const stubsOf = (members: readonly Membership[]): Stub[] => members.map(({ stub }) => stub);
    for (const { flow, node, name, words } of this.unsupported)
      plan.hold(flow, node, stubsOf(this.boxOf(flow, words).members), REASONS.noCounterpart(`${name}()`));

    const global = defaults.flatMap(({ orders }) => orders).filter(({ flow }) => !hasTests(flow.source));
    this.areDefaultsReset = global.some(({ name }) => name !== 'restore');
    this.areDefaultsRestored = global.length > 0;
    const leaking = (box: Box): Membership[] =>
      box.members.filter(
        ({ stub, isInPlace }) =>
          this.areDefaultsReset ||
          (isInPlace && (this.areDefaultsRestored || box.orders.length === 0) && this.isLeftToOthers(stub)),
      );
    const leaks = defaults.flatMap(leaking);
    // Specs may know such a sandbox as their global `sinon`.
    const isHidden = boxes.some(({ flows }) =>
      [...flows].some((flow) => flow.storedAs(SINON).all(Sandbox).length > 0),
    );
    for (const { flow, stub, isInPlace } of isHidden ? defaults.flatMap(({ members }) => members) : [])
      if (isInPlace && !declarationOf(SINON, stub.node))
        plan.hold(flow, stub.node, [stub], REASONS.hiddenSandbox);
    for (const { flow, node } of global.filter((order) => order.flow.source.lock))
      plan.hold(flow, node, stubsOf(leaks), flow.source.lock as string);
    for (const box of defaults)
      for (const { flow, node } of box.orders.filter(
        (order) => order.flow.source.lock && hasTests(order.flow.source),
      ))
        plan.hold(
          flow,
          node,
          stubsOf(leaks.filter((leak) => !hasTests(leak.flow.source))),
          flow.source.lock as string,
        );

    for (let isChanged = true; isChanged;) isChanged = boxes.map((box) => this.decide(box)).includes(true);
    this.isDefaultShared =
      defaults.some(({ orders }) => orders.length > 0) && leaks.some(({ stub }) => plan.moves(stub));
    const isSinonShared =
      leaks.some(({ stub }) => !plan.moves(stub)) ||
      defaults.some(
        (box) =>
          box.stays && box.orders.length === 0 && [...box.flows].some(({ source }) => !hasTests(source)),
      );
    for (const box of boxes) this.rewrite(box, box.sandboxes.size === 0 && isSinonShared);
  }

  /** Tells whether the sandbox has just been found to stay. */
  private decide(box: Box): boolean {
    if (this.decided.has(box)) return false;
    const { plan } = this;
    const sandboxes = [...box.sandboxes];
    const isHandedOut = sandboxes.some(({ hasEscaped }) => hasEscaped);
    box.stays ||=
      isHandedOut ||
      sandboxes.some(({ site }) => site.args.length > 0) ||
      (sandboxes.length > 0 && [...box.flows].some(({ source }) => source.lock)) ||
      box.words.some((node) => (sandboxes.length > 0 && !isMember(node)) || !plan.rewrites(node));
    if (!box.stays) return false;
    this.decided.add(box);
    // A list beside the sandbox is one file's own.
    if (sandboxes.length > 0 && (box.flows.size > 1 || (isHandedOut && box.orders.length === 0)))
      for (const { flow, stub, isInPlace } of box.members)
        if ((isInPlace || box.resets) && plan.moves(stub))
          plan.hold(flow, stub.node, [stub], REASONS.hiddenSandbox);
    return true;
  }

  private readonly decided = new Set<Box>();

  moves(sandbox: Sandbox): boolean {
    return this.boxes.get(sandbox)?.stays === false;
  }

  private rewrite(box: Box, isSinonShared: boolean): void {
    const { plan } = this;
    if (box.sandboxes.size > 0 && !box.stays) {
      for (const { site } of box.sandboxes) {
        const flow = [...box.flows].find(({ source }) => source === site.source) as FileFlow;
        plan.addSettled(flow, site.node, (use) => use.replace(site.node, this.maker));
      }
      return;
    }
    const isDefault = box.sandboxes.size === 0;
    const hasList =
      (isDefault && this.isDefaultShared) ||
      box.members.some((member) => plan.moves(member.stub) && this.isListed(box, member));
    for (const { flow, node, name } of box.orders) {
      // A file of hooks may serve specs that we have not seen.
      const keepsSinon = box.stays || isSinonShared || !hasTests(flow.source);
      const [call, ours] = [callOf(node), code`${this.listOf(box)}.${name}`];
      plan.addSettled(flow, node, (use) => {
        if (!keepsSinon && !hasList && call && isInBlock(call)) {
          const { start, end } = parentOf(call);
          use.replace(withItsLines(flow.source.text, start as number, end as number), '');
        } else if (!keepsSinon) use.replace(node, ours);
        else if (hasList && !(box.stays && box.flows.size > 1)) {
          if (call && isInBlock(call)) use.wrap(call, [ours, '()', NEXT_STATEMENT, call]);
          else use.wrap(call ?? node, code`${call ? '' : '() => '}(${ours}(), ${node}())`);
        }
      });
    }
  }
}
