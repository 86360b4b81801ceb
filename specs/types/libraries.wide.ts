import { expect } from 'chai';
import { installed } from '../support/project.js';
import { misjudgedBy } from './libraries/compile.js';

describe("ordinary calls of libraries' own declarations", function () {
  this.timeout(600_000);

  for (const { folder, version } of ['typescript', 'typescript-latest'].map(installed))
    it(`take a matcher in each place, in every spelling, under TypeScript ${version}`, () =>
      expect(misjudgedBy(folder, true)).to.deep.equal([]));
});
