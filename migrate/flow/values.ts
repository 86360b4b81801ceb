import type { Node } from '@babel/types';
import type { Source } from '../syntax/source.js';
import { Cell } from './cell.js';

/** A call or a `new` in the source. */
export interface Site {
  readonly source: Source;
  readonly node: Node;
  readonly args: readonly Cell[];
  readonly result: Cell;
  /** Gives the one value that this site makes. */
  once<T extends Value>(make: () => T): T;
  /** Notes that something is put under a key, of whatever object. */
  store(key: string, value: Value): void;
}

/** Stands for all the run-time values that one place in the source makes. A key is `undefined` if it is computed. */
export class Value {
  /** Whether code that we cannot read has been handed it. */
  hasEscaped = false;
  /** The module that it, or its base class, came from. `''` for a global. */
  origin: string | undefined;
  /** Whether it says no more than "something unknown", so that a few of its kind are as good as many. */
  readonly isVague: boolean = false;
  private fields: Map<string, Cell> | undefined;
  private everything: Cell | undefined;
  private computed: Cell | undefined;
  private heirs: Value[] | undefined;
  private covers: Value[] | undefined;

  /** Objects and functions of the project's own may be; doubles and the words of libraries may not. */
  get mayBeDropped(): boolean {
    return this.constructor === Value || this instanceof Func || this instanceof List;
  }

  /** Stands in for it once it is dropped. */
  get stranger(): Value {
    return STRANGER;
  }

  read(key: string | undefined): Cell {
    if (key === undefined) {
      if (this.everything) return this.everything;
      const everything = (this.everything = new Cell());
      for (const cell of [this.slot(undefined), ...(this.fields?.values() ?? [])]) cell.flowTo(everything);
      return everything;
    }
    let cell = this.fields?.get(key);
    if (!cell) {
      (this.fields ??= new Map()).set(key, (cell = new Cell(this.initial(key))));
      this.computed?.flowTo(cell);
      for (const cover of this.covers ?? []) cover.read(key).flowTo(cell);
      if (this.everything) cell.flowTo(this.everything);
      for (const heir of this.heirs ?? []) cell.flowTo(heir.read(key));
    }
    return cell;
  }

  /** Where a write goes. */
  slot(key: string | undefined): Cell {
    if (key !== undefined) return this.read(key);
    if (this.computed) return this.computed;
    const computed = (this.computed = new Cell());
    for (const cell of [...(this.fields?.values() ?? [])]) computed.flowTo(cell);
    return computed;
  }

  /** Gives its fields to another object, as a spread or `extends` does. */
  copyTo(heir: Value): void {
    (this.heirs ??= []).push(heir);
    for (const [key, cell] of [...(this.fields ?? [])]) cell.flowTo(heir.read(key));
    this.slot(undefined).flowTo(heir.slot(undefined));
  }

  /** From now on each of its fields, whichever is asked for, may also hold that of the other. */
  coverWith(other: Value): void {
    (this.covers ??= []).push(other);
    for (const [key, cell] of [...(this.fields ?? [])]) other.read(key).flowTo(cell);
  }

  /** A call of its method. Whatever the field holds is called in any case. */
  invoke(key: string | undefined, site: Site): void {
    // A promise is taken for the value that it holds.
    if (key === 'then') site.args[0]?.each((callback) => callback.call({ ...site, args: [new Cell(this)] }));
  }

  /** A call of a method that nothing we read has given it. */
  invokeUnknown(_key: string | undefined, _site: Site): void {}

  call(_site: Site): void {}

  escape(): void {
    if (this.hasEscaped) return;
    this.hasEscaped = true;
    this.share();
  }

  protected share(): void {
    escape(this.read(undefined));
  }

  protected initial(_key: string): Value | undefined {
    return undefined;
  }
}

export function escape(...cells: readonly Cell[]): void {
  for (const cell of cells) cell.each((value) => value.escape());
}

export class Primitive extends Value {
  override read(): Cell {
    return new Cell();
  }

  override slot(): Cell {
    return new Cell();
  }
}

/** Paths such as `Cart.prototype.total` are told apart up to this length. */
const LONGEST_PATH = 4;

/** Made by code that we do not read. */
export class Foreign extends Value {
  override readonly isVague = true;

  constructor(
    origin?: string,
    private readonly depth = 0,
    /** Made by `new`, so no primitive. */
    readonly isObject = false,
    /** The arguments of the call that made it, which it may hold. */
    readonly inputs: readonly Cell[] = [],
  ) {
    super();
    this.origin = origin;
  }

  override invoke(_key: string | undefined, site: Site): void {
    this.call(site);
  }

  override call(site: Site): void {
    escape(...site.args);
    const isNew = site.node.type === 'NewExpression';
    site.result.add(site.once(() => new Foreign(this.origin, 0, isNew, site.args)));
  }

  override copyTo(heir: Value): void {
    heir.origin ??= this.origin;
  }

  protected override share(): void {}

  protected override initial(): Value | undefined {
    return this.depth < LONGEST_PATH ? new Foreign(this.origin, this.depth + 1) : undefined;
  }
}

const STRANGER = new Foreign(undefined, LONGEST_PATH);

export class Func extends Value {
  readonly result = new Cell();

  constructor(
    private readonly parameters: readonly Cell[],
    private readonly rest: Cell | undefined,
  ) {
    super();
  }

  override call({ args, result }: Pick<Site, 'args' | 'result'>): void {
    args.forEach((cell, index) => {
      const parameter = this.parameters[index] ?? this.rest;
      if (parameter) cell.flowTo(parameter);
    });
    this.result.flowTo(result);
  }

  override invoke(key: string | undefined, site: Site): void {
    if (key === 'call' || key === 'bind') this.call({ ...site, args: site.args.slice(1) });
    if (key === 'bind') site.result.add(this);
    if (key === 'apply') escape(new Cell(this), ...site.args);
  }

  /** Code that we cannot read calls it. */
  expectStrangers(): void {
    for (const parameter of [...this.parameters, this.rest]) parameter?.add(new Foreign());
  }

  protected override share(): void {
    this.expectStrangers();
    escape(this.result);
  }
}

/** A class and all of its instances. */
export class Class extends Value {
  override call(site: Site): void {
    this.read('constructor').each((constructor) => constructor instanceof Func && constructor.call(site));
    site.result.add(this);
  }

  protected override initial(key: string): Value | undefined {
    return key === 'prototype' ? this : undefined;
  }
}

/** An array, a set or a map. */
export class List extends Value {
  override read(key: string | undefined): Cell {
    return key === undefined ? super.read(key) : new Cell();
  }

  override invoke(key: string | undefined, site: Site): void {
    if (key === 'then') return super.invoke(key, site);
    const { args, result } = site;
    const items = this.read(undefined);
    if (/^(push|unshift|add|set|concat)$/.test(key ?? '')) {
      for (const cell of args) cell.flowTo(this.slot(undefined));
    } else {
      const made = /^(map|flatMap)$/.test(key ?? '') ? site.once(() => new List()) : undefined;
      args[0]?.each((callback) => {
        if (callback instanceof Func)
          callback.call({ args: [items], result: made?.slot(undefined) ?? new Cell() });
        else if (!(callback instanceof Primitive)) escape(items);
      });
      if (made) return result.add(made);
    }
    if (/^(pop|shift|find|findLast|at|get)$/.test(key ?? '')) items.flowTo(result);
    else result.add(this);
  }
}
