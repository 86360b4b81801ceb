import { expect } from 'chai';
import { installed } from './project.js';

// The same spec files under each runner, run as users run them: with its default reporter, and judged by output and exit code.

const WORDS =
  `any, anyArgs, argThat, captor, configure, given, mock, mockFn, mockingDetails, mockMethod, mockStatic,
  reset, setStrictness, spy, startSession, then, withSession`.replace(/\s+/g, ' ');
const IMPORTS = `import { ${WORDS} } from 'givenly'; import fs from 'node:fs';`;

export const RUNNERS = {
  mocha: {
    ending: 'js',
    head: IMPORTS,
    filter: (name) => ['--grep', name],
    retry: "describe('retried', function () { this.retries(1); TESTS });",
    command: (project, folder) => [
      ...[project.bin('mocha'), '--no-config', `${folder}/*.spec.js`],
      ...['--require', './node_modules/givenly/dist/mocha.js'],
    ],
  },
  Jest: {
    ending: 'cjs',
    head: `const { ${WORDS} } = require('givenly'), fs = require('node:fs'), before = beforeAll, after = afterAll;`,
    filter: (name) => ['-t', name],
    retry: 'jest.retryTimes(1); TESTS',
    command(project, folder) {
      const config = {
        roots: [folder],
        testRegex: 'spec.cjs$',
        transform: {},
        setupFilesAfterEnv: ['givenly/jest'],
      };
      return [project.bin('jest'), '--verbose', '--runInBand', '--config', JSON.stringify(config)];
    },
  },
  Vitest: {
    ending: 'js',
    head: `${IMPORTS} const before = beforeAll, after = afterAll;`,
    filter: (name) => ['-t', name],
    retry: "describe('retried', { retry: 1 }, () => { TESTS });",
    command(project, folder) {
      const test = {
        include: [`${folder}/*.spec.js`],
        globals: true,
        allowOnly: true,
        isolate: false,
        maxWorkers: 1,
        setupFiles: ['givenly/vitest'],
      };
      const config = project.write(`${folder}.config.js`, `export default ${JSON.stringify({ test })};`);
      return [project.bin('vitest'), 'run', '--reporter=verbose', '--config', config];
    },
  },
  'node:test': {
    ending: 'js',
    head: `import 'givenly/node-test'; ${IMPORTS} import { after, afterEach, before, beforeEach, describe, it } from 'node:test';`,
    filter: (name) => [`--test-name-pattern=${name}`],
    command: () => ['--test', '--test-reporter=spec'],
  },
};

/** Calls `body` for each runner that is installed, with a function that writes spec files and runs them. */
export function underEachRunner(project, body) {
  for (const [name, runner] of Object.entries(RUNNERS)) {
    let runs = 0;
    const run = (files, args = []) => {
      const folder = `${name.replace(':', '-')}-${++runs}`;
      const paths = Object.entries(files).map(([file, text]) =>
        project.write(`${folder}/${file}.spec.${runner.ending}`, `${runner.head}${text}`),
      );
      return project.run([
        ...runner.command(project, folder),
        ...args,
        ...(name === 'node:test' ? paths : []),
      ]);
    };
    const version = name === 'node:test' ? process.version : installed(name.toLowerCase())?.version;
    if (version) describe(`${name} ${version}`, () => body(run, name, runner));
  }
}

export function expectSuccess({ status, output }) {
  expect(status, output).to.equal(0);
}
