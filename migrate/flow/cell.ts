import type { Value } from './values.js';

/** Unknown objects have unknown fields, which would multiply in code that walks a structure. */
const MOST_VAGUE_VALUES = 6;

/** Bounds the work on a helper that the whole project calls. */
const MOST_VALUES = 200;

const NONE: readonly Value[] = [];

const agenda: (() => void)[] = [];
let isSettling = false;

/** Values spread through a list of work, since a long chain of cells would overflow the stack. */
function schedule(work: () => void): void {
  agenda.push(work);
  if (isSettling) return;
  isSettling = true;
  for (let next = agenda.pop(); next; next = agenda.pop()) next();
  isSettling = false;
}

/** All that a variable, a field or an expression may hold, at any time. */
export class Cell {
  /** There is a cell for each expression, and most hold one value. A set for each would keep the garbage collector busy. */
  values: readonly Value[] = NONE;
  private listeners: ((value: Value) => void)[] | undefined;

  private vagueCount = 0;

  constructor(value?: Value) {
    if (value) this.values = [value];
  }

  add(value: Value): void {
    if (this.values.includes(value) || (value.isVague && ++this.vagueCount > MOST_VAGUE_VALUES)) return;
    // To lose sight of a value is safe if it is known to be lost.
    if (this.values.length >= MOST_VALUES && value.mayBeDropped) return this.overflow(value);
    this.values = this.values.concat(value);
    for (const listener of this.listeners?.slice() ?? []) schedule(() => listener(value));
  }

  private overflow(value: Value): void {
    schedule(() => value.escape());
    this.add(value.stranger);
  }

  /** Calls the listener with each value, those still to come too. */
  each(listener: (value: Value) => void): void {
    if (this.listeners) this.listeners.push(listener);
    else this.listeners = [listener];
    for (const value of this.values) schedule(() => listener(value));
  }

  flowTo(target: Cell): void {
    this.each((value) => target.add(value));
  }

  all<T extends Value>(type: abstract new (...args: never) => T): T[] {
    return this.values.filter((value) => value instanceof type) as T[];
  }
}
