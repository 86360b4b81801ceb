import { expectEveryImportReached } from './reach.js';
import { isAvailable, project } from './set-ups.js';
import { expectTakenMethodsFollowed } from './taken-methods.js';
import { expectUnnoticed } from './unnoticed.js';

// A part of reach.wide.ts, taken-methods.wide.ts and unnoticed.wide.ts.

describe('the rules for imports', function () {
  this.timeout(180_000);
  before(project.create);

  for (const setUp of [
    'mocha',
    'mocha with tsx, as CommonJS',
    "mocha with tsc's output and tslib",
    'Vitest',
  ].filter(isAvailable))
    it(`every word reaches every import under ${setUp}`, () => expectEveryImportReached(setUp));

  for (const setUp of ['mocha', "mocha with tsc's output", 'Vitest'].filter(isAvailable))
    it(`a function that was taken off an import follows its mock under ${setUp}`, () =>
      expectTakenMethodsFollowed(setUp));

  it("the set-up cannot be noticed under node:test, nor in Node's coverage", () =>
    expectUnnoticed('node:test', { flags: ['--experimental-test-coverage'], shows: /rates\.js +\|/ }));
});
