// What users wait for: a whole suite under its runner, from the start of the process to its exit.
import { transformSync } from 'esbuild';
import { createProject, JEST, MOCHA, VITEST } from './project.js';
import { fastest, printTable } from './report.js';
import { SHOP, STORIES } from './stories.js';

const FILES = 10;
const TESTS_A_FILE = 200;
const TESTS = FILES * TESTS_A_FILE;
const PASSED = new RegExp(`${TESTS} pass`);

const { write, run } = createProject('suite');

/** How each runs a folder of specs, with givenly's hook or without. All apply source maps. */
const RUNNERS = {
  mocha: {
    extension: 'cjs',
    command: (folder, hasHook) => [
      ...['--enable-source-maps', MOCHA, '--no-config', '--reporter=dot', `${folder}/*.spec.cjs`],
      ...(hasHook ? ['--require', './node_modules/givenly/dist/mocha.cjs'] : []),
    ],
  },
  Jest: {
    extension: 'cjs',
    command(folder, hasHook) {
      const setupFilesAfterEnv = hasHook ? ['givenly/jest'] : [];
      const config = { roots: [folder], testRegex: 'spec.cjs$', transform: {}, setupFilesAfterEnv };
      return [JEST, '--runInBand', '--config', JSON.stringify(config)];
    },
  },
  Vitest: {
    extension: 'mjs',
    command(folder, hasHook) {
      const setupFiles = hasHook ? ['givenly/vitest'] : [];
      const test = { include: [`${folder}/*.spec.mjs`], globals: true, maxWorkers: 1, setupFiles };
      write(`${folder}/config.mjs`, `export default ${JSON.stringify({ test })};`);
      return [VITEST, 'run', '--reporter=dot', '--config', `${folder}/config.mjs`];
    },
  },
};

function writeCompiled(file, source) {
  const format = file.endsWith('cjs') ? 'cjs' : 'esm';
  write(file, transformSync(source, { format, sourcemap: 'inline', sourcefile: `${file}.ts` }).code);
}

/** Each test is a function of its own, so that it runs cold, as real ones do. */
function writeSuite(folder, { extension }, { head = '', hooks = '', test }) {
  writeCompiled(`${folder}/shop.${extension}`, SHOP);
  for (let file = 0; file < FILES; file++) {
    const ids = Array.from({ length: TESTS_A_FILE }, (_, index) => file * TESTS_A_FILE + index);
    writeCompiled(
      `${folder}/checkout-${file}.spec.${extension}`,
      `import assert from 'node:assert';
      import { Checkout, Mailer, Payments, Users } from './shop.${extension}';
      ${head}
      describe('checkout ${file}', () => {
        ${hooks}
        ${ids.map((id) => `it('places order ${id}', async () => {${test(id)}\n});`).join('\n')}
      });`,
    );
  }
}

function suiteOf(runner, library) {
  const story = STORIES[library];
  if ((story.runner ?? runner) !== runner) return () => null;
  const folder = `${runner}-${library}`.replace(/\W/g, '-');
  writeSuite(folder, RUNNERS[runner], story);
  const command = RUNNERS[runner].command(folder, story.hasHook);
  return () => run(command, PASSED).nanoseconds;
}

/** What the hook adds to the awaits of the code under test. The test has a mock, and a test has run before it. */
function awaitsUnder(runner, hasHook) {
  const folder = `${runner}-awaits`;
  const { extension, command } = RUNNERS[runner];
  writeCompiled(
    `${folder}/awaits.spec.${extension}`,
    `import { given, mockFn } from 'givenly';
    for (const title of ['warms up', 'awaits']) it(title, async () => {
      const load = mockFn();
      given(load()).willResolve(1);
      await load();
      const start = process.hrtime.bigint();
      for (let count = 0; count < 500_000; count++) await count;
      console.log('took', Number(process.hrtime.bigint() - start) / 500_000);
    });`,
  );
  return () => Number(/took ([\d.]+)(?![^]*took)/.exec(run(command(folder, hasHook), /2 pass/).stdout)[1]);
}

export function measureSuites(runners = Object.keys(RUNNERS), libraries = Object.keys(STORIES)) {
  const microseconds = (time) => (time === null ? '–' : Math.round(time / TESTS / 1000));
  printTable(
    ['µs a test', ...libraries],
    runners.map((runner) => [
      runner,
      ...fastest(libraries.map((library) => suiteOf(runner, library))).map(microseconds),
    ]),
  );
}

export function measureAwaits() {
  printTable(
    ['ns an await', 'no hook', "givenly's hook"],
    Object.keys(RUNNERS).map((runner) => [
      runner,
      ...fastest([awaitsUnder(runner, false), awaitsUnder(runner, true)]).map(Math.round),
    ]),
  );
}
