import { projectOf, under } from '../support/project.js';
import { expectSourceLines, JEST_TRANSFORMERS, sourceLinesIn } from '../support/source-lines.js';

const project = projectOf('specs/runners/fixtures', 'source-lines');
const run = sourceLinesIn(project);

describe("a failure's lines are those of the source", function () {
  this.timeout(120_000);
  before(project.create);

  under('jest', () => it('with babel', () => expectSourceLines(run.jest(JEST_TRANSFORMERS.babel, false))));
  under('mocha', () => it('with tsx', () => expectSourceLines(run.mocha('tsx', false))));
  it('under node:test, with --enable-source-maps', () => expectSourceLines(run.nodeTest('compiled', false)));
});
