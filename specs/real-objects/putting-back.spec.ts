import { expect } from 'chai';
import fc from 'fast-check';
import { mockValue, restore, startSession, withSession } from 'givenly';
import { descriptorsOf, WORDS } from './words.js';

const VALUES = [undefined, null, 0, 'tea', () => 'written'];

/** What the code under test may do to a property. */
const DEEDS = {
  write: (holder, key, value) => (holder[key] = value),
  'write if absent': (holder, key, value) => (holder[key] ??= value),
  delete: (holder, key) => delete holder[key],
  define: (holder, key, value) =>
    Object.defineProperty(holder, key, { value, writable: true, configurable: true }),
  'define a getter': (holder, key, value) =>
    Object.defineProperty(holder, key, { get: () => value, set() {}, configurable: true }),
};

const step = fc.record({
  kind: fc.constantFrom('value', 'value', 'word', 'deed', 'deed', 'deed', 'restore', 'open', 'close'),
  word: fc.constantFrom(...Object.keys(WORDS)),
  deed: fc.constantFrom(...Object.keys(DEEDS)),
  value: fc.constantFrom(...VALUES),
  index: fc.nat(),
});

function createPlaces() {
  class Shop {
    hits = 0;
    Till = class {};
    open() {}
  }
  Shop.prototype.town = 'Oslo';
  const [shop, queue] = [new Shop(), ['ada']];
  const places = [
    [shop, 'hits'],
    [shop, 'town'],
    [shop, 'coupon'],
    [Shop.prototype, 'town'],
    [queue, '2'],
    [process.env, 'GIVENLY_SET'],
    [process.env, 'GIVENLY_UNSET'],
  ];
  return { shop, places, holders: [shop, Shop.prototype, queue, process.env] };
}

describe('after a session', () => {
  before(() => void (process.env.GIVENLY_SET = 'real'));
  after(() => void delete process.env.GIVENLY_SET);

  it('every data property that a word changed is as it was, whatever was written or deleted', () => {
    const property = fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      const { shop, places, holders } = createPlaces();
      const before = descriptorsOf(...holders);
      const sessions = [startSession()];
      /** The values in force. The code writes only where there is one: any other write is the code's to keep. */
      let changes = [];
      const actions = {
        value({ index, value }) {
          const [holder, key] = places[index % places.length];
          const handle = mockValue(holder, key, holder === process.env ? value?.toString() : value);
          changes.push({ holder, key, handle, depth: sessions.length });
        },
        word({ word }) {
          try {
            WORDS[word](shop, 'Till');
          } catch (error) {
            if (error.name !== 'MisuseError') throw error;
          }
        },
        deed({ index, deed, value }) {
          const { holder, key } = changes[index % changes.length] ?? {};
          if (holder)
            DEEDS[holder === process.env && deed.startsWith('define') ? 'write' : deed](holder, key, value);
        },
        restore: ({ index }) =>
          changes.splice(index % changes.length, 1).forEach(({ handle }) => restore(handle)),
        open: () => sessions.push(startSession()),
        close() {
          if (sessions.length > 1) sessions.pop().finish();
          changes = changes.filter(({ depth }) => depth <= sessions.length);
        },
      };
      try {
        for (const each of steps) actions[each.kind](each);
      } finally {
        for (const session of sessions.reverse()) session.finish();
      }
      expect(descriptorsOf(...holders)).to.deep.equal(before);
    });
    fc.assert(property, { seed: 18, numRuns: 300 });
  });

  it('an array has its items back, which a shorter length had dropped', () => {
    const queue = ['ada', 'bob'];
    withSession(() => {
      mockValue(queue, 'length', 0);
      expect(queue).to.deep.equal([]);
    });
    expect(queue).to.deep.equal(['ada', 'bob']);
  });

  it('an object that the code froze reads as it did, and the other changes are undone', () => {
    const [config, stats] = [{ retries: 3 }, { hits: 0 }];
    const { proxy, revoke } = Proxy.revocable({ open: true }, {});
    withSession(() => {
      [mockValue(stats, 'hits', 9), mockValue(config, 'retries', 0), mockValue(proxy, 'open', false)];
      [Object.freeze(config), revoke()];
    });
    expect([config.retries, stats]).to.deep.equal([3, { hits: 0 }]);
  });
});
