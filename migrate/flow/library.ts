import type { Node } from '@babel/types';
import { isCall } from '../syntax/nodes.js';
import type { Cell } from './cell.js';
import type { FileFlow } from './file-flow.js';
import { Value, type Site } from './values.js';

/** A library, or what is reached from it by name, such as `sinon.assert.called`. */
export class Word extends Value {
  constructor(
    readonly library: string,
    private readonly act: (word: Word, site: Site) => void,
    readonly path = '',
    private readonly parent?: Word,
  ) {
    super();
  }

  /** The library itself, or the sandbox. */
  get root(): Word {
    return this.parent?.root ?? this;
  }

  override call(site: Site): void {
    this.act(this, site);
  }

  override copyTo(heir: Value): void {
    this.escape();
    super.copyTo(heir);
  }

  protected override share(): void {}

  protected override initial(key: string): Value | undefined {
    if (key === 'default') return this;
    if (this.path.split('.').length > 2) return undefined;
    return new Word(this.library, this.act, this.path ? `${this.path}.${key}` : key, this);
  }
}

export const wordsIn = (cell: Cell, library: string): Word[] =>
  cell.all(Word).filter((word) => word.library === library);

/** The words of the library that this node may be a call of. */
export function wordsCalled(flow: FileFlow, node: Node, library: string): Word[] {
  return isCall(node) || node.type === 'NewExpression' ? wordsIn(flow.at(node.callee), library) : [];
}

/** Whether the callee is always that one word. */
export function isCertain(callee: Cell, { path, library }: Word): boolean {
  return callee.values.every(
    (value) => value instanceof Word && value.path === path && value.library === library,
  );
}
