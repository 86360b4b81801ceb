import { Cell } from './cell.js';
import { escape, Foreign, Func, List, type Site, type Value } from './values.js';

const LOOPS = /^((forEach|each|forOwn|forIn)(Right)?|map)$/;

/** lodash or underscore, or one of their functions. Suites loop over their doubles with these. */
class Lodash extends Foreign {
  constructor(
    origin: string,
    private readonly name?: string,
  ) {
    super(origin);
  }

  override invoke(key: string | undefined, site: Site): void {
    this.run(this.name === undefined ? key : undefined, site);
  }

  override call(site: Site): void {
    this.run(this.name, site);
  }

  protected override initial(key?: string): Value | undefined {
    return this.name === undefined && key ? new Lodash(this.origin as string, key) : super.initial();
  }

  private run(name: string | undefined, site: Site): void {
    const [collections, callbacks, more] = site.args;
    if (!LOOPS.test(name ?? '') || !collections || !callbacks || more) return super.call(site);
    const items = new Cell();
    collections.each((each) =>
      each instanceof Foreign ? items.add(each) : each.read(undefined).flowTo(items),
    );
    const made = name === 'map' ? site.once(() => new List()) : undefined;
    const args = [items, new Cell(new Foreign()), collections];
    callbacks.each((callback) => {
      if (callback instanceof Func) callback.call({ args, result: made?.slot(undefined) ?? new Cell() });
      else {
        escape(collections);
        made?.slot(undefined).add(this.stranger);
      }
    });
    if (made) site.result.add(made);
    else collections.flowTo(site.result);
  }
}

export function lodashAt(specifier: string): Value | undefined {
  const found = /^(?:lodash|lodash-es|underscore)(?:\/(?!fp$)(\w+)(?:\.js)?)?$/.exec(specifier);
  return found ? new Lodash(specifier, found[1]) : undefined;
}
