import type { Call } from '../syntax/nodes.js';
import type { Cell } from '../flow/cell.js';
import { Word } from '../flow/library.js';
import { Foreign, Value, type Site } from '../flow/values.js';
import { Movable } from '../rewriting/plan.js';

export const TS_MOCKITO = 'ts-mockito';

export const MATCHERS = new Set([
  'anyFunction',
  'anyNumber',
  'anyOfClass',
  'anyString',
  'anything',
  'between',
  'deepEqual',
  'match',
  'notNull',
  'objectContaining',
  'strictEqual',
]);

/** What `mock` and `spy` give: the object to stub and verify on, as against its `instance`. */
export class Mock extends Movable {
  constructor(
    site: Site,
    readonly isSpy: boolean,
  ) {
    super(site.source, site.node);
    this.slot(undefined).add(new Method(this));
  }

  override invoke(_key: string | undefined, { result }: Site): void {
    result.add(new Value());
  }
}

/** Any member of a mock. It still speaks for that mock when a variable or another object holds it. */
export class Method extends Value {
  constructor(readonly mock: Mock) {
    super();
  }

  protected override share(): void {
    this.mock.escape();
  }
}

export const ownersIn = (cell: Cell): Mock[] => cell.all(Method).map(({ mock }) => mock);

/** What `instance` gives. */
export class Instance extends Foreign {}

export class Matcher extends Movable {
  /** Whether it reaches the arguments of a `when` or a `verify`. */
  isUsed = false;
  /** Whether it is such an argument itself, and not only a part of one. */
  isArgument = false;

  constructor(
    site: Site,
    readonly args: readonly Cell[],
  ) {
    super(site.source, site.node);
  }
}

/** What `capture` gives. */
export class Captor extends Movable {
  declare readonly node: Call;

  override invoke(_key: string | undefined, site: Site): void {
    new Foreign().call(site);
  }
}

function act({ path }: Word, site: Site): void {
  const give = (make: () => Value): void => site.result.add(site.once(make));
  if (/^(mock|imock|spy)$/.test(path)) give(() => new Mock(site, path === 'spy'));
  else if (MATCHERS.has(path)) give(() => new Matcher(site, site.args));
  else if (path === 'capture') give(() => new Captor(site.source, site.node));
  else if (path === 'instance') give(() => new Instance());
  else give(() => new Foreign(TS_MOCKITO));
}

export function tsMockitoAt(specifier: string): Word | undefined {
  return /^(@[^/]+\/)?ts-mockito(\/lib\/ts-mockito(\.js)?)?$/.test(specifier)
    ? new Word(TS_MOCKITO, act)
    : undefined;
}

/** The matchers in a value, at any depth. */
export function matchersIn(cells: readonly Cell[]): Matcher[] {
  const seen = new Set<Value>(cells.flatMap((cell) => cell.values));
  const isCompared = [...seen].some((value) => value instanceof Matcher);
  for (const value of seen) {
    // As in `deepEqual(new Money(anyNumber()))`.
    const inputs = value instanceof Foreign ? (isCompared ? value.inputs : []) : [value.read(undefined)];
    for (const cell of value instanceof Matcher ? value.args : inputs)
      for (const each of cell.values) seen.add(each);
  }
  return [...seen].filter((value) => value instanceof Matcher);
}
