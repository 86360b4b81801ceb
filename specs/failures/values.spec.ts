import { expect, use } from 'chai';
import {
  any,
  arrayContaining,
  given,
  gt,
  hasSize,
  iterableThat,
  mock,
  mockFn,
  never,
  objectContaining,
  or,
  argThat,
  same,
  then,
  withSession,
} from 'givenly';
import givenlyChai from 'givenly/chai';
import { expect as jestExpect } from 'expect';
import { expectFailure, failureOf } from '../support/failures.js';
import { ada, Player } from '../../docs/shop.js';

use(givenlyChai);

function missOf(wanted, actual) {
  const save = mockFn('save');
  save(actual);
  return expectFailure(() => then(save).should()(wanted), 'ARGUMENTS_DIFFER');
}
const reasonOf = (wanted, actual) => missOf(wanted, actual).message.match(/argument 1: (.*)/)[1];

const namesake = () =>
  new (class Item {
    id = 1;
  })();
class Token {
  renew() {}
}
const unequal = () => ({
  equals: function equals() {
    return false;
  },
});
const long = 'x'.repeat(5000);
const nest = (leaf, depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), leaf);

describe('values that differ never print alike', () => {
  for (const [title, wanted, actual, reason] of [
    ['a number and its text', 1, '1', "got '1', wanted 1"],
    ['the two zeros', 0, -0, 'got -0, wanted 0'],
    ['a backslash and a newline', 'a\\n', 'a\n', "got 'a\\n', wanted 'a\\\\n'"],
    ['letters of two scripts', 'pay', 'pаy', 'at index 1: U+0430, not U+0061'],
    ['long strings', `${long}a`, `${long}b`, /xb', wanted …'x+a' \(they differ from index 5000\)/],
    ['symbols', Symbol('id'), Symbol('id'), 'another symbol'],
    ['functions', (() => () => {})(), (() => () => {})(), 'another function'],
    ['mocks with one name', mock(), mock(), /got \[Mock mock\] #\d+, wanted \[Mock mock\] #\d+/],
    ['classes with one name', namesake(), namesake(), 'another class with the same name'],
    ['objects that show nothing', new Token(), new Token(), 'compares by identity'],
    ['promises', Promise.resolve(), Promise.resolve(), 'compares by identity'],
    ['an equals method that says no', unequal(), unequal(), 'its equals method'],
    ['an equal object for same()', same(ada), { ...ada }, 'wanted the same instance as'],
    ['long arrays', Array(500).fill(1), Array(500).fill(1).with(400, 2), '[400] is 2, wanted 1'],
    ['long buffers', Buffer.alloc(500), Buffer.alloc(500).fill(1, 499), '[499] is 1, wanted 0'],
    ['deep objects', nest(1, 30), nest(2, 30), /inner….*inner is 2, wanted 1/],
    ['very deep objects', nest(1, 300), nest(2, 300), 'they differ beyond what is shown'],
    ['large sets', new Set(Array(50).keys()), new Set([...Array(49).keys(), -1]), /wanted/],
    ['maps', new Map([['a b', 1]]), new Map([['a b', 2]]), "['a b'] is 2, wanted 1"],
    ['maps with other keys', new Map([['a', 1]]), new Map([['b', 1]]), 'a is missing, wanted 1'],
    ['errors', new Error('gone'), new Error('lost'), "message is 'lost', wanted 'gone'"],
    ['hidden state', new Player(), Object.assign(new Player(), { volume: 2 }), 'volume is 2, wanted 1'],
    ['a literal and hidden state', { volume: 2 }, new Player(), 'volume is 1, wanted 2'],
    ['a missing and an undefined field', { note: undefined }, {}, 'note is missing, wanted undefined'],
    ['URLs', new URL('https://a.test/1'), new URL('https://a.test/2'), "href is 'https://a.test/2'"],
  ]) {
    it(title, () => {
      const text = reasonOf(wanted, actual);
      expect(text).to[typeof reason === 'string' ? 'include' : 'match'](reason);
      const [, got, want] = text.match(/^(?:got|.* is) (.*), wanted (.*)$/);
      expect(got).not.to.equal(want);
    });
  }
});

describe('a matcher says which part missed', () => {
  for (const [wanted, actual, reason] of [
    [objectContaining({ id: gt(1) }), ada, 'id is 1, wanted > 1'],
    [arrayContaining([1, 3]), [1, 2], 'got [ 1, 2 ], wanted one that contains 3'],
    [hasSize(3), new Set([1]), 'size is 1, wanted 3'],
    [iterableThat([1, 3]), [1, 2].values(), '[1] is 2, wanted 3'],
    [
      or(
        1,
        argThat((it) => it.length),
      ),
      null,
      'the check threw TypeError',
    ],
    [jestExpect.objectContaining({ id: 2 }), ada, 'wanted ObjectContaining { id: 2 }'],
  ]) {
    it(reason, () => expect(reasonOf(wanted, actual)).to.include(reason));
  }
});

describe("the runner's diff", () => {
  it('is of the nearest miss, wherever it came', () => {
    const save = mockFn();
    for (let id = 0; id < 50; id++) save({ id, status: 'open', total: id });
    const error = failureOf(() => then(save).should()({ id: 30, status: 'paid', total: any() }));
    expect(error.actual).to.deep.equal([{ id: 30, status: 'open', total: 30 }]);
    expect(error.message).to.include('31. mockFn({ id: 30');
  });

  it('shows a difference that lies beyond its own limits', () => {
    for (const [wanted, actual] of [
      [nest(1, 30), nest(2, 30)],
      [Array(500).fill(1), Array(500).fill(1).with(400, 2)],
      [new Map([['a', 1]]), new Map([['a', 2]])],
      [`${long}a`, `${long}b`],
      [[1], [1, 2, 3]],
    ]) {
      const error = missOf(wanted, actual);
      expect(error.actual).not.to.deep.equal(error.expected);
    }
  });
});

describe('a message stays under 10,000 characters', () => {
  const huge = 'x'.repeat(20_000);
  const wide = (leaf) =>
    Object.fromEntries(
      Array.from({ length: 60 }, (_, index) => [
        `${'k'.repeat(300)}${index}`,
        [leaf, new Set([leaf]), new Map([[leaf, leaf]])],
      ]),
    );
  const args = (mark) => [...Array(40)].map(() => wide(mark + huge));

  it('however many the calls and however large the arguments, and keeps the nearest miss', () => {
    const [service, actual, wanted] = [mock(huge), args('a').slice(0, 2), args('b').slice(0, 2)];
    for (let call = 0; call < 20_000; call++) service.ping(call);
    for (let call = 0; call < 12; call++) service.save(...actual);
    const failures = [
      () =>
        then(service)
          .should()
          .save(...wanted),
      () =>
        then(service)
          .should(never())
          .save(...actual),
      () => then(service).shouldHaveNoInteractions(),
      () => expect(service).to.have.been.calledWith(...wanted),
      () => expect(service).to.have.been.calledOn(huge),
      () => expect(actual).to.conformTo(wanted),
      () => withSession(() => [...Array(50)].forEach(() => given(service[huge](...args('c'))).willReturn(1))),
      () => then(actual),
    ].map(failureOf);
    for (const { message, actual } of failures) {
      expect(message.length).to.be.within(50, 9999);
      expect(JSON.stringify(actual ?? '').length).to.be.below(1_000_000);
    }
    expect(failures[0].message).to.include('argument 1: ');
  });
});

describe("users' text stays text", () => {
  const text = '%s %n %c %* %1 %D $& #{this} #{act}';

  it('in names, arguments and descriptions', () => {
    const log = mockFn(text);
    log(text);
    for (const check of [
      () => then(log).should(never())(text),
      () => expect(log).not.to.have.been.calledWith(text),
      () => expect(log).to.have.been.calledTwice,
    ]) {
      expect(failureOf(check).message).to.include(`${text}('${text}')`);
    }
    expect(
      failureOf(() => then(log).should(never().description(text))(any())).message.split('\n')[0],
    ).to.equal(text);
  });
});
