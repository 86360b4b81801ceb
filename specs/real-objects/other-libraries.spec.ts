import * as vi from '@vitest/spy';
import { expect } from 'chai';
import { expect as jestExpect } from 'expect';
import { mockMethod, startSession, withSession } from 'givenly';
import { ModuleMocker } from 'jest-mock';
import sinon from 'sinon';
import { descriptorsOf, forEachOf, WORDS } from './words.js';

const jest = new ModuleMocker(globalThis);

const LIBRARIES = {
  'jest.spyOn': {
    stub: (holder, key) => jest.spyOn(holder, key).mockReturnValue('theirs'),
    restore: () => jest.restoreAllMocks(),
  },
  'vi.spyOn': {
    stub: (holder, key) => vi.spyOn(holder, key).mockReturnValue('theirs'),
    restore: () => vi.restoreAllMocks(),
  },
  'sinon.stub': {
    stub: (holder, key) => sinon.stub(holder, key).returns('theirs'),
    restore: () => sinon.restore(),
  },
};

function print() {
  return 'real';
}

const HOLDERS = {
  own: () => ({ print }),
  inherited: () => Object.create({ print }),
  getter: () =>
    Object.defineProperty({}, 'print', { get: () => print, enumerable: true, configurable: true }),
};

const ORDERS = [
  'theirs ours end restore',
  'theirs ours restore end',
  'ours theirs end restore',
  'ours theirs restore end',
];

describe('beside fake timers', () => {
  it('a mock shows what they noted on their function, which older ones read when they end', () => {
    const host = { setTimeout: Object.assign(() => 0, { clock: {}, hadOwnProperty: true }) };
    withSession(() => expect(mockMethod(host, 'setTimeout').hadOwnProperty).to.equal(true));
  });
});

for (const [title, library] of Object.entries(LIBRARIES)) {
  describe(`beside ${title}`, () => {
    forEachOf(WORDS, 'works or is a misuse in any order, and leaves nothing behind', (word) => {
      for (const [kind, create] of Object.entries(HOLDERS)) {
        for (const order of ORDERS) {
          const [printer, session] = [create(), startSession()];
          const before = descriptorsOf(printer, Object.getPrototypeOf(printer), print);
          const steps = {
            ours: () => word(printer, 'print'),
            theirs: () => library.stub(printer, 'print'),
            end: session.finish,
            restore: library.restore,
          };
          const errors = order.split(' ').flatMap((step) => {
            try {
              steps[step]();
              return [];
            } catch (error) {
              return error.name === 'MisuseError' ? [] : error.stack;
            }
          });
          expect([errors, printer.print], `${kind}: ${order}`).to.deep.equal([[], print]);
          expect(
            descriptorsOf(printer, Object.getPrototypeOf(printer), print),
            `${kind}: ${order}`,
          ).to.deep.equal(before);
        }
      }
    });

    it('a mock over its double has its own calls, and lets that library restore', () => {
      const printer = { print };
      library.stub(printer, 'print');
      printer.print('earlier');
      withSession(() => {
        mockMethod(printer, 'print');
        expect([printer.print('a'), printer.print('b'), printer.print.callCount]).to.deep.equal([
          undefined,
          undefined,
          2,
        ]);
        jestExpect(printer.print).toHaveBeenCalledTimes(2);
        printer.print[title === 'sinon.stub' ? 'restore' : 'mockRestore']();
      });
      expect(printer.print).to.equal(print);
      library.restore();
    });
  });
}
