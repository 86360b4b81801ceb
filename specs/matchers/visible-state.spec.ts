import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { inspect, isDeepStrictEqual } from 'node:util';
import { ObjectId } from 'bson';
import { expect } from 'chai';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { DateTime } from 'luxon';
import { any, eq, mock, mockFn, objectContaining, refEq, then } from 'givenly';
import { NotFound, Player } from '../../docs/shop.js';
import { accepts, expectFailure, unhandledRejectionsOf } from '../support/failures.js';

class Account {
  id = 1;
  #balance;
  constructor(balance) {
    this.#balance = balance;
  }
  get balance() {
    return this.#balance;
  }
}
class Basket {
  id = 1;
  #items;
  constructor(...items) {
    this.#items = items;
  }
  get items() {
    return [...this.#items];
  }
}
let tickets = 0;
class Amount {
  constructor(public cents) {}
  get negated() {
    return new Amount(-this.cents);
  }
  get neighbours() {
    return [new Amount(this.cents + 1)];
  }
  get ticket() {
    return ++tickets;
  }
  get stamp() {
    return { ticket: ++tickets };
  }
  get loaded() {
    return Promise.reject(new NotFound());
  }
  get currency() {
    throw new Error('not loaded');
  }
}
class Queue {
  #items;
  constructor(...items) {
    this.#items = items;
  }
  get size() {
    return this.#items.length;
  }
  [Symbol.iterator]() {
    return this.#items.values();
  }
}
class Page extends Array {}
class Index extends Map {}
class Refused extends Error {
  #status;
  constructor(status) {
    super('refused');
    this.#status = status;
  }
  get status() {
    return this.#status;
  }
}
class GetAllUsers {}
const withFields = (object, fields) => Object.assign(object, fields);
const { document } = new JSDOM().window;
const ID = '65a1b2c3d4e5f60718293a4b';

describe('a value compares by all that it shows', () => {
  for (const [title, make, reason] of [
    ['a cause', (n) => new Error('failed', { cause: { n } }), 'cause.n is 2, wanted 1'],
    [
      'whether there is a cause',
      (n) => new Error('failed', n > 1 ? { cause: 'full' } : {}),
      "cause is 'full', wanted undefined",
    ],
    [
      'the errors in an aggregate',
      (n) => new AggregateError([new Error(`${n}`)]),
      "errors[0].message is '2'",
    ],
    ["an error's getter", (n) => new Refused(n), 'status is 2, wanted 1'],
    ['a getter beside fields', (n) => new Account(n), 'balance is 2, wanted 1'],
    ['a getter that gives a copy', (n) => new Basket(n), 'items[0] is 2, wanted 1'],
    ['fields, where getters throw or never settle', (n) => new Amount(n), 'cents is 2, wanted 1'],
    ['what a collection gives by iteration', (n) => new Queue(n), 'beyond what is shown'],
    [
      "the fields of an array's subclass",
      (total) => withFields(Page.of(1), { total }),
      'total is 2, wanted 1',
    ],
    ["an array's fields", (total) => withFields([1], { total }), 'total is 2, wanted 1'],
    [
      "the fields of a map's subclass",
      (version) => withFields(new Index([[1, 1]]), { version }),
      'version is 2, wanted 1',
    ],
    ["a set's fields", (version) => withFields(new Set([1]), { version }), 'version is 2, wanted 1'],
    ['the bytes of a typed array', (n) => Float64Array.of(0, n), '[1] is 2, wanted 1'],
    ['the bytes of an ArrayBuffer', (n) => Uint8Array.of(0, n).buffer, '[1] is 2, wanted 1'],
    ['a decimal', (n) => new Decimal(`19.9${n}`), 'got Decimal(19.92), wanted Decimal(19.91)'],
    ['a luxon date', (n) => DateTime.utc(2026, n), 'got DateTime(2026-02-01T00:00:00.000Z)'],
    ['an ObjectId', (n) => new ObjectId(ID.slice(0, -1) + n), `got ObjectId(${ID.slice(0, -1)}2)`],
  ]) {
    it(title, async () => {
      const save = mockFn();
      save(make(2));
      expect(
        await unhandledRejectionsOf(() => expect(accepts(make(1), make(1))).to.equal(true)),
      ).to.deep.equal([]);
      expectFailure(() => then(save).should()(make(1)), 'ARGUMENTS_DIFFER', reason);
    });
  }

  for (const [title, make] of Object.entries({
    'an AbortSignal': () => new AbortController().signal,
    'an emitter': () => new EventEmitter(),
    'a stream': () => new PassThrough(),
    'a web stream': () => new ReadableStream(),
    'a file, whose content cannot be read at once': () => new File(['tea'], 'a.txt', { lastModified: 1 }),
    'an element': () => document.createElement('p'),
    'a WeakMap': () => new WeakMap(),
    'an instance with only a hidden property': () =>
      Object.defineProperty(new GetAllUsers(), 'page', { value: 1 }),
  })) {
    it(`${title}: by identity`, () => {
      const [one, save] = [make(), mockFn()];
      save({ one });
      then(save).should()({ one });
      expectFailure(() => then(save).should()({ one: make() }), 'ARGUMENTS_DIFFER', 'identity');
    });
  }

  it('an instance of a class with nothing to hide equals another', () =>
    expect([
      accepts(new GetAllUsers(), new GetAllUsers()),
      accepts({}, new GetAllUsers()),
      accepts({ page: 1 }, new GetAllUsers()),
    ]).to.deep.equal([true, true, false]));

  it('a literal must name the fields, and may name the getters', () => {
    const literals = [
      { id: 1 },
      { id: 1, balance: 5 },
      { id: 1, balance: 6 },
      { balance: 5 },
      { id: 1, owner: undefined },
      { id: 1, owner: any() },
    ];
    expect(literals.map((literal) => accepts(literal, new Account(5)))).to.deep.equal([
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
    expect([{ volume: 1 }, {}, { volume: 2 }].map((literal) => accepts(literal, new Player()))).to.deep.equal(
      [true, false, false],
    );
  });

  it('objectContaining wants each key to be there, and takes the getters of an instance', () => {
    const save = mockFn();
    save({ name: 'Ada' });
    for (const id of [any(), undefined])
      expectFailure(() => then(save).should()(objectContaining({ id })), 'ARGUMENTS_DIFFER', 'id is missing');
    expect(accepts(objectContaining({ id: undefined }), { id: undefined })).to.equal(true);
    expect(
      [5, 6].map((balance) => accepts(objectContaining(new Account(5)), { id: 1, balance })),
    ).to.deep.equal([true, false]);
  });

  it('refEq sees hidden state, but not what is worked out from an ignored field', () => {
    class Person {
      constructor(
        public name,
        public born,
      ) {}
      get age() {
        return 2026 - this.born;
      }
    }
    expect(accepts(refEq(new Person('Ada', 1815), 'born'), new Person('Ada', 1900))).to.equal(true);
    expect([5, 6].map((balance) => accepts(refEq(new Account(5), 'id'), new Account(balance)))).to.deep.equal(
      [true, false],
    );
    const failure = (message, at) => withFields(new Error(message), { at });
    expect(
      ['gone', 'lost'].map((text) => accepts(refEq(failure('gone', 1), 'at'), failure(text, 2))),
    ).to.deep.equal([true, false]);
  });

  it('a snapshot keeps a URL as it was', () => {
    const [get, url] = [mockFn({ snapshotArguments: true }), new URL('https://a.test/?page=1')];
    get(url, url.searchParams);
    url.searchParams.set('page', '2');
    then(get).should()(new URL('https://a.test/?page=1'), new URLSearchParams('page=1'));
  });

  it("agrees with Node's isDeepStrictEqual on values of one kind", () => {
    // Left out, as givenly differs by design: a literal for an instance, getters, equals methods and live things.
    class Row {
      constructor(fields) {
        Object.assign(this, fields);
      }
    }
    const { value } = fc.letrec((tie) => {
      const [inner, key] = [tie('value'), fc.constantFrom('a', 'b')];
      const fields = fc
        .dictionary(key, inner, { maxKeys: 2, noNullPrototype: true })
        .map((made) => ({ ...made }));
      const list = fc.array(inner, { maxLength: 2 });
      return {
        value: fc.oneof(
          { maxDepth: 3 },
          fc.constantFrom(0, -0, NaN, 1n, '', null, undefined),
          fields,
          list,
          fc.tuple(list, fields).map(([items, extra]) => withFields([...items], extra)),
          fc.sparseArray(inner, { maxLength: 2 }),
          list.map((items) => new Set(items)),
          fc.array(fc.tuple(inner, inner), { maxLength: 2 }).map((pairs) => new Map(pairs)),
          fields.map((made) => new Row({ ...made, row: true })),
          fc.tuple(key, inner).map(([message, cause]) => new Error(message, { cause: [cause] })),
          fc
            .nat(1)
            .chain((n) =>
              fc.constantFrom(
                () => new Date(n),
                () => new RegExp(`${n}`),
                () => Object(n),
                () => Uint8Array.of(n),
                () => Int8Array.of(n),
              ),
            )
            .map((make) => make()),
        ),
      };
    });
    let [equal, different] = [0, 0];
    const agree = (wanted, actual) => {
      const verdict = isDeepStrictEqual(wanted, actual);
      if (verdict) equal++;
      else different++;
      expect(accepts(wanted, actual)).to.equal(verdict);
    };
    fc.assert(
      fc.property(
        fc.clone(value, 2),
        value,
        ([one, copy], other) =>
          [agree(one, copy), agree(one, other), agree([one, other], [copy, copy])].length > 0,
      ),
      { seed: 12, numRuns: 400 },
    );
    expect(Math.min(equal, different)).to.be.above(300);
  });
});

describe('a value prints as its user knows it', () => {
  const printed = (value) => String(eq(value));
  const button = withFields(document.createElement('button'), { id: 'pay', textContent: 'Pay' });

  for (const [value, text] of [
    [
      new (class Price {
        toString() {
          return '19.98';
        }
      })(),
      'Price(19.98)',
    ],
    [
      new (class Sku {
        toJSON() {
          return 'TEA-1';
        }
      })(),
      'Sku(TEA-1)',
    ],
    [
      new (class Login {
        secret = 1;
        toJSON() {
          return { user: 'ada' };
        }
      })(),
      "Login{ user: 'ada' }",
    ],
    [
      new (class Range {
        [inspect.custom]() {
          return '1..5';
        }
      })(),
      '1..5',
    ],
    [
      new (class Broken {
        id = 1;
        toString() {
          throw new Error('no text');
        }
      })(),
      'Broken{ id: 1 }',
    ],
    [new Account(5), 'Account{ id: 1, balance: 5 }'],
    [new Error('failed', { cause: 'full' }), "Error{ message: 'failed', cause: 'full' }"],
    [button, '<button id="pay">Pay</button>'],
    [new AbortController().signal, '[AbortSignal]'],
    [new PassThrough(), '[PassThrough]'],
    [mock('user').rename, '[Mock user.rename]'],
  ]) {
    it(text, () => expect(printed(value)).to.equal(text));
  }

  it("and never as the runtime's symbols", () => {
    expect(printed(new Request('https://a.test/', { method: 'POST' })))
      .to.match(/^Request\{ method: 'POST', url: 'https:\/\/a.test\/'/)
      .and.not.include('Symbol');
    expect(printed(new File(['tea'], 'a.txt')))
      .to.include("name: 'a.txt'")
      .and.not.include('Symbol');
  });

  it('a mocked method as its name, also where custom printers are off', () =>
    expect(inspect(mock('user').rename, { customInspect: false, depth: 1000 }))
      .to.include('rename')
      .and.have.length.below(200));

  it('a 10 MB buffer by the place where it differs', () => {
    const save = mockFn();
    save(Buffer.alloc(10_000_000).fill(1, 9_999_999));
    expectFailure(
      () => then(save).should()(Buffer.alloc(10_000_000)),
      'ARGUMENTS_DIFFER',
      '[9999999] is 1, wanted 0',
    );
  });
});
