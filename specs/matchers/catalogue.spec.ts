import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import * as g from 'givenly';
import { expectFailure, expectMisuse } from '../support/failures.js';
import { ada, bob, Cart, NotFound, Player } from '../../docs/shop.js';

const day = (n) => new Date(n * 86_400_000);
const isAdult = (user) => user.age >= 18;
const loud = Object.assign(new Player(), { volume: 9 });

// The matcher, how it describes itself, what it matches, and what it does not.
const CATALOGUE = [
  [g.any(), 'anything', [0, null, undefined, ada], []],
  [
    g.any(Error),
    'any Error',
    [new NotFound(), runInNewContext('new TypeError()')],
    [{ message: '' }, null, runInNewContext('[]')],
  ],
  [
    g.any(Cart),
    'any Cart',
    [new Cart(), g.mock(Cart)],
    [new Player(), runInNewContext('new (class Cart {})()')],
  ],
  [g.any(String), 'any String', ['', Object('a')], [1, null]],
  [g.any(Object), 'any Object', [{}, Object.create(null)], ['a']],
  [g.anyString(), 'any string', ['', 'a'], [1, null, undefined]],
  [g.anyNumber(), 'any number', [0, NaN], ['1', 1n, null]],
  [g.anyBoolean(), 'any boolean', [false, true], [0, null]],
  [g.anyBigInt(), 'any bigint', [0n], [0]],
  [g.anyFunction(), 'any function', [isAdult, Cart, g.mockFn()], [{}, g.mock()]],
  [g.anyArray(), 'any array', [[], runInNewContext('[1]')], [{ length: 0 }, 'ab']],
  [g.anyObject(), 'any object', [{}, [], g.mock()], [null, isAdult, 'a']],
  [g.anyMap(), 'any Map', [new Map(), runInNewContext('new Map()')], [new Set(), new WeakMap(), {}]],
  [g.anySet(), 'any Set', [new Set()], [new Map(), []]],
  [g.anyIterable(), 'any iterable', [[], 'ab', new Set().values()], [{}, null, 1, g.mock()]],
  [g.anyArgs(), '...any arguments', [1, undefined], []],

  [g.eq(ada), "{ id: 1, name: 'Ada' }", [{ ...ada }], [bob, null]],
  [g.same(ada), "the same instance as { id: 1, name: 'Ada' }", [ada], [{ ...ada }]],
  [
    g.refEq(ada, 'id'),
    "{ id: 1, name: 'Ada' } ignoring 'id'",
    [{ id: 9, name: 'Ada' }, { name: 'Ada' }],
    [bob, null, { ...ada, email: '' }],
  ],
  [g.refEq(new Player()), 'Player{ volume: 1 } field by field', [new Player()], [loud, new Cart()]],
  [g.refEq(day(1)), '1970-01-02T00:00:00.000Z field by field', [day(1)], [day(2)]],
  [g.isNull(), 'null', [null], [undefined, 0]],
  [g.isUndefined(), 'undefined', [undefined], [null, '']],
  [g.notNull(), 'anything but null or undefined', [0, '', false], [null, undefined]],
  [g.nullable(Date), 'null, undefined or any Date', [null, undefined, day(1)], [0]],
  [g.nullable(g.gt(1)), 'null, undefined or > 1', [null, 2], [1]],
  [
    g.oneOf('open', g.startsWith('p')),
    "one of 'open', a string starting with 'p'",
    ['open', 'paid'],
    ['lost', null],
  ],

  [g.contains('ea'), "a string containing 'ea'", ['teapot'], ['toe', ['ea'], null]],
  [g.startsWith('te'), "a string starting with 'te'", ['tea'], ['ate', null]],
  [g.endsWith('te'), "a string ending with 'te'", ['ate'], ['tea', null]],
  [g.matches(/\d+/g), 'a string matching /\\d+/g', ['order-1', 'order-1'], ['order', 1]],
  [g.matches('^a.$'), 'a string matching /^a.$/', ['ab'], ['abc']],
  [g.gt(-1), '> -1', [0, 1n], [-1, null, '5', NaN, day(1), true, []]],
  [g.geq(2n), '>= 2n', [2n, 3], [1n, null]],
  [g.lt('b'), "< 'b'", ['a', ''], ['b', null, 0]],
  [g.leq(day(1)), '<= 1970-01-02T00:00:00.000Z', [day(0), day(1)], [day(2), null, 0, new Date(NaN)]],
  [g.between(0, 5), 'between 0 and 5', [0, 5], [-1, 6, null, '3']],
  [g.closeTo(0.3), 'within 1e-9 of 0.3', [0.1 + 0.2], [0.31, '0.3']],
  [g.closeTo(day(0), 10), 'within 10 of 1970-01-01T00:00:00.000Z', [new Date(10)], [new Date(11), 0, null]],

  [g.objectContaining({ id: g.gt(1) }), 'an object containing { id: > 1 }', [bob], [ada, {}, null, 2]],
  [g.objectContaining({ volume: 9 }), 'an object containing { volume: 9 }', [loud], [new Player()]],
  [g.arrayContaining([2, g.gt(5)]), 'an array containing [ 2, > 5 ]', [[9, 1, 2]], [[2], [], 'ab']],
  [g.hasSize(2), 'something of size 2', ['ab', [1, 2], new Set([1, 2])], [[1], new Map(), 2, null, {}]],
  [g.hasSize(g.gt(0)), 'something of size > 0', [[1]], [[]]],
  [
    g.iterableThat([1, g.any()]),
    'an iterable whose items are [ 1, anything ]',
    [new Set([1, 2]), [1, 5].values()],
    [[2, 1].values(), 1],
  ],
  [
    g.iterableThat(Array.isArray),
    'an iterable whose items are a value that satisfies isArray',
    ['ab'],
    [null],
  ],

  [g.and(g.gt(1), g.lt(5)), '(> 1 and < 5)', [2], [1, 5]],
  [g.or(1, g.gt(5)), '(1 or > 5)', [1, 6], [2]],
  [g.not(g.oneOf(1, 2)), 'not one of 1, 2', [3, null], [1]],
  [g.argThat(isAdult), 'a value that satisfies isAdult', [{ age: 18 }], [{ age: 17 }, null]],
  [g.argThat(isAdult, 'an adult'), 'an adult', [{ age: 18 }], [undefined]],
  [g.assertArg((n) => expect(n).to.be.above(1)), 'a value that passes the assertions', [2], [1]],
  [g.assertArg(isAdult), 'a value that passes isAdult', [{ age: 18 }], [{ age: 17 }]],
  [g.matcher('an adult', isAdult), 'an adult', [{ age: 30 }], [{ age: 3 }, null]],
  [g.captor().capture(), 'anything (captured)', [1, undefined], []],
];

describe('the matcher', () => {
  for (const [matcher, description, hits, misses] of CATALOGUE) {
    it(description, () => {
      expect(String(matcher)).to.equal(description);
      for (const value of [...hits, ...misses]) {
        const handle = g.mockFn();
        g.given(handle(matcher)).willReturn('matched');
        expect(handle(value)).to.equal(hits.includes(value) ? 'matched' : undefined);
        if (hits.includes(value)) g.then(handle).should()(matcher);
        else expectFailure(() => g.then(handle).should()(matcher), 'ARGUMENTS_DIFFER', description);
      }
    });
  }

  it('of an unnamed predicate shows its text', () => {
    expect(String(g.argThat((total) => total > 100))).to.match(
      /^a value that satisfies \(?total\)? ?=> ?total ?> ?100$/,
    );
  });

  it('anyArgs stands for the rest, however many', () => {
    const log = g.mockFn();
    [log('error'), log('error', 1, 2), log('info', 1)];
    g.then(log).should(g.times(2))('error', g.anyArgs());
    expectMisuse(() => g.then(log).should()(g.not(g.anyArgs())), 'MISPLACED_MATCHER', 'last');
  });

  it('iterableThat reads an iterator once, and gives up on an endless one', () => {
    let reads = 0;
    function* numbers(count) {
      reads++;
      for (let n = 1; n <= count; n++) yield n;
    }
    const save = g.mockFn();
    save(numbers(2));
    g.then(save).should()(g.iterableThat([1, 2]));
    g.then(save).should()(g.iterableThat(g.hasSize(2)));
    expect(reads).to.equal(1);
    save(numbers(Infinity));
    expectMisuse(() => g.then(save).should()(g.iterableThat([1])), 'TOO_DEEP', 'at most 1000000');
  });

  it('of a predicate that returns a promise is refused when it does', () => {
    const save = g.mockFn();
    save(1);
    expectMisuse(
      () => g.then(save).should()(g.argThat(() => Promise.reject(new Error()))),
      'BAD_ARGUMENT',
      'promise',
    );
  });
});

describe('a bad argument to a matcher', () => {
  for (const [word, ...args] of [
    ['any', 'string'],
    ['any', undefined],
    ['refEq', 3],
    ['nullable'],
    ['oneOf'],
    ['contains', 3],
    ['startsWith', /a/],
    ['endsWith'],
    ['matches', 3],
    ['matches', '('],
    ['gt', null],
    ['geq', NaN],
    ['lt', {}],
    ['leq', new Date(NaN)],
    ['between', 5, 1],
    ['between', 1, '5'],
    ['closeTo', '1'],
    ['closeTo', 1, -1],
    ['objectContaining', null],
    ['objectContaining', [1]],
    ['objectContaining', new Map()],
    ['arrayContaining', 1],
    ['hasSize', -1],
    ['iterableThat', 3],
    ['and'],
    ['or'],
    ['not'],
    ['argThat', true],
    ['argThat', isAdult, 3],
    ['argThat', async () => true],
    ['assertArg'],
    ['assertArg', async () => {}],
    ['matcher', isAdult],
    ['matcher', 'an adult'],
    ['matcherBuilder'],
  ]) {
    it(`is a misuse: ${word}(${args.map(String).join(', ')})`, () =>
      expectMisuse(() => g[word](...args), 'BAD_ARGUMENT', word));
  }
});

describe('the maker of a matcher, passed in its place', () => {
  for (const [maker, spelling] of [
    [g.anyString, 'anyString()'],
    [g.notNull, 'notNull()'],
    [g.matcherBuilder('an order'), 'anOrder()'],
    [g.captor(), 'captor.capture()'],
    [g.captor().captureArgs, 'captor.captureArgs()'],
    [g.captor().capture, 'captor.capture()'],
  ]) {
    it(`is a misuse that shows ${spelling}`, () => {
      const save = g.mockFn();
      expectMisuse(() => g.then(save).should(g.never())(maker), 'MISPLACED_MATCHER', spelling);
      expectMisuse(() => g.given(save(maker)), 'MISPLACED_MATCHER', spelling);
      expectMisuse(() => save.calledWithMatch(maker), 'MISPLACED_MATCHER', spelling);
    });
  }
});
