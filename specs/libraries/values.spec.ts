import { GetObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { PutCommand } from '@aws-sdk/lib-dynamodb';
import { AxiosError, AxiosHeaders } from 'axios';
import { Decimal128, Long, ObjectId } from 'bson';
import { expect } from 'chai';
import Decimal from 'decimal.js';
import { JSDOM } from 'jsdom';
import knex from 'knex';
import { Duration } from 'luxon';
import moment from 'moment';
import mongoose from 'mongoose';
import pg from 'pg';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { DataTypes, Op, Sequelize } from 'sequelize';
import { Between, Not } from 'typeorm';
import { any, anyString, mock, mockFn, objectContaining, then } from 'givenly';
import { alias, eq, raw, select, table } from './drizzle-shapes.js';
import { accepts, expectFailure } from '../support/failures.js';

const { window } = new JSDOM();
const _id = new mongoose.Types.ObjectId();
const schema = new mongoose.Schema(
  { balance: Number, tags: [String], address: { city: String } },
  { autoCreate: false, autoIndex: false, toObject: { transform: () => ({}) } },
);
const [Account, Loan] = ['Account', 'Loan'].map((name) => new mongoose.Mongoose().model(name, schema));
const account = (balance) => new Account({ _id, balance, tags: ['new'], address: { city: 'Oslo' } });
class Expression {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get isRawBuilder() {
    return true;
  }
  toOperationNode() {
    return { kind: 'ValueNode', value: this.#value };
  }
}
// Neither has a connection to make: knex is given none, and Sequelize a driver with no client.
const sql = knex({ client: 'pg' });
const User = new Sequelize({ dialect: 'postgres', dialectModule: { types: pg.types } }).define('User', {
  age: DataTypes.INTEGER,
});
const users = table('users');
const put = (Key) => new PutObjectCommand({ Bucket: 'photos', Key });
const form = (type) => (n) => {
  const data = new type();
  data.set('page', n);
  return data;
};

function missOf(wanted, actual, text?) {
  const send = mockFn('send');
  send(actual);
  return expectFailure(() => then(send).should()(wanted), 'ARGUMENTS_DIFFER', text);
}

describe("a library's value equals a like one, and shows how it differs from another", () => {
  for (const [title, make, reason] of [
    ['an S3 command', (n) => put(`${n}`), "input.Key is '2', wanted '1'"],
    ['a document command', (n) => new PutCommand({ Item: { n } }), 'input.Item.n is 2, wanted 1'],
    ['a mongoose document', account, 'balance is 2, wanted 1'],
    ['a Sequelize model', (age) => User.build({ id: 1, age }), 'age is 2, wanted 1'],
    ['a Sequelize operator', (n) => ({ [Op.gt]: n }), '[Symbol(gt)] is 2, wanted 1'],
    ['a TypeORM operator', (n) => Not(Between(n, 5)), '[0] is 2, wanted 1'],
    ['a knex fragment', (n) => sql.raw('views + ?', [n]), 'got Raw(views + 2), wanted Raw(views + 1)'],
    ['a moment', (n) => moment.utc([2026, n]), 'got Moment(2026-03-01'],
    ['a luxon duration', (hours) => Duration.fromObject({ hours }), 'got Duration(PT2H)'],
    ['a Long', (n) => Long.fromNumber(n), 'got Long(2), wanted Long(1)'],
    ['a Decimal128', (n) => Decimal128.fromString(`${n}`), 'send(Decimal128(2))'],
    ["an expression in Kysely's manner", (n) => new Expression(n), 'value is 2, wanted 1'],
    ["a table in drizzle's manner", (n) => table(`t${n}`), 'got Table(t2), wanted Table(t1)'],
    ['a table in a schema', (n) => table('users', `s${n}`), 'got Table(s2.users)'],
    ['an alias', (n) => alias(users, `u${n}`), 'got Table(users as u2), wanted Table(users as u1)'],
    ['a column of an alias', (n) => alias(users, `u${n}`).id, 'got Column(users as u2.id)'],
    ['a condition', (n) => eq(users.id, n), "SQL{ text: '? = ?', values: [ Column(users.id), 2 ] }"],
    ["a condition's column", (n) => eq(n === 1 ? users.id : users.age, 7), 'values[0] is Column(users.age)'],
    ['a list in a condition', (n) => eq(users.id, [0, n]), 'values[1][1] is 2, wanted 1'],
    ['a decoder', (n) => raw('count(*)').mapWith(n === 1 ? Number : String), 'decoder is'],
    ['a subquery', (n) => select(eq(users.id, n)), 'values[0].values[1] is 2, wanted 1'],
    ['a buffer of text', (n) => Buffer.from(`blå ${n}\n`), "utf8 is 'blå 2\\n', wanted 'blå 1\\n'"],
    ['a buffer of bytes', (n) => Buffer.of(97, n), '[1] is 2, wanted 1'],
    ['a buffer that is not UTF-8', (n) => Buffer.of(250 + n), '[0] is 252, wanted 251'],
    ['an axios error', (n) => new AxiosError('down', `E${n}`), "code is 'E2', wanted 'E1'"],
    ['a request', (n) => new Request('https://a.test/', { headers: { n } }), "[ 'n', '2' ]"],
    ['a response', (n) => new Response(null, { status: 200 + n }), 'status is 202, wanted 201'],
    ['form data', form(FormData), "[ 'page', '2' ]"],
    ['an event', (n) => new CustomEvent('paid', { detail: { n } }), 'detail.n is 2, wanted 1'],
    ["jsdom's event", (detail) => new window.CustomEvent('paid', { detail }), 'detail is 2, wanted 1'],
    ["jsdom's rectangle", (x) => new window.DOMRect(x), 'x is 2, wanted 1'],
    [
      "jsdom's list of classes",
      (className) => Object.assign(window.document.createElement('p'), { className }).classList,
      "items[0] is '2', wanted '1'",
    ],
  ]) {
    it(title, () => {
      expect(accepts(make(1), make(1))).to.equal(true);
      missOf(make(1), make(2), reason);
    });
  }
});

describe("libraries' values", () => {
  const fields = { _id, balance: 5, tags: ['new'], address: { city: 'Oslo' } };

  for (const [title, pair] of Object.entries({
    'a command that holds a matcher': [put(anyString()), put('a')],
    'a condition that holds matchers': [eq(any(), anyString()), eq(users.id, 'a')],
    'a literal for a command': [{ input: { Bucket: 'photos', Key: 'a' } }, put('a')],
    'a literal for a document': [fields, account(5)],
    'some fields of a document': [objectContaining({ tags: ['new'], address: { city: 'Oslo' } }), account(5)],
    "a literal for axios's headers": [{ Accept: 'text/csv' }, new AxiosHeaders({ Accept: 'text/csv' })],
    'one moment from a text and from a date': [moment('2026-05-17'), moment(new Date(2026, 4, 17))],
  }))
    it(`agree: ${title}`, () => expect(accepts(...pair)).to.equal(true));

  const post = () => new Request('https://a.test/', { method: 'POST', body: 'tea' });
  for (const [title, [wanted, actual, reason]] of Object.entries({
    'two commands with one input': [new GetObjectCommand(put('a').input), put('a'), 'got PutObjectCommand{'],
    'documents of two models': [new Loan(fields), account(5), 'got Account{'],
    'a document and its id': [account(5), _id, 'got ObjectId('],
    'a decimal and an id': [new Decimal(1), new ObjectId(), 'got ObjectId('],
    'a table and its alias': [users, alias(users, 'u'), 'got Table(users as u)'],
    'a parameter and the same text in the SQL': [
      eq(users.id, '1'),
      eq(users.id, raw('1')),
      'values[1] is SQL{',
    ],
    'a buffer and its text': ['tea', Buffer.from('tea'), "got Buffer{ utf8: 'tea' }"],
    'a buffer and an array of its bytes': [Uint8Array.of(97), Buffer.from('a'), 'got Buffer{'],
    'a text with and without a byte-order mark': [Buffer.from('a'), Buffer.from('\uFEFFa'), 'utf8 is'],
    'two subjects': [new Subject(), new Subject(), 'identity'],
    'two subjects with one value': [new BehaviorSubject(1), new BehaviorSubject(1), 'identity'],
    'two observables': [of(1), of(1), 'identity'],
    'two mocks, which have every mark': [mock(S3Client), mock(), '[Mock mock]'],
    'requests whose bodies cannot be read at once': [post(), post(), 'body is'],
  }))
    it(`differ: ${title}`, () => expect(missOf(wanted, actual, reason).message).not.to.include('threw'));

  it("show a command's input and none of its middleware, in the message and the runner's diff", () => {
    const { message, actual, expected } = missOf(put('a'), put('b'));
    expect(message)
      .to.include("send(PutObjectCommand{ input: { Bucket: 'photos', Key: 'b' } })")
      .and.not.match(/middleware|schema/i);
    expect(JSON.parse(JSON.stringify([actual, expected]))).to.deep.equal(
      ['b', 'a'].map((Key) => [{ input: { Bucket: 'photos', Key } }]),
    );
  });
});
