import { expect } from 'chai';
import {
  and,
  any,
  anyArray,
  anyBigInt,
  anyBoolean,
  anyFunction,
  anyIterable,
  anyMap,
  anyNumber,
  anyObject,
  anySet,
  anyString,
  argThat,
  arrayContaining,
  assertArg,
  between,
  closeTo,
  contains,
  endsWith,
  eq,
  geq,
  hasSize,
  isNull,
  isUndefined,
  iterableThat,
  leq,
  lt,
  matches,
  mockFn,
  never,
  not,
  notNull,
  nullable,
  objectContaining,
  oneOf,
  or,
  refEq,
  same,
  startsWith,
  then,
  withSession,
} from 'givenly';
import { ada } from '../../docs/shop.js';
import { accepts, expectMisuse, failureOf } from '../support/failures.js';

const reasonFor = (wanted, actual) => {
  const take = mockFn();
  take(actual);
  return failureOf(() => then(take).should()(wanted))
    .message.match(/argument 1: .*/g)
    .join('\n');
};

describe('a matcher', () => {
  it('of a kind names it', () => {
    const kinds = [
      anyString,
      anyNumber,
      anyBoolean,
      anyBigInt,
      anyFunction,
      anyArray,
      anyObject,
      anyMap,
      anySet,
      anyIterable,
    ];
    expect(kinds.map((make) => String(make()).toLowerCase())).to.deep.equal(
      kinds.map(({ name }) => `any ${name.slice(3).toLowerCase()}`),
    );
  });

  it('of values describes them', () =>
    expect(
      [
        isNull(),
        isUndefined(),
        notNull(),
        nullable(1),
        oneOf(1, 2),
        eq(1),
        same(ada),
        refEq(ada),
        refEq(ada, 'id'),
        between(1, 1),
        closeTo(1, 0),
        geq(1),
        lt(1),
        leq(1),
        hasSize(0),
        iterableThat([1]),
        arrayContaining([1]),
        contains('a'),
        startsWith('a'),
        endsWith('a'),
        matches(/a/),
        and(1, 2),
        or(1, 2),
      ].map(String),
    ).to.deep.equal([
      'null',
      'undefined',
      'anything but null or undefined',
      'null, undefined or 1',
      'one of 1, 2',
      '1',
      "the same instance as { id: 1, name: 'Ada' }",
      "{ id: 1, name: 'Ada' } field by field",
      "{ id: 1, name: 'Ada' } ignoring 'id'",
      'between 1 and 1',
      'within 0 of 1',
      '>= 1',
      '< 1',
      '<= 1',
      'something of size 0',
      'an iterable whose items are [ 1 ]',
      'an array containing [ 1 ]',
      "a string containing 'a'",
      "a string starting with 'a'",
      "a string ending with 'a'",
      'a string matching /a/',
      '(1 and 2)',
      '(1 or 2)',
    ]));

  it('made of others gives their reasons', () => {
    const broken = argThat((user) => user.profile.age > 18, 'an adult');
    expect(reasonFor(and(objectContaining({ id: 2 }), objectContaining({ name: 'Bob' })), ada)).to.equal(
      "argument 1: id is 1, wanted 2\nargument 1: name is 'Ada', wanted 'Bob'",
    );
    expect(reasonFor(or(5, broken), ada)).to.include('wanted an adult; the check threw');
    expect(reasonFor(not(broken), ada)).to.include('wanted an adult; the check threw');
    expect(reasonFor(iterableThat([1, 2]), new Set([1, 3]))).to.equal('argument 1: [1] is 3, wanted 2');
    expect(reasonFor(hasSize(1), [])).to.equal('argument 1: length is 0, wanted 1');
    expect(reasonFor(eq({ id: 2 }), { id: 1 })).to.equal('argument 1: id is 1, wanted 2');
  });

  it('isUndefined takes nothing else', () =>
    expect([undefined, null, 0].map((actual) => accepts(isUndefined(), actual))).to.deep.equal([
      true,
      false,
      false,
    ]));

  it('assertArg says no by any error but those of a broken check', () => {
    const take = mockFn();
    take(1);
    const throwing = (error) =>
      assertArg(() => {
        throw error;
      });
    for (const error of [
      'no',
      ...['TypeErrors', 'MyTypeError'].map((name) => Object.assign(new Error(), { name })),
    ])
      then(take).should(never())(throwing(error));
    expectMisuse(() => then(take).should(never())(throwing(new ReferenceError())), 'INCONCLUSIVE');
  });

  it("is found in a set's or a map's last place, and in no React element", () => {
    for (const holder of [
      new Set([1, any()]),
      new Map([
        [1, 1],
        [2, any()],
      ]),
    ])
      expectMisuse(() => withSession(() => mockFn()(holder)), 'MISPLACED_MATCHER');
    const element = () => ({ $$typeof: Symbol.for('react.element'), test: () => false, message: 'Hi' });
    expect(accepts(element(), 1)).to.equal(false);
    expect(accepts({ test: () => true, message: 'Hi' }, 1)).to.equal(false);
  });
});

describe('the nearest miss', () => {
  it('is chosen from the first and the last 250 calls', () => {
    const nearestOf = (count, near) => {
      const take = mockFn();
      for (let index = 0; index < count; index++) take(index === near ? { id: 1, name: 'Bob' } : index);
      return typeof failureOf(() => then(take).should()(ada)).actual[0];
    };
    expect([
      nearestOf(500, 250),
      nearestOf(501, 250),
      nearestOf(501, 249),
      nearestOf(501, 251),
    ]).to.deep.equal(['object', 'number', 'object', 'object']);
  });
});
