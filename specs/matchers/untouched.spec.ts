import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import {
  compareBy,
  eq,
  given,
  hasSize,
  iterableThat,
  matcherBuilder,
  mock,
  mockFn,
  mockingDetails,
  objectContaining,
  refEq,
  StrictnessError,
  withSession,
} from 'givenly';
import { accepts, failureOf } from '../support/failures.js';

/** Each writes into the order, as code that only seems to read may do. */
const WRITES = {
  'a cache': (order) => (order.cached ??= order.net * 2),
  'a hidden cache': (order) => Object.defineProperty(order, 'memo', { value: 1, configurable: true }),
  'a counter': (order) => order.reads++,
  'a nested counter': (order) => order.stats.hits++,
  'a deletion': (order) => delete order.stats.stale,
  'a sort': (order) => order.sizes.sort(),
  'a queue': (order) => order.sizes.shift(),
  'a map': (order) => order.rates.set('NOK', 2),
  'a set': (order) => order.tags.add('seen'),
  'a date': (order) => order.due.setUTCHours(0),
  "another instance's cache": (order) => order.line.gross,
};
const PLACES = ['gross', 'size', 'toString', 'toJSON', 'equals', inspect.custom, Symbol.iterator];

class Line {
  #net = 5;
  sku = 'tea';
  get gross() {
    return (this.cached ??= this.#net * 2);
  }
}

/** Makes orders of one class, whose members at these places make these writes. */
function ordersThat(habits, Base) {
  class Order extends Base {
    reads = 0;
    stats = { hits: 0, stale: true };
    sizes = [3, 1, 2];
    rates = new Map([['EUR', 1]]);
    tags = new Set(['new']);
    due = new Date('2026-05-17T12:00Z');
    line = new Line();
    constructor(public net) {
      super('placed');
    }
  }
  for (const [place, write] of habits) {
    const member = function (other) {
      WRITES[write](this);
      if (place === 'equals') return (WRITES[write](other), this.net === other.net);
      return place === Symbol.iterator ? [this.net].values() : place === 'size' ? this.net : `${this.net}`;
    };
    const kind = place === 'gross' || place === 'size' ? 'get' : 'value';
    Object.defineProperty(Order.prototype, place, { [kind]: member, configurable: true });
  }
  return (net) => new Order(net);
}

const SPELLINGS = [
  (order) => order,
  (order) => eq(order),
  (order) => refEq(order, 'net'),
  (order) => objectContaining(order instanceof Error || order instanceof Event ? { ...order } : order),
  (order) => ({ ...order, gross: '1' }),
  () => objectContaining({ gross: '1' }),
  () => matcherBuilder('an order')().withGross('1'),
  () => hasSize(1),
  () => iterableThat([1]),
  (order) => (compareBy(order.constructor, (it) => [it.gross, String(it)]), order),
];
const NESTINGS = [
  (it) => it,
  (it) => [it],
  (it) => ({ it }),
  (it) => new Set([it]),
  (it) => new Map([[1, it]]),
];

const stateOf = (value) => inspect(value, { depth: 9, showHidden: true, customInspect: false, sorted: true });

describe('comparing and printing change nothing that can be seen', () => {
  it('whatever the values write into themselves, in any spelling, whether they match or not', () => {
    const habit = fc.tuple(fc.constantFrom(...PLACES), fc.constantFrom(...Object.keys(WRITES)));
    const verdicts = { true: 0, false: 0 };
    const property = fc.property(
      fc.array(habit, { minLength: 1, maxLength: 4 }),
      fc.constantFrom(...SPELLINGS),
      fc.constantFrom(...NESTINGS),
      fc.constantFrom(1, 2),
      fc.constantFrom(class {}, class {}, Error, Event, EventEmitter),
      (habits, spell, nest, net, Base) =>
        withSession(() => {
          const orders = [1, net].map(ordersThat(habits, Base));
          const before = orders.map(stateOf);
          verdicts[accepts(nest(spell(orders[0])), nest(orders[1]))]++;
          expect(orders.map(stateOf)).to.deep.equal(before);
        }),
    );
    fc.assert(property, { seed: 18, numRuns: 200 });
    expect(Math.min(verdicts.true, verdicts.false)).to.be.above(20);
  });

  it('nor the record, the next answer or which stubbings count as used', () => {
    const asks = {
      getter: (rates) =>
        new (class Quote {
          get rate() {
            return rates.of('NOK');
          }
        })(),
      toString: (rates) =>
        new (class Quote {
          id = 1;
          toString() {
            return `${rates.of('NOK')}`;
          }
        })(),
      equals: (rates) => ({ equals: () => rates.of('NOK') === 2 }),
    };
    const property = fc.property(
      fc.array(fc.constantFrom(...Object.values(asks)), { minLength: 1 }),
      fc.boolean(),
      (steps, usesIt) => {
        const test = () =>
          withSession(() => {
            const rates = mock('rates');
            given(rates.of('NOK')).willReturn(2, 3);
            for (const ask of steps) accepts(ask(rates), asks.equals(rates));
            expect(mockingDetails(rates).invocations).to.deep.equal([]);
            if (usesIt) expect(rates.of('NOK')).to.equal(2);
          });
        if (usesIt) test();
        else expect(failureOf(test)).to.be.instanceOf(StrictnessError);
      },
    );
    fc.assert(property, { seed: 18, numRuns: 40 });
  });

  it('and a value whose cache is filled equals a fresh one', () => {
    const used = new Line();
    expect([used.gross, accepts(new Line(), used), accepts(used, new Line())]).to.deep.equal([
      10,
      true,
      true,
    ]);
  });

  it('when a stubbing is matched, or a literal has the getter', () => {
    const draft = () => ({
      cached: undefined,
      get total() {
        return (this.cached ??= 5);
      },
    });
    const [price, line, actual] = [mockFn(), new Line(), draft()];
    given(price(new Line(), draft())).willReturn(10);
    expect([price(line, actual), Object.keys(line), actual.cached]).to.deep.equal([10, ['sku'], undefined]);
  });

  it('when a getter would fix its result for good', () => {
    class Report {
      rows = 1;
      get pages() {
        return Object.defineProperty(this, 'pages', { value: this.rows }).pages;
      }
    }
    const report = new Report();
    expect(accepts(new Report(), report)).to.equal(true);
    report.rows = 2;
    expect(report.pages).to.equal(2);
  });

  it('but keep a write that the object could not do without', () => {
    class Settings {
      #isLoaded = false;
      get theme() {
        if (!this.#isLoaded) [this.#isLoaded, this.values] = [true, { theme: 'dark' }];
        return this.values.theme;
      }
    }
    const settings = new Settings();
    expect([accepts(new Settings(), settings), settings.theme]).to.deep.equal([true, 'dark']);
  });

  it('and never use up an iterator, or an iterable that hands out only one', () => {
    class Cursor {
      #rows = [1, 2].values();
      get table() {
        return 'users';
      }
      [Symbol.iterator]() {
        return this.#rows;
      }
    }
    for (const make of [() => new Cursor(), () => [1, 2].values()]) {
      const rows = make();
      expect([accepts({ rows: make() }, { rows }), ...rows]).to.deep.equal([false, 1, 2]);
    }
  });
});
