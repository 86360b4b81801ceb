import type { Value } from './values.js';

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
  readonly values = new Set<Value>();
  private readonly listeners: ((value: Value) => void)[] = [];

  constructor(value?: Value) {
    if (value) this.values.add(value);
  }

  add(value: Value): void {
    if (this.values.has(value)) return;
    this.values.add(value);
    for (const listener of [...this.listeners]) schedule(() => listener(value));
  }

  /** Calls the listener with each value, those still to come too. */
  each(listener: (value: Value) => void): void {
    this.listeners.push(listener);
    for (const value of [...this.values]) schedule(() => listener(value));
  }

  flowTo(target: Cell): void {
    this.each((value) => target.add(value));
  }

  all<T extends Value>(type: abstract new (...args: never) => T): T[] {
    return [...this.values].filter((value) => value instanceof type) as T[];
  }
}
