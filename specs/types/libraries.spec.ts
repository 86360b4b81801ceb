import { expect } from 'chai';
import { ROOT } from '../support/processes.js';
import { misjudgedBy } from './libraries/compile.js';

describe("ordinary calls of libraries' own declarations", function () {
  this.timeout(120_000);

  it('compile in every spelling, and wrong ones in none', () =>
    expect(misjudgedBy(`${ROOT}node_modules/typescript-latest`, false)).to.deep.equal([]));
});
