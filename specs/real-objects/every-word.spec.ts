import { promisify } from 'node:util';
import { expect, use } from 'chai';
import * as givenly from 'givenly';
import givenlyChai from 'givenly/chai';
import { JSDOM } from 'jsdom';
import { expectFailure, expectMisuse, failureOf, pause } from '../support/failures.js';
import { descriptorsOf, DOUBLING, forEachOf, MOCKING, WORDS } from './words.js';

const { anyArgs, doNotMock, mock, mockingDetails, mockMethod, mockStatic, mockValue, never } = givenly;
const { only, RETURNS_SELF, spy, then, times, will, willDoNothing, willReturn, withSession } = givenly;

use(givenlyChai);

const { mockConstruction: _, ...FOR_FUNCTIONS } = DOUBLING;
const { mockModule: __, ...KEEPING_STATICS } = MOCKING;

function createShop() {
  class Till {
    static currency = 'EUR';
    static open() {
      return `open in ${this.zone()}`;
    }
    static zone() {
      return 'Oslo';
    }
    static spare() {
      return new this();
    }
    total() {
      return 'real';
    }
  }
  class Ledger {
    static #pages = 0;
    static turn() {
      return ++this.#pages;
    }
  }
  return { Till, Ledger };
}

describe('every word that changes a real object', () => {
  it('is in the tables of these specs', () => {
    // mockImport needs the set-up for imports, and is mockMethod on a module: specs/imports has its stories.
    const others = ['mock', 'mockFn', 'mockingDetails', 'mockImport'];
    const words = Object.keys(givenly).filter((word) => /^(mock|spy|stub|replace)/.test(word));
    expect(words).to.have.members([...Object.keys(WORDS), ...others]);
  });

  forEachOf(MOCKING, 'takes a getter that hands out a function for a method', (word) => {
    const { Till } = createShop();
    const shop = Object.defineProperty({}, 'Till', { get: () => Till, enumerable: true, configurable: true });
    withSession(() => {
      word(shop, 'Till');
      expect(new shop.Till().total()).to.equal(undefined);
      then(shop.Till).should()();
    });
    expect(shop.Till).to.equal(Till);
  });

  forEachOf(WORDS, 'refuses a fixed function, at the latest when the test relies on it', (word) => {
    const shop = Object.defineProperty({ close() {} }, 'Till', {
      value: createShop().Till,
      enumerable: true,
    });
    for (const rely of [
      () => then(shop).should(never()).Till(),
      () => willReturn({}).given(shop).Till(),
      () => then(shop).shouldHaveNoInteractions(),
    ])
      expectMisuse(() => withSession(() => [word(shop, 'Till'), rely()]), 'CANNOT_INSTRUMENT');
  });

  forEachOf(WORDS, 'refuses an object that keeps nothing, and leaves it as it was', (word) => {
    const { localStorage } = new JSDOM('', { url: 'http://localhost' }).window;
    const shop = createShop();
    const before = descriptorsOf(shop, shop.Till, shop.Till.prototype, process.env, localStorage);
    expectMisuse(() => word(new Proxy(shop, { defineProperty: () => true }), 'Till'), 'CANNOT_INSTRUMENT');
    for (const [store, key] of [
      [process.env, 'PATH'],
      [localStorage, 'getItem'],
    ])
      expect(failureOf(() => word(store, key)).name).to.equal('MisuseError');
    expect(descriptorsOf(shop, shop.Till, shop.Till.prototype, process.env, localStorage)).to.deep.equal(
      before,
    );
  });

  forEachOf(FOR_FUNCTIONS, 'keeps prototypes and an instance apart, in either order', (word) => {
    for (const order of ['slice', 'toReversed']) {
      const { Till } = createShop();
      class Kiosk extends Till {}
      const holders = [Till.prototype, Kiosk.prototype, new Kiosk()];
      withSession(() => {
        for (const holder of holders[order]()) word(holder, 'total');
        holders.forEach((holder, index) => willReturn(index).given(holder).total());
        expect([new Till(), new Kiosk(), holders[2]].map((till) => till.total())).to.deep.equal([0, 1, 2]);
        expect(mock(Kiosk).total()).to.equal(undefined);
        for (const holder of holders) then(holder).should(only()).total();
      });
    }
  });

  forEachOf(FOR_FUNCTIONS, 'leaves promisify no way round the double', (word) => {
    const printer = { print: Object.assign(() => {}, { [promisify.custom]: async () => 'real' }) };
    return withSession(async () => {
      word(printer, 'print');
      will(givenly.callsBack(null, 'stubbed')).given(printer).print(anyArgs());
      expect(await promisify(printer.print)()).to.equal('stubbed');
    });
  });

  forEachOf(DOUBLING, 'lets a class match its original, and keep its static state', (word) => {
    const [shop, registry] = [createShop(), mock()];
    const { Till } = shop;
    withSession(() => {
      word(shop, 'Till');
      registry.add(shop.Till);
      then(registry).should().add(Till);
      shop.Till.currency = 'NOK';
    });
    expect(Till.currency).to.equal('NOK');
  });

  forEachOf(WORDS, 'leaves alone a function that someone else has put there since', (word) => {
    const shop = createShop();
    class Kiosk {}
    withSession(() => [word(shop, 'Till'), (shop.Till = Kiosk)]);
    expect(shop.Till).to.equal(Kiosk);
  });

  forEachOf(WORDS, 'puts back a function that was deleted or cleared meanwhile', (word) => {
    for (const spoil of [(shop) => delete shop.Till, (shop) => (shop.Till = null)]) {
      const shop = createShop();
      const before = descriptorsOf(shop);
      withSession(() => [word(shop, 'Till'), spoil(shop)]);
      expect(descriptorsOf(shop)).to.deep.equal(before);
    }
  });

  forEachOf(DOUBLING, 'lets what was taken meanwhile act as the real thing afterwards', (word) => {
    const shop = createShop();
    const [Till, open, Ledger] = withSession(() => {
      word(shop, 'Till');
      word(shop, 'Ledger');
      return [shop.Till, shop.Till.open, shop.Ledger];
    });
    class Kiosk extends Till {}
    expect([new Till().total(), new Kiosk().total(), Till.spare().total()]).to.deep.equal([
      'real',
      'real',
      'real',
    ]);
    expect([open.call(Till), Ledger.turn(), shop.Ledger.turn()]).to.deep.equal(['open in Oslo', 1, 2]);
  });

  forEachOf(MOCKING, 'gives a mock from new', (word) => {
    const shop = createShop();
    const { Till } = shop;
    withSession(() => {
      word(shop, 'Till');
      willDoNothing().given(shop.Till)('quiet');
      for (const till of [new shop.Till(), new shop.Till('quiet')]) {
        expect([mockingDetails(till).isMock, till instanceof Till, till.total()]).to.deep.equal([
          true,
          true,
          undefined,
        ]);
        then(till).should(only()).total();
      }
    });
  });

  forEachOf(KEEPING_STATICS, "leaves a class's statics real, and sees them", (word) => {
    const shop = createShop();
    const before = descriptorsOf(shop.Till);
    withSession(() => {
      word(shop, 'Till');
      word(shop, 'Ledger');
      then(shop.Till).shouldHaveNoInteractions();
      expect([shop.Till.open(), shop.Ledger.turn()]).to.deep.equal(['open in Oslo', 1]);
      expectFailure(() => then(shop.Till).shouldHaveNoInteractions(), 'UNWANTED_INTERACTIONS', 'Till.open()');
      willReturn('Bergen').given(shop.Till).zone();
      expect([shop.Till.open(), shop.Till.spare().total()]).to.deep.equal(['open in Bergen', undefined]);
      then(shop.Till).should(times(2)).open();
      then(shop.Ledger.turn).should()();
      expectMisuse(() => then(shop.Till).should(never()).opn(), 'CANNOT_INSTRUMENT', "Did you mean 'open'?");
      // Calls of statics are not constructions.
      expect(shop.Till).to.have.been.calledOnce;
      then(shop.Till).should(times(1));
    });
    expect(descriptorsOf(shop.Till)).to.deep.equal(before);
  });

  forEachOf(KEEPING_STATICS, "lets other words change the mocked class's statics", (word) => {
    const shop = createShop();
    const before = descriptorsOf(shop.Till);
    for (const mockStatics of [mockStatic, (Till) => mockMethod(Till, 'open')])
      withSession(() => {
        word(shop, 'Till');
        mockStatics(shop.Till);
        mockValue(shop.Till, 'currency', 'NOK');
        expect([shop.Till.open(), shop.Till.currency]).to.deep.equal([undefined, 'NOK']);
        then(shop.Till).should().open();
      });
    expect(descriptorsOf(shop.Till)).to.deep.equal(before);
  });

  forEachOf(
    DOUBLING,
    "lets a static's real code reach private state, also in a concurrent test",
    async (word) => {
      const shop = createShop();
      const turn = (ms) => pause(ms).then(() => shop.Ledger.turn());
      const changing = (ms) =>
        withSession(() => {
          word(shop, 'Ledger');
          mockMethod(shop.Ledger, 'turn', { defaultAnswer: givenly.CALLS_REAL_METHODS });
          return turn(ms);
        });
      expect(await Promise.all([changing(1), changing(8), withSession(() => turn(4))])).to.have.members([
        1, 2, 3,
      ]);
    },
  );

  forEachOf(FOR_FUNCTIONS, 'refuses an instance or a subclass that doNotMock has named', (word) =>
    withSession(() => {
      const { Till } = createShop();
      class Kiosk extends Till {}
      doNotMock(Till, 'use a real one');
      expectMisuse(() => word(new Kiosk(), 'total'), 'DO_NOT_MOCK', 'use a real one');
      expectMisuse(() => word(Kiosk, 'open'), 'DO_NOT_MOCK', 'use a real one');
    }),
  );

  forEachOf(MOCKING, 'refuses such a class by name, and leaves it real among others', (word) =>
    withSession(() => {
      const shop = createShop();
      doNotMock(shop.Till, 'use a real one');
      if (word.length === 2) expectMisuse(() => word(shop, 'Till'), 'DO_NOT_MOCK', 'use a real one');
      else word(shop);
      expect([new shop.Till().total(), shop.Till.zone()]).to.deep.equal(['real', 'Oslo']);
    }),
  );
});

describe('a mocked class', () => {
  it('gives mocks that chain, where that is its default answer', () =>
    withSession(() => {
      const shop = createShop();
      mockMethod(shop, 'Till', { defaultAnswer: RETURNS_SELF });
      const till = new shop.Till();
      expect(till.total()).to.equal(till).and.to.be.instanceOf(shop.Till);
    }));

  it("gives what an answer of the test's own gives", () =>
    withSession(() => {
      const [shop, till] = [createShop(), { total: () => 5 }];
      mockStatic(shop, { defaultAnswer: () => till });
      expect(new shop.Till()).to.equal(till);
    }));

  it("has its statics watched if it is a global, but not where an object merely holds the runtime's", () =>
    withSession(() => {
      const { resolve } = Promise;
      mockStatic({ Promise });
      expect(Promise.resolve).to.equal(resolve);
      mockMethod(globalThis, 'URL');
      expect(URL.canParse('tea:')).to.equal(true);
      then(URL).should().canParse('tea:');
    }));

  it('refuses to vouch for statics that are frozen', () =>
    withSession(() => {
      const shop = { Till: Object.freeze(createShop().Till) };
      mockMethod(shop, 'Till');
      expect(shop.Till.zone()).to.equal('Oslo');
      expectMisuse(() => then(shop.Till).shouldHaveNoInteractions(), 'CANNOT_INSTRUMENT');
    }));

  it('can have a static mocked through a spy that holds it', () =>
    withSession(() => {
      const shop = createShop();
      spy(shop);
      mockMethod(shop.Till, 'zone');
      expect(shop.Till.open()).to.equal('open in undefined');
      then(shop.Till.zone).should()();
    }));
});
