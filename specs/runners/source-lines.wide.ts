import { projectOf, under } from '../support/project.js';
import { expectSourceLines, JEST_TRANSFORMERS, sourceLinesIn } from '../support/source-lines.js';

const project = projectOf('specs/runners/fixtures', 'wide-source-lines');
const run = sourceLinesIn(project);

for (const withImports of [false, true]) {
  describe(`a failure's lines, ${withImports ? 'beside' : 'without'} the set-up for imports`, function () {
    this.timeout(120_000);
    before(project.create);

    under('jest', () => {
      for (const [name, transformer] of Object.entries(JEST_TRANSFORMERS))
        it(name, () => expectSourceLines(run.jest(transformer, withImports)));
    });
    under('vitest', () => {
      for (const pool of ['forks', 'vmThreads'])
        it(pool, () => expectSourceLines(run.vitest(pool, withImports)));
    });
    for (const loader of ['tsx', 'compiled']) {
      under('mocha', () => it(loader, () => expectSourceLines(run.mocha(loader, withImports))));
      it(`node:test, ${loader}`, () => expectSourceLines(run.nodeTest(loader, withImports)));
    }
  });
}
