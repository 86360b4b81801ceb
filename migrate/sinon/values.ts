import type { Node } from '@babel/types';
import { Cell } from '../flow/cell.js';
import { Word } from '../flow/library.js';
import { escape, Foreign, Func, Value, type Site } from '../flow/values.js';
import { Movable } from '../rewriting/plan.js';
import { bare, dressed, isMember, isNamed, keyOf, parentOf, stringOf, type Call } from '../syntax/nodes.js';
import { isAdded, isChained, isRecord, isUndoing } from './vocabulary.js';

export const SINON = 'sinon';

/** What `createSandbox` gives. */
export class Sandbox extends Word {
  constructor(readonly site: Site) {
    super(SINON, act);
  }
}

/** A stub, spy or fake; an object whose methods all are; or one of those methods. */
export class Stub extends Movable {
  readonly records: Records = new Records(this);
  /** Calls of words that neither sinon nor the source has given it. */
  readonly addedCalls = new Set<Node>();

  constructor(
    readonly site: Site,
    /** `either`: `spy(x)`, where `x` may be a function or an object. */
    readonly shape: 'function' | 'object' | 'either',
    readonly owner?: Stub,
  ) {
    super(site.source, site.node);
    owner?.join(this);
  }

  override call(site: Site): void {
    new Foreign().call(site);
  }

  override invoke(key: string | undefined, site: Site): void {
    if (key === 'then') return super.invoke(key, site);
    if (this.shape === 'object' || key === undefined || isUndoing(key)) return;
    if (key === 'bind') return site.result.add(new Value());
    if (!isChained(key)) return;
    // What a stub answers goes to the code under test.
    escape(...site.args);
    site.result.add(this);
  }

  /** An added behaviour gives the stub back, as sinon's own do. */
  override invokeUnknown(key: string | undefined, site: Site): void {
    if (key === undefined || !isAdded(key)) return;
    escape(...site.args);
    site.result.add(this);
    this.addedCalls.add(site.node);
  }

  override escape(): void {
    super.escape();
    this.owner?.escape();
  }

  protected override initial(key: string): Value | undefined {
    if (this.shape !== 'object' && isRecord(key)) return this.records;
    const isOwnWord = this.shape === 'either' && (isChained(key) || isUndoing(key) || key === 'should');
    if (this.shape !== 'function' && !isOwnWord) return new Stub(this.site, 'function', this);
    return key === 'prototype' ? new Foreign() : isChained(key) || isUndoing(key) ? new Value() : undefined;
  }
}

/** All that is read from a stub's record: calls, arguments, counts. */
export class Records extends Value {
  private readonly itself = new Cell(this);

  constructor(readonly stub: Stub) {
    super();
  }

  override read(): Cell {
    return this.itself;
  }

  override slot(): Cell {
    return new Cell();
  }

  override call(site: Site): void {
    for (const cell of site.args)
      cell.each((value) => value instanceof Func && value.call({ args: [this.itself], result: new Cell() }));
    site.result.add(this);
  }
}

export const MAKERS = /^(stub|spy|createStubInstance|fake(\.\w+)?)$/;

/** After `global.sinon = sinon.createSandbox()`, that sandbox is the default one of the specs. */
function becomesGlobal({ node }: Site): boolean {
  const parent = parentOf(dressed(node));
  const target = parent.type === 'AssignmentExpression' ? bare(parent.left) : undefined;
  if (!target || !isMember(target)) return false;
  return (
    keyOf(target) === SINON && ['global', 'globalThis', 'window'].some((name) => isNamed(target.object, name))
  );
}

function act({ path, root }: Word, site: Site): void {
  if (path === 'createSandbox' || path === 'sandbox.create')
    return site.result.add(becomesGlobal(site) ? root : site.once(() => new Sandbox(site)));
  const [holder] = site.args;
  const key = stringOf((site.node as Call).arguments[1]);
  const putInPlace = (value: Value): void => {
    holder?.each((object) => object.slot(key).add(value));
    if (key) site.store(key, value);
  };
  if (path === 'replace') site.args[2]?.each(putInPlace);
  if (!MAKERS.test(path) && path !== 'replace') return site.result.add(site.once(() => new Foreign(SINON)));

  const isWhole = path === 'createStubInstance' || (path === 'stub' && site.args.length === 1);
  const shape = isWhole ? 'object' : path === 'spy' && site.args.length === 1 ? 'either' : 'function';
  const stub = site.once(() => new Stub(site, shape));
  site.result.add(stub);
  if (path === 'replace') return;
  if (/^(stub|spy)$/.test(path) && site.args.length > 1) putInPlace(stub);
  else if (shape !== 'function' && path !== 'createStubInstance') {
    holder?.each((object) => (object instanceof Func ? object.escape() : object.coverWith(stub)));
  } else escape(...site.args.slice(path === 'createStubInstance' ? 1 : 0));
}

export function sinonAt(specifier: string): Word | undefined {
  return /^sinon(\/pkg\/sinon[\w-]*(\.js)?)?$/.test(specifier) ? new Word(SINON, act) : undefined;
}
