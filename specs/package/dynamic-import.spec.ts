import { expect } from 'chai';
import * as givenly from 'givenly';
import { node } from '../support/processes.js';
import { expectMisuse } from '../support/failures.js';

describe('a module that exports then', () => {
  it('can be imported dynamically, and still has it', async () => {
    const imported = await import('givenly');
    expect(imported).to.equal(givenly);
    imported.then(imported.mock()).shouldHaveNoInteractions();
  });

  it('can be awaited as a copy, even a frozen one', async () => {
    const support = await Object.freeze({ ...givenly, shopName: 'Tea & Co' });
    expect([support.then, support.shopName]).to.deep.equal([givenly.then, 'Tea & Co']);
  });

  it('can be imported from a script, which takes only a true namespace', () => {
    expect(node(['-e', "import('givenly').then(({ then }) => console.log(typeof then))"]).output).to.equal(
      'function\n',
    );
  });

  it('does not take two functions of the test for an import', () => {
    const { then, mockFn } = givenly;
    expectMisuse(
      () =>
        then(
          () => {},
          () => {},
        ),
      'NOT_A_MOCK',
    );
    givenly.then(mockFn(), () => {}).shouldHaveNoInteractions();
  });
});
