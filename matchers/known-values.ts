import { fieldsOf, hasOnlyIdentity, isPlatformObject } from '../src/language/instances.js';
import {
  create,
  defineProperty,
  entries,
  getOwnPropertySymbols,
  hasOwn,
  isView,
} from '../src/language/intrinsics.js';
import { classNameOf, isIterable, lineageOf, put, tagOf } from '../src/language/reflection.js';
import type { Key } from '../src/language/types.js';
import { knownFromTheStart } from '../src/matching/compared-parts.js';
import { read, readGetters } from '../src/matching/looking.js';
import { featureState } from '../src/model/features.js';
import { compareBy } from './compare-by.js';
import { simple } from './define.js';
import {
  nameOfColumn,
  nameOfTable,
  TABLE_NAME,
  textAndValues,
  type DrizzleColumn,
  type DrizzleQuery,
  type DrizzleSql,
} from './drizzle.js';

// All that givenly knows about the values of particular libraries. It imports none of them, and goes by their own marks.

interface Command {
  readonly input: unknown;
}
interface MongooseDocument {
  readonly constructor: { readonly modelName?: string };
  toObject(options: object): object;
}
interface SequelizeModel {
  readonly dataValues: object;
}
interface KnexRaw {
  toQuery(): string;
}
interface KyselyExpression {
  toOperationNode(): object;
}
interface TextBuffer {
  toString(): string;
}
interface Moment {
  toISOString(keepsOffset: boolean): string | null;
}

/** A schema's own options could leave a field out, or add one that is not stored. */
const STORED_FIELDS = {
  transform: false,
  virtuals: false,
  getters: false,
  depopulate: false,
  versionKey: true,
};

const MAX_TEXT_BYTES = 65_536;
/** A control character but for white space, or what stands for bytes that are not UTF-8. */
const NOT_TEXT = /[^\P{Cc}\t\n\r]|\uFFFD/u;

const namesakes = featureState('namesakes', new WeakMap<object, object>());

knownFromTheStart(() => {
  // Commands of the AWS SDK, whose middleware is made anew for each
  compareBy(having<Command>('middlewareStack', 'resolveMiddleware', 'input'), (command) =>
    classAnd(command, { input: command.input }),
  );
  // mongoose's documents, whose `equals` looks only at the id
  compareBy(having<MongooseDocument>('$isMongooseDocumentPrototype', '$__'), (document) =>
    classAnd(document, document.toObject(STORED_FIELDS), document.constructor.modelName),
  );
  // Sequelize's models, whose `equals` looks only at the primary key
  compareBy(having<SequelizeModel>('dataValues', '_previousDataValues', 'isNewRecord'), (model) =>
    classAnd(model, model.dataValues),
  );
  // knex's fragments, such as `knex.fn.now()`, which are emitters
  compareBy(having<KnexRaw>('isRawInstance', 'toQuery'), (raw) => raw.toQuery());
  // Kysely's expressions and builders, whose getters are the same for all
  compareBy(having<KyselyExpression>('toOperationNode'), (expression) => expression.toOperationNode());
  // drizzle's tables, columns, conditions and subqueries
  compareBy(having(TABLE_NAME), nameOfTable);
  compareBy(having<DrizzleColumn>('columnType', 'table', 'mapToDriverValue'), nameOfColumn);
  compareBy(having<DrizzleSql>('queryChunks', 'getSQL'), (sql) => classAnd(sql, textAndValues(sql)));
  compareBy(having<DrizzleQuery>('getSQL', 'toSQL'), (query) =>
    classAnd(query, textAndValues(query.getSQL())),
  );
  // Node's buffers, where their bytes are a text, as the body of a message mostly is
  compareBy(recognised<TextBuffer>(isTextBuffer), (buffer) => classAnd(buffer, { utf8: buffer.toString() }));
  // Moment's dates, which also remember the text that they were parsed from
  compareBy(having<Moment>('_isAMomentObject', 'toISOString'), (moment) => moment.toISOString(true));
  // Observables, whose fields say nothing of what they will emit
  compareBy(recognised(isObservable), (observable) => observable);
  // Each request has a signal of its own, and each event a time of its own
  compareBy(ofPlatformClass('Request'), (request) => classAnd(request, shownBy(request, 'signal')));
  compareBy(ofPlatformClass('Event'), (event) => classAnd(event, shownBy(event, 'timeStamp')));
  // jsdom's values, which keep all their insides under one symbol
  compareBy(recognised<object>(isJsdomValue), (value) =>
    classAnd(value, isIterable(value) ? { items: [...value] } : shownBy(value)),
  );
});

/** Every instance that is compared meets each of these, so they go without the guards around a user's predicate. */
function recognised<T extends object>(test: (value: object) => boolean): T {
  return simple('a known value', (value) => test(value as object));
}

function having<T extends object>(...marks: Key[]): T {
  return recognised((value) => marks.every((mark) => mark in value));
}

function ofPlatformClass(name: string): object {
  const isClass = (link: object): boolean => hasOwn(link, Symbol.toStringTag) && tagOf(link) === name;
  return recognised((value) => Symbol.toStringTag in value && lineageOf(value).some(isClass));
}

function isTextBuffer(value: object): boolean {
  const isBuffer = isView(value) && 'readUInt8' in value;
  if (!isBuffer || value.byteLength === 0 || value.byteLength > MAX_TEXT_BYTES) return false;
  return !NOT_TEXT.test((value as TextBuffer).toString());
}

function isObservable(value: object): boolean {
  const { observable = '@@observable' } = Symbol as { observable?: Key };
  return 'subscribe' in value && (observable in value || '@@observable' in value);
}

function isJsdomValue(value: object): boolean {
  return (
    Symbol.toStringTag in value &&
    getOwnPropertySymbols(value).some(({ description }) => description === 'impl') &&
    !isPlatformObject(value) &&
    !hasOnlyIdentity(value)
  );
}

/** Its named fields and its getters. */
function shownBy(value: object, except?: string): object {
  const fields = fieldsOf(value).map((key) => [key, read(value, key)] as const);
  return [...fields, ...readGetters(value)]
    .filter(([key]) => typeof key === 'string' && key !== except)
    .reduce((shown, [key, part]) => put(shown, key, part), {});
}

/** The fields in an empty class that stands for the value's own, so that the class counts and its name is printed. */
function classAnd(value: object, fields: object, name = classNameOf(value)): object {
  const { constructor } = value;
  const prototype = namesakes.get(constructor) ?? defineProperty({}, 'constructor', { value: { name } });
  namesakes.set(constructor, prototype);
  return entries(fields).reduce((made, [key, part]) => put(made, key, part), create(prototype) as object);
}
