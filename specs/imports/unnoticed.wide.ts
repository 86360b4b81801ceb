import { expect } from 'chai';
import { installed } from '../support/project.js';
import { isAvailable, project, projectFor, SET_UPS } from './set-ups.js';
import { expectUnnoticed } from './unnoticed.js';

const REPORTER = `export default class {
  constructor(runner) { runner.on('fail', (test, error) => console.log(test.title, error.message)); }
}`;
const TABLE = /rates\.[jt]s +\|/;

const VARIANTS: [setUp: string, title: string, options: Parameters<typeof expectUnnoticed>[1]][] = [
  ['mocha', 'in parallel', { flags: ['--parallel', '--jobs', '2'] }],
  [
    'mocha',
    'with a reporter that is an ES module',
    { flags: ['--reporter', './reporter.js'], files: { 'reporter.js': REPORTER } },
  ],
  [
    'mocha',
    'with strict flags',
    { flags: ['--check-leaks'], env: { NODE_OPTIONS: '--pending-deprecation --enable-source-maps' } },
  ],
  ['node:test', 'with coverage', { flags: ['--experimental-test-coverage'], shows: TABLE }],
  [
    'node:test with type stripping',
    'with coverage',
    { flags: ['--experimental-test-coverage'], shows: TABLE },
  ],
  [
    'Vitest in threads that are shared',
    'with coverage',
    { flags: ['--coverage', '--coverage.reportOnFailure', '--coverage.reporter=text'], shows: TABLE },
  ],
  ['Jest with Babel', "with V8's coverage", { flags: ['--coverage', '--coverageProvider=v8'], shows: TABLE }],
  ['Jest with swc', 'with coverage', { flags: ['--coverage'], shows: TABLE }],
  ['Jest with native ES modules', 'with coverage', { flags: ['--coverage'], shows: TABLE }],
];

describe('with nothing mocked, the set-up for imports cannot be noticed', function () {
  this.timeout(300_000);
  before(project.create);

  it('under mocha, watching', () => {
    const spec = "import 'node:os'; it('watches', () => {}); after(() => process.exit(7));";
    const { status, output } = projectFor('mocha', { 'watched.spec.js': spec }).run(true, ['--watch']);
    expect([status, output.includes('✔ watches')], output).to.deep.equal([7, true]);
  });

  for (const setUp of Object.keys(SET_UPS).filter(isAvailable)) {
    it(`under ${setUp}`, () => expectUnnoticed(setUp));
    // The coverage of one Vitest does not work with another.
    if (
      setUp.startsWith('Vitest') &&
      installed('vitest').version !== installed('@vitest/coverage-v8')?.version
    )
      continue;
    for (const [, title, options] of VARIANTS.filter(([name]) => name === setUp))
      it(`under ${setUp}, ${title}`, () => expectUnnoticed(setUp, options));
  }
});
