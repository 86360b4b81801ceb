import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { Value } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import { closest, lineOf } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import type { Code, Edit, Range } from './code.js';

/** Something of the old library's making, which moves with all of its uses or not at all. */
export class Movable extends Value {
  private leader: Movable = this;

  constructor(
    readonly source: Source,
    readonly node: Node,
  ) {
    super();
  }

  /** Stands for all that share a use with this one, and so its fate. */
  get group(): Movable {
    let { leader } = this;
    while (leader.leader !== leader) leader = leader.leader;
    return (this.leader = leader);
  }

  join(other: Movable): void {
    other.group.leader = this.group;
  }
}

/** Thrown when a use has no spelling that keeps its verdict. */
export class Stay extends Error {}

/** One place that uses the old library, and how it reads afterwards. */
export class Use {
  readonly edits: Edit[] = [];
  /** Calls of the library that the edits do away with, beside `node`. */
  readonly covered: Node[] = [];
  readonly fate: Movable;
  reason: string | undefined;

  constructor(
    readonly flow: FileFlow,
    readonly node: Node,
  ) {
    this.fate = new Movable(flow.source, node);
  }

  get source(): Source {
    return this.flow.source;
  }

  concerns(movables: readonly Movable[]): void {
    for (const movable of movables) movable.join(this.fate);
  }

  replace(range: Range, code: Code): void {
    this.edits.push({ range, code });
  }

  wrap(range: Range, code: Code): void {
    this.edits.push({ range, code, wraps: true });
  }
}

export class Plan {
  readonly uses: Use[] = [];
  /** Every mock, stub and spy, for counting. */
  readonly doubles: Movable[] = [];
  private readonly byNode = new Map<Node | undefined, Use>();
  private held: Set<Movable> | undefined;

  add(flow: FileFlow, node: Node, movables: readonly Movable[], rewrite: (use: Use) => void): Use {
    const use = new Use(flow, node);
    use.concerns(movables);
    try {
      rewrite(use);
      if (use.edits.length > 0) use.reason = flow.source.lock ?? reasonInComments(use);
    } catch (error) {
      if (!(error instanceof Stay)) throw error;
      use.reason = error.message;
    }
    this.uses.push(use);
    for (const each of [node, ...use.covered])
      if (use.reason || use.edits.length > 0) this.byNode.set(each, use);
    this.held = undefined;
    return use;
  }

  hold(flow: FileFlow, node: Node, movables: readonly Movable[], reason: string): void {
    this.add(flow, node, movables, () => stay(reason));
  }

  /** Adds a use that follows from what has been decided, and decides nothing. */
  addSettled(flow: FileFlow, node: Node, rewrite: (use: Use) => void): void {
    const use = new Use(flow, node);
    rewrite(use);
    if (!flow.source.lock) this.uses.push(use);
  }

  /** Whether the node is the callee, or the start, of a use that moves. */
  rewrites(node: Node): boolean {
    const start = closest(node, (each) => this.byNode.has(each) || each.start !== node.start);
    const use = start?.start === node.start ? this.byNode.get(start) : undefined;
    return use !== undefined && this.moves(use.fate);
  }

  moves(movable: Movable): boolean {
    this.held ??= new Set(this.uses.filter(({ reason }) => reason).map(({ fate }) => fate.group));
    return !this.held.has(movable.group);
  }
}

export function stay(reason: string): never {
  throw new Stay(reason);
}

/** The compiler refuses a `@ts-expect-error` whose error has gone. */
function reasonInComments({ source, node, edits }: Use): string | undefined {
  if (!source.isTypeScript) return undefined;
  const end = Math.max(...edits.map(({ range }) => range.end as number));
  const isAffected = source.comments.some(
    (comment) =>
      (comment.start as number) < end &&
      (comment.loc?.end.line as number) >= lineOf(node) - 1 &&
      comment.value.includes('@ts-expect-error'),
  );
  return isAffected ? REASONS.expectedError : undefined;
}
