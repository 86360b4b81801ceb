import { Foreign, List, Primitive, Value, type Site } from './values.js';

const passesFirst = ({ args, result }: Site): void => args[0]?.flowTo(result);

function listsFirst(site: Site): void {
  const list = site.once(() => new List());
  site.args[0]?.each((value) => value.read(undefined).flowTo(list.slot(undefined)));
  site.result.add(list);
}

const METHODS: Record<string, (site: Site) => void> = {
  'Object.values': listsFirst,
  'Array.from': listsFirst,
  'Object.freeze': passesFirst,
  'Promise.resolve': passesFirst,
  'Object.keys': ({ result }) => result.add(new Primitive()),
  'Object.assign'(site) {
    const [target, ...sources] = site.args;
    target?.each((heir) => {
      for (const source of sources) source.each((value) => value.copyTo(heir));
    });
    passesFirst(site);
  },
};

/** A global. Those that tests keep doubles in are followed. */
export class Global extends Foreign {
  constructor(private readonly name: string) {
    super('');
  }

  override invoke(key: string | undefined, site: Site): void {
    const method = METHODS[`${this.name}.${key}`];
    if (method) method(site);
    else super.invoke(key, site);
  }

  override call(site: Site): void {
    if (this.name === 'Set' || this.name === 'Map') listsFirst(site);
    else super.call(site);
  }
}

/** `globalThis`, whose fields are the file's free names. */
export class Globals extends Value {
  constructor(private readonly known: ReadonlyMap<string, Value>) {
    super();
  }

  protected override initial(name: string): Value {
    if (/^(global|globalThis|window)$/.test(name)) return this;
    return name === 'undefined' ? new Primitive() : (this.known.get(name) ?? new Global(name));
  }

  override invoke(_key: string | undefined, site: Site): void {
    new Foreign('').call(site);
  }

  protected override share(): void {}
}
