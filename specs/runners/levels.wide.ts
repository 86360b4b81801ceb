import { COUNTS, expectOutcomes } from '../support/runners.js';
import { imported, required, RUNNERS, vitest } from '../support/stories-run.js';

describe('a runner with its hook, at the other levels', function () {
  this.timeout(120_000);

  for (const [name, runStories] of Object.entries(RUNNERS)) {
    for (const level of ['warn', 'lenient']) {
      it(`${name}, ${level}: fails the right tests, once each, and runs the rest`, () =>
        expectOutcomes(runStories({ STRICTNESS: level }), level, COUNTS[name]));
    }
  }

  it('Vitest: with both builds of the hook loaded', () => {
    expectOutcomes(vitest('stories', [required('vitest'), imported('vitest')]), 'strict', COUNTS.Vitest);
  });
});
