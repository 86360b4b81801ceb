// Values with the marks of drizzle's, and with the cycles and proxies that make those hard to compare.

const [KIND, NAME, ORIGINAL_NAME, SCHEMA] = ['entityKind', 'Name', 'OriginalName', 'Schema'].map((name) =>
  Symbol.for(`drizzle:${name}`),
);
const entity = (kind) =>
  class {
    static [KIND] = kind;
    constructor(value) {
      this.value = value;
    }
  };
const [Text, Param] = ['StringChunk', 'Param'].map(entity);

class Column {
  columnType = 'Integer';
  constructor(table, name) {
    Object.assign(this, { table, name });
  }
  mapToDriverValue() {}
}
class Table {
  id = new Column(this, 'id');
  age = new Column(this, 'age');
}
const asItComes = (value) => value;
class SQL {
  decoder = asItComes;
  constructor(queryChunks) {
    this.queryChunks = queryChunks;
  }
  getSQL() {
    return this;
  }
  mapWith(decoder) {
    return Object.assign(this, { decoder });
  }
}
class Select {
  constructor(where) {
    this.getSQL = () => new SQL([new Text(['select where ']), where]);
  }
  toSQL() {}
}

export const table = (name, schema?) =>
  Object.assign(new Table(), { [NAME]: name, [ORIGINAL_NAME]: name, [SCHEMA]: schema });

export const alias = (original, name) =>
  new Proxy(original, {
    get(_, key) {
      if (key === NAME) return name;
      return original[key] instanceof Column ? new Column(alias(original, name), key) : original[key];
    },
  });

const bound = (value) => (value instanceof SQL ? value : new Param(value));
export const eq = (column, value) =>
  new SQL([column, new Text([' = ']), Array.isArray(value) ? value.map(bound) : bound(value)]);
export const raw = (text) => new SQL([new Text([text])]);
export const select = (where) => new Select(where);
