import { expect } from 'chai';
import { mock, mockFn, then, timeout, times } from 'givenly';
import { ada } from '../../docs/shop.js';
import { expectMisuse } from '../support/failures.js';

describe('a module that exports then', () => {
  it('resolves with itself where the export is live', async () => {
    const live = {
      get then() {
        return then;
      },
    };
    expect([(await Promise.all([live]))[0] === live, typeof live.then]).to.deep.equal([true, 'function']);
  });

  it('resolves with a view of itself where the export is a copy', async () => {
    const copy = Object.defineProperty({ then, mock }, '__esModule', { value: true });
    const [view] = await Promise.all([copy]);
    expect([{ ...view }, view.__esModule]).to.deep.equal([{ then, mock }, true]);
    expect(delete view.mock).to.equal(true);
  });

  it('still verifies when it is called as a method', () => {
    const [module, load] = [{ then }, mockFn()];
    load();
    module.then(load, () => undefined).should()();
    expectMisuse(() => module.then(() => undefined), 'NOT_A_MOCK');
    expectMisuse(() => module.then(ada, () => undefined), 'NOT_A_MOCK');
    expectMisuse(
      () =>
        then(
          () => undefined,
          () => undefined,
        ),
      'NOT_A_MOCK',
    );
  });
});

describe('a mode', () => {
  it('says whether it waits', () => expect([times(1).timed, timeout(0).timed]).to.deep.equal([false, true]));

  it('waits for at least one call', async () => {
    const load = mockFn();
    [load(), load()];
    await then(load).should(timeout(2 ** 31 - 1).atLeastOnce())();
  });
});

describe('shouldHaveRead', () => {
  it('takes an index or a symbol', () => {
    const [tag, list] = [Symbol('tag'), mock()];
    [list[0], list[tag]];
    then(list).shouldHaveRead(0);
    then(list).shouldHaveRead(tag);
  });
});
