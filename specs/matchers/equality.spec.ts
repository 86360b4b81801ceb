import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { expect as jestExpect } from 'expect';
import fc from 'fast-check';
import {
  and,
  any,
  anyNumber,
  anyString,
  argThat,
  captor,
  configure,
  eq,
  given,
  gt,
  lt,
  matcherBuilder,
  mock,
  mockFn,
  not,
  oneOf,
  or,
  refEq,
  same,
  spy,
  then,
  willReturn,
} from 'givenly';
import sinon from 'sinon';
import { accepts, expectFailure, expectMisuse } from '../support/failures.js';
import { ada, Cart, NotFound, Player } from '../../docs/shop.js';

class Money {
  constructor(
    public cents: number,
    public note = '',
  ) {}
  equals(other) {
    return this.cents === other.cents;
  }
}
class Cat {
  name = 'Tom';
}
class Dog {
  name = 'Tom';
}
class Secret {
  #word;
  constructor(word) {
    this.#word = word;
  }
  check(word) {
    return word === this.#word;
  }
}
const playerAt = (volume) => Object.assign(new Player(), { volume });
const bytes = (...values) => Uint8Array.from(values);
const [secret, promise, tag] = [new Secret('a'), Promise.resolve(), Symbol('tag')];
function* once() {
  yield 1;
}

describe('plain arguments', () => {
  for (const [title, wanted, equal, different] of [
    ['NaN', NaN, NaN, 0],
    ['zero', 0, 0, -0],
    ['null', null, null, undefined],
    [
      'nested data',
      { lines: [{ sku: 'tea' }] },
      { lines: [{ sku: 'tea' }] },
      { lines: [{ sku: 'tea', qty: undefined }] },
    ],
    ['symbol keys', { [tag]: 1 }, { [tag]: 1 }, { [Symbol('tag')]: 1 }],
    ['dates', new Date(1), new Date(1), new Date(2)],
    ['patterns', /a/g, /a/g, /a/],
    [
      'sets, in any order',
      new Set([{ id: 1 }, { id: 2 }]),
      new Set([{ id: 2 }, { id: 1 }]),
      new Set([{ id: 1 }, { id: 1 }]),
    ],
    ['sets with a broad matcher', new Set([anyNumber(), gt(5)]), new Set([9, 1]), new Set([1, 2])],
    ['maps', new Map([['a', { n: 1 }]]), new Map([['a', { n: 1 }]]), new Map([['b', { n: 1 }]])],
    [
      'maps with object keys',
      new Map([
        [{ id: 1 }, 'a'],
        [{ id: 2 }, 'b'],
      ]),
      new Map([
        [{ id: 2 }, 'b'],
        [{ id: 1 }, 'a'],
      ]),
      new Map([
        [{ id: 1 }, 'b'],
        [{ id: 2 }, 'a'],
      ]),
    ],
    ['errors', new NotFound('gone'), new NotFound('gone'), new Error('gone')],
    [
      "errors' fields",
      Object.assign(new Error(), { status: 404 }),
      Object.assign(new Error(), { status: 404 }),
      Object.assign(new Error(), { status: 500 }),
    ],
    ['buffers', Buffer.from('ab'), Buffer.from('ab'), Buffer.from('ac')],
    ['array buffers', bytes(1).buffer, bytes(1).buffer, bytes(2).buffer],
    [
      'data views',
      new DataView(bytes(1, 2).buffer, 1),
      new DataView(bytes(2).buffer),
      new DataView(bytes(1, 2).buffer),
    ],
    ['URLs', new URL('https://a.test/1'), new URL('https://a.test/1'), new URL('https://a.test/2')],
    ['query strings', new URLSearchParams('a=1'), new URLSearchParams('a=1'), new URLSearchParams('a=2')],
    ['headers', new Headers({ a: '1' }), new Headers({ a: '1' }), new Headers({ a: '2' })],
    ['an equals method', new Money(5, 'a'), new Money(5, 'b'), new Money(6, 'a')],
    ['refEq, which asks no equals method', refEq(new Money(5, 'a')), new Money(5, 'a'), new Money(5, 'b')],
    ['classes', new Cat(), new Cat(), new Dog()],
    ['a literal for an instance', { name: 'Tom' }, new Cat(), { name: 'Tim' }],
    ['hidden state with getters', playerAt(2), playerAt(2), playerAt(3)],
    ['hidden state with none', secret, secret, new Secret('a')],
    ['an empty literal', {}, Object.create(null), new Secret('a')],
    ['an empty instance', playerAt(1), playerAt(1), { volume: 1 }],
    ['promises', promise, promise, Promise.resolve()],
    ['functions', once, once, function* once() {}],
    [
      'another realm',
      { at: new Date(1), all: new Map([[1, [2]]]) },
      runInNewContext('({ at: new Date(1), all: new Map([[1, [2]]]) })'),
      runInNewContext('({ at: new Date(1), all: new Map([[1, [3]]]) })'),
    ],
    [
      'matchers at depth',
      { a: [new Map([['k', { n: gt(1) }]])] },
      { a: [new Map([['k', { n: 2 }]])] },
      { a: [new Map([['k', { n: 1 }]])] },
    ],
    [
      'Jest matchers',
      { user: jestExpect.objectContaining({ id: jestExpect.any(Number) }) },
      { user: ada },
      { user: { id: '1' } },
    ],
    ['hand-made asymmetric matchers', { asymmetricMatch: (n) => n > 1 }, 2, 1],
    ['sinon matchers', [sinon.match.string.and(sinon.match(/^A/))], ['Ada'], ['Bob']],
  ]) {
    it(`compare by ${title}`, () =>
      expect([accepts(wanted, equal), accepts(wanted, different)]).to.deep.equal([true, false]));
  }

  it('never read a generator', () => {
    const actual = once();
    expect(accepts(once(), actual)).to.equal(false);
    expect([...actual]).to.deep.equal([1]);
  });

  it('take a trailing undefined for a missing argument, both ways', () => {
    const search = mockFn();
    given(search('tea', undefined)).willReturn(1);
    given(search('jam')).willReturn(2);
    expect([search('tea'), search('jam', undefined), search('jam', null)]).to.deep.equal([1, 2, undefined]);
  });

  it('record nothing on the spies and mocks that they look at', () => {
    const [cart, user] = [spy(new Cart()), mock()];
    given(user.isAdmin()).willReturn(true, false);
    expect([
      accepts(new Cart(), cart),
      accepts(
        argThat((it) => it.total() === 0),
        cart,
      ),
      accepts(
        argThat((it) => it.isAdmin()),
        user,
      ),
    ]).to.deep.equal([false, true, true]);
    then(cart).shouldHaveNoInteractions();
    then(user).shouldHaveNoInteractions();
    expect(user.isAdmin()).to.equal(true);
  });

  it('stop with a clear error at getters that never end', () => {
    class Endless {
      get next() {
        return new Endless();
      }
    }
    expectMisuse(() => accepts(new Endless(), new Endless()), 'TOO_DEEP', '100000 objects');
  });

  const columns = Object.fromEntries([...'abcdefghijklmnopqrstuvwxyz'].map((name) => [name, null]));
  const proxy = () =>
    new Proxy(columns, { get: (_, key) => (Object.hasOwn(columns, key) ? proxy() : undefined) });
  const literal = () => ({
    get next() {
      return literal();
    },
  });
  for (const [title, make] of Object.entries({ 'a proxy': proxy, "a literal's getter": literal }))
    it(`stop at ${title} that gives a new object at each read`, () =>
      expectMisuse(() => accepts(make(), make()), 'TOO_DEEP', '100000 objects')).timeout(60_000);
});

describe("our matchers in Jest's toEqual", () => {
  it('match, miss and describe themselves', () => {
    const aUser = matcherBuilder('a user');
    jestExpect({ user: ada, at: 1 }).toEqual({ user: aUser().withName(anyString()), at: any() });
    expect(() => jestExpect({ total: 5 }).toEqual({ total: gt(100) })).to.throw('> 100');
  });
});

describe('snapshotArguments', () => {
  it('copies plain data to any depth, with its cycles, and keeps the rest', () => {
    const [save, kept, cart, mailer] = [mockFn({ snapshotArguments: true }), captor(), new Cart(), mock()];
    const make = () => {
      const draft = {
        tags: new Set([{ n: 1 }]),
        meta: new Map([['k', [1]]]),
        at: new Date(1),
        bytes: Buffer.from('a'),
        cart,
        mailer,
        get title() {
          return 'Hi';
        },
      };
      return Object.assign(draft, { self: draft });
    };
    const draft = make();
    save(draft);
    [[...draft.tags][0].n++, draft.meta.get('k').push(2), draft.at.setTime(2), draft.bytes.fill(0)];
    then(save).should()(and(make(), same(draft), kept.capture()));
    expect(kept.value.cart).to.equal(cart);
  });

  it('gives answers the live argument, and copies the arguments of stubbings', () => {
    configure({ snapshotArguments: true });
    try {
      const [save, filter] = [mockFn(), { page: 1 }];
      given(save({ id: any() })).willAnswer((call) => call.args[0]);
      willReturn('first').given(save)(filter);
      filter.page++;
      const draft = { id: 1 };
      expect([save(draft) === draft, save({ page: 1 }), save(filter)]).to.deep.equal([
        true,
        'first',
        undefined,
      ]);
    } finally {
      configure({ snapshotArguments: undefined });
    }
  });

  it('is off by default', () => {
    const [save, draft] = [mockFn(), { sent: false }];
    save(draft);
    draft.sent = true;
    expectFailure(() => then(save).should()({ sent: false }), 'ARGUMENTS_DIFFER');
  });
});

describe('for any value', () => {
  const check = (...parts) => fc.assert(fc.property(...parts), { seed: 20, numRuns: 300 });
  const data = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withNullPrototype: true,
    withBoxedValues: true,
    maxDepth: 3,
  });
  const wrappers = fc.array(fc.tuple(fc.constantFrom('object', 'array', 'map', 'key', 'set'), data), {
    maxLength: 5,
  });
  const bury = (leaf, layers) =>
    layers.reduce(
      (inner, [kind, other]) =>
        ({
          object: () => ({ other, inner }),
          array: () => [other, inner],
          map: () =>
            new Map([
              ['other', other],
              ['inner', inner],
            ]),
          key: () => new Map([[[inner], other]]),
          set: () => new Set([[inner], { other }]),
        })[kind](),
      leaf,
    );

  it('a structured clone matches', () => check(data, (value) => accepts(value, structuredClone(value))));

  it('a changed leaf does not', () =>
    check(
      wrappers,
      fc.integer(),
      (layers, leaf) => !accepts(bury(leaf, layers), structuredClone(bury(leaf + 1, layers))),
    ));

  it('cycles end, with the right verdict', () =>
    check(wrappers, fc.boolean(), (layers, isChanged) => {
      const knot = { leaf: 1 };
      knot.loop = bury(knot, layers);
      const copy = structuredClone(knot);
      if (isChanged) copy.leaf = 2;
      return accepts(knot, copy) === !isChanged;
    }));

  it('the logic matchers follow the logic of their parts', () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 4 },
        fc
          .nat(9)
          .chain((n) =>
            fc.constantFrom(
              [gt(n), (x) => x > n],
              [lt(n), (x) => x < n],
              [eq(n), (x) => x === n],
              [n, (x) => x === n],
            ),
          ),
        tie('formula').map(([matcher, holds]) => [not(matcher), (x) => !holds(x)]),
        fc
          .tuple(
            fc.constantFrom([and, 'every'], [or, 'some'], [oneOf, 'some']),
            fc.array(tie('formula'), { minLength: 1, maxLength: 3 }),
          )
          .map(([[join, quantifier], parts]) => [
            join(...parts.map(([matcher]) => matcher)),
            (x) => parts[quantifier](([, holds]) => holds(x)),
          ]),
      ),
    }));
    check(formula, fc.nat(9), ([matcher, holds], x) => accepts(matcher, x) === holds(x));
  });
});
