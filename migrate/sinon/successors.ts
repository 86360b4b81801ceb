import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { REASONS } from '../reasons.js';
import type { Plan } from '../rewriting/plan.js';
import {
  bare,
  closest,
  contains,
  isBefore,
  isCall,
  isMember,
  keyOf,
  parentOf,
  stringOf,
  type Call,
} from '../syntax/nodes.js';
import { mayRunBefore, placeOf } from '../syntax/places.js';
import { descendantsOf, textOf } from '../syntax/source.js';
import type { Stub } from './values.js';

// In sinon, a second `restore()` of a stub puts the real method back again, and so ends any stub that has taken its place.
// Suites lean on that: a test restores what a hook stubbed, stubs the method anew, and leaves the rest to the hook.

interface Restore {
  readonly flow: FileFlow;
  /** What `restore` is read from. */
  readonly subject: Node;
  readonly stubs: readonly Stub[];
}

export class Successors {
  private readonly restores = new Map<FileFlow, Restore[]>();

  noteRestore(flow: FileFlow, subject: Node, stubs: readonly Stub[]): void {
    if (!this.restores.has(flow)) this.restores.set(flow, []);
    this.restores.get(flow)?.push({ flow, subject, stubs });
  }

  /** Keeps a stub of a method with sinon if only the one before it may be there to restore it. */
  plan(flow: FileFlow, stub: Stub, plan: Plan): void {
    const restores = this.restores.get(flow) ?? [];
    const { body } = placeOf(stub.node);
    const earlier = restores
      .filter(({ subject }) => isBefore(subject, stub.node) && contains(body, subject))
      .flatMap(({ stubs }) => stubs)
      .filter((other) => methodOf(other) === methodOf(stub) && isSetUpFor(other, stub));
    if (earlier.length > 0 && !restores.some((restore) => surelyEnds(restore, stub)))
      plan.hold(flow, stub.node, [stub, ...earlier], REASONS.successor);
  }
}

function methodOf({ source, node }: Stub): string {
  const [holder, key] = (node as Call).arguments;
  return holder && key ? `${textOf(source, bare(holder))}.${stringOf(key) ?? textOf(source, key)}` : '';
}

function isSetUpFor(earlier: Stub, later: Stub): boolean {
  if (placeOf(earlier.node).body === placeOf(later.node).body) return false;
  return earlier.source !== later.source || mayRunBefore(earlier.node, later.node);
}

/** A variable holds the earlier stub too, so it is not enough that the stub may reach a `restore`. */
function surelyEnds({ flow, subject, stubs }: Restore, stub: Stub): boolean {
  if (!stubs.includes(stub)) return false;
  const { body } = placeOf(stub.node);
  const isLater = contains(body, subject)
    ? isBefore(stub.node, subject)
    : placeOf(subject).moment.startsWith('after') && contains(placeOf(subject).suite, stub.node);
  if (!isLater) return false;
  const holder = closest(stub.node, (each) => !continues(parentOf(each), each)) as Node;
  const target = targetOf(parentOf(holder));
  const name = target && (target.type === 'Identifier' ? target.name : textOf(flow.source, target));
  if ([name, methodOf(stub)].includes(textOf(flow.source, bare(subject)))) return true;
  const isIt = (node: Node): boolean => node === holder || textOf(flow.source, node) === name;
  return descendantsOf(body).some(
    (node) => isPush(node) && isBefore(stub.node, node) && node.arguments.some(isIt),
  );
}

const continues = (parent: Node, node: Node): boolean =>
  isMember(parent)
    ? parent.object === node
    : isCall(parent)
      ? parent.callee === node
      : bare(parent) !== parent;

function targetOf(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left;
  return node.type === 'VariableDeclarator' ? node.id : undefined;
}

const isPush = (node: Node): node is Call =>
  isCall(node) && isMember(node.callee) && keyOf(node.callee) === 'push';
