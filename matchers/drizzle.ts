import { get, isArray } from '../src/language/intrinsics.js';
import { isObject } from '../src/language/reflection.js';

// What drizzle's tables, columns and conditions say in SQL. Their fields lead to every other column and table, and
// an alias makes new ones at each read, without end.

export const TABLE_NAME = Symbol.for('drizzle:Name');
const ORIGINAL_NAME = Symbol.for('drizzle:OriginalName');
const SCHEMA = Symbol.for('drizzle:Schema');
const ENTITY_KIND = Symbol.for('drizzle:entityKind');

export interface DrizzleColumn {
  readonly table: object;
  readonly name: string;
}
export interface DrizzleSql {
  readonly constructor: new (chunks: unknown[]) => DrizzleSql;
  readonly queryChunks: readonly unknown[];
  /** What `mapWith` was given. */
  readonly decoder: unknown;
}
export interface DrizzleQuery {
  getSQL(): DrizzleSql;
}

export function nameOfTable(table: object): string {
  const [schema, original, name] = [SCHEMA, ORIGINAL_NAME, TABLE_NAME].map(
    (key) => get(table, key) as string | undefined,
  );
  return (schema ? `${schema}.` : '') + (original === name ? `${name}` : `${original} as ${name}`);
}

export function nameOfColumn({ table, name }: DrizzleColumn): string {
  return `${nameOfTable(table)}.${name}`;
}

/** The text, with a `?` for each value. A column or an inner condition is a value too, so a matcher can stand for it. */
export function textAndValues(sql: DrizzleSql): object {
  const { queryChunks, decoder } = sql;
  const isText = (chunk: unknown): chunk is { value: string[] } => isEntity(chunk, 'StringChunk');
  return {
    text: queryChunks.map((chunk) => (isText(chunk) ? chunk.value.join('') : '?')).join(''),
    values: queryChunks.filter((chunk) => !isText(chunk)).map(valueOf),
    ...(decoder !== new sql.constructor([]).decoder && { decoder }),
  };
}

function valueOf(chunk: unknown): unknown {
  if (isArray(chunk)) return chunk.map(valueOf);
  return isEntity(chunk, 'Param') ? (chunk as { value: unknown }).value : chunk;
}

function isEntity(value: unknown, kind: string): boolean {
  return isObject(value) && isObject(value.constructor) && get(value.constructor, ENTITY_KIND) === kind;
}
