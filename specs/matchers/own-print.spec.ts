import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import {
  any,
  anyNumber,
  captor,
  compareBy,
  eq,
  gt,
  mockFn,
  never,
  startsWith,
  then,
  withSession,
} from 'givenly';
import { accepts, expectFailure, expectMisuse } from '../support/failures.js';

/** Makes instances of one class with hidden state, which `members` get as `this.reveal()`. */
function classWith(members, Base = Object) {
  class Thing extends Base {
    #secret;
    constructor(secret, fields = { currency: 'EUR' }) {
      super();
      this.#secret = secret;
      Object.assign(this, fields);
    }
    reveal() {
      return this.#secret;
    }
  }
  Object.defineProperties(Thing.prototype, Object.getOwnPropertyDescriptors(members));
  return (secret?, fields?) => new Thing(secret, fields);
}

let tickets = 0;
const PRINTS = [
  {
    toString() {
      return `${this.reveal()} ${this.currency}`;
    },
  },
  {
    toJSON() {
      return this.reveal();
    },
  },
  {
    toJSON() {
      return { lines: [{ amount: this.reveal() }] };
    },
  },
  {
    toJSON() {
      return { amount: this.reveal(), meta: { ticket: ++tickets, at: new Date() } };
    },
  },
  {
    toString: () => 'some money',
    toJSON() {
      return { amount: this.reveal() };
    },
  },
  {
    [inspect.custom]() {
      return `€${this.reveal()}`;
    },
  },
  {
    valueOf() {
      return this.reveal();
    },
  },
  {
    [Symbol.toPrimitive](hint) {
      return hint === 'string' ? `€${this.reveal()}` : NaN;
    },
  },
];
const money = classWith(PRINTS[0]);

describe('two values that print differently', () => {
  it('are not equal, unless equals or compareBy says so; two that print alike are', () => {
    const property = fc.property(
      fc.constantFrom(...PRINTS),
      fc.constantFrom(Object, Error, Array, Map),
      fc.constantFrom(
        (it) => it,
        (it) => [{ it }],
        (it) => new Set([it]),
        (it) => money(0, { it }),
      ),
      fc.constantFrom('nothing', 'nothing', 'equals', 'compareBy'),
      fc.constantFrom(12, 21),
      (print, Base, nest, says, amount) =>
        withSession(() => {
          const make = classWith({ ...print, ...(says === 'equals' && { equals: () => true }) }, Base);
          if (says === 'compareBy') compareBy(make().constructor, (it) => it.currency);
          return accepts(nest(make(12)), nest(make(amount))) === (amount === 12 || says !== 'nothing');
        }),
    );
    fc.assert(property, { seed: 18, numRuns: 300 });
  });

  it('show how, also where only their JSON tells them apart', () => {
    for (const [make, reason] of [
      [money, 'got Thing(500 EUR), wanted Thing(5 EUR)'],
      [classWith(PRINTS[4]), '(by toJSON, amount is 500, wanted 5)'],
      [classWith(PRINTS[6]), '(by valueOf, got 500, wanted 5)'],
    ]) {
      const charge = mockFn();
      charge(make(500));
      expectFailure(() => then(charge).should()(make(5)), 'ARGUMENTS_DIFFER', reason);
    }
  });

  it("differ where only the outer one prints a part's hidden state", () => {
    const [price, tag] = [
      classWith({}),
      classWith({
        toString() {
          return `${this.price.reveal()}`;
        },
      }),
    ];
    expect(
      [5, 6].map((n) => accepts(tag(0, { price: price(5) }), tag(0, { price: price(n) }))),
    ).to.deep.equal([true, false]);
  });
});

describe('a right test keeps passing', () => {
  const query = classWith({
    toString() {
      return JSON.stringify(this.filter);
    },
  });
  const tagged = classWith({
    toJSON() {
      return [...this.tags];
    },
  });
  const user = classWith({
    equals(other) {
      return this.id === other.id;
    },
    toString() {
      return this.name;
    },
  });
  const letter = classWith({
    toString() {
      return `Dear ${this.to}`;
    },
  });
  const failure = classWith(
    {
      toJSON() {
        return { error: { stack: this.stack } };
      },
    },
    Error,
  );
  const bill = classWith(PRINTS[2]);
  const twice = (make) => [make(), (() => make())()];
  const line = classWith({
    get gross() {
      return this.net * 2;
    },
    get amount() {
      return this.reveal();
    },
    toString() {
      return `${this.net}`;
    },
  });
  const price = classWith({
    get amount() {
      return this.reveal();
    },
    get cents() {
      return this.reveal() * 100;
    },
    toString() {
      return `${this.reveal()}`;
    },
  });
  const version = classWith({
    equals(other) {
      return this.major.toFixed() === other.major.toFixed();
    },
  });

  for (const [title, pair] of Object.entries({
    'a text with a new id at each call': twice(classWith({ toString: () => `job ${++tickets}` })),
    'JSON with the time': twice(classWith({ toJSON: () => ({ at: performance.now() }) })),
    'JSON with a stack trace': twice(failure),
    'a text that throws': twice(
      classWith({
        toString() {
          return this.owner.name;
        },
      }),
    ),
    'JSON that is a new instance each time': twice(
      classWith({
        toJSON() {
          return new this.constructor();
        },
      }),
    ),
    'keys in another order': [query(0, { filter: { a: 1, b: 2 } }), query(0, { filter: { b: 2, a: 1 } })],
    'a set in another order': [tagged(0, { tags: new Set([1, 2]) }), tagged(0, { tags: new Set([2, 1]) })],
    'a part that its equals method accepts': ['Ada', 'Ada L.'].map((name) =>
      letter(0, { to: user(0, { id: 1, name }) }),
    ),
    'a literal for the instance': [{ currency: 'EUR' }, money(5)],
    'a literal for an instance of a class with a tag': [
      { currency: 'EUR' },
      classWith({ [Symbol.toStringTag]: 'Money' })(),
    ],
    'a matcher in a field that a getter and the text rest on': [
      line(1, { net: anyNumber() }),
      line(1, { net: 5 }),
    ],
    'a matcher behind a getter': [price(gt(1)), price(5)],
    'a matcher in the JSON of hidden state': [bill(gt(1)), bill(5)],
    'a matcher that equals would trip over': [version(0, { major: any() }), version(0, { major: 2 })],
  }))
    it(`with ${title}`, () => expect(accepts(...pair)).to.equal(true));

  it('and a wrong one with a matcher still fails', () =>
    expect([
      accepts(line(1, { net: gt(5) }), line(1, { net: 5 })),
      accepts(line(1, { net: any() }), line(2, { net: 5 })),
      accepts(price(gt(5)), price(5)),
      accepts(user(0, { id: 1, name: startsWith('B') }), user(0, { id: 1, name: 'Ada' })),
    ]).to.deep.equal([false, false, false, false]));

  it('with a captor in an instance that has an equals method', () => {
    const name = captor();
    expect(accepts(user(0, { id: 1, name: name.capture() }), user(0, { id: 1, name: 'Ada' }))).to.equal(true);
    expect(name.values).to.deep.equal(['Ada']);
  });

  it('but a matcher that only the text gives away is a misuse', () =>
    expectMisuse(() => accepts(money(gt(1)), money(5)), 'MISPLACED_MATCHER', 'toString'));
});

describe('an equals method', () => {
  it('does not decide if it builds a condition', () => {
    const field = classWith({
      equals(value) {
        return Object.assign(this, { value });
      },
    });
    expect(['id', 'name'].map((path) => accepts(field(0, { path: 'id' }), field(0, { path })))).to.deep.equal(
      [true, false],
    );
  });

  it('that throws is a difference between two classes, and a doubt within one', () => {
    const [weight, length] = [0, 0].map(() =>
      classWith({
        equals() {
          throw new TypeError('no unit');
        },
      }),
    );
    const pack = mockFn();
    pack(weight());
    then(pack).should(never())(length());
    expect(() => then(pack).should(never())(weight())).to.throw('no unit');
  });
});

describe('a text', () => {
  it('is not given its class name twice, and gives way to JSON if it says little', () =>
    expect(
      [{ toString: () => 'Thing { 1 }' }, { toString: () => `${[1, {}]}`, toJSON: () => ({ id: 1 }) }].map(
        (members) => String(eq(classWith(members)())),
      ),
    ).to.deep.equal(['Thing { 1 }', 'Thing{ id: 1 }']));
});
