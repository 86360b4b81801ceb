import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { node, ROOT } from '../support/processes.js';
import {
  ALWAYS,
  COUNTS,
  expectOutcomes,
  FAILURES,
  inJestFormat,
  inMochaFormat,
  json,
  STORIES,
} from '../support/runners.js';

const FIXTURES = `${ROOT}specs/runners/fixtures`;
const imported = (entry) => fileURLToPath(import.meta.resolve(`givenly/${entry}`));
const required = (entry) => createRequire(import.meta.url).resolve(`givenly/${entry}`);
const bin = (path) => `${ROOT}node_modules/${path}`;

function mocha(args, env = {}) {
  return inMochaFormat(
    node([bin('mocha/bin/mocha.js'), '--no-config', '--reporter', 'json', ...args], {
      cwd: FIXTURES,
      env,
    }),
  );
}

const vitest = (file, hooks, env = {}) =>
  inJestFormat(
    node([bin('vitest/vitest.mjs'), 'run', file, '--reporter=json'], {
      cwd: FIXTURES,
      env: { ...env, HOOKS: hooks.join() },
    }),
  );

const RUNNERS = {
  mocha: (env) => mocha(['--require', imported('mocha'), 'stories.mocha.cjs'], env),
  Vitest: (env) => vitest('stories', [imported('vitest')], env),
  Jest(env) {
    const config = {
      rootDir: FIXTURES,
      testMatch: ['**/*.jest.cjs'],
      transform: {},
      setupFilesAfterEnv: [required('jest')],
    };
    return inJestFormat(
      node([bin('jest/bin/jest.js'), '--json', '--config', JSON.stringify(config)], { env }),
    );
  },
  'node:test'(env) {
    const { stdout, stderr } = node(
      ['--test', '--test-reporter=./node-test-reporter.js', 'stories.node-test.js'],
      { cwd: FIXTURES, env },
    );
    return { stderr, tests: json(stdout) };
  },
};

describe('a runner with its hook', function () {
  this.timeout(120_000);

  for (const [name, runStories] of Object.entries(RUNNERS)) {
    for (const level of Object.keys(FAILURES)) {
      it(`${name}, ${level}: fails the right tests, once each, and runs the rest`, () =>
        expectOutcomes(runStories({ STRICTNESS: level }), level, COUNTS[name]));
    }
  }

  it('mocha: done callbacks, skips, retries, timeouts and failing hooks', () => {
    expectOutcomes(mocha(['--require', imported('mocha'), 'lifecycle.mocha.js']), 'strict', 17);
  });

  it('mocha: in parallel', () => {
    const files = ['lifecycle.mocha.js', 'stories.mocha.cjs'];
    expectOutcomes(
      mocha(['--require', imported('mocha'), '--parallel', '--jobs', '2', ...files]),
      'strict',
      STORIES + 17,
    );
  });

  it('mocha: with both builds of the hook loaded', () => {
    expectOutcomes(
      mocha(['--require', required('mocha'), '--require', imported('mocha'), 'stories.mocha.cjs']),
      'strict',
      STORIES,
    );
  });

  it('mocha: a misuse in afterEach is reported, and the run goes on', () => {
    const failed = mocha(['--require', imported('mocha'), 'leftover.mocha.js']).tests.filter(({ errors }) =>
      ALWAYS.UNFINISHED.test(errors[0]),
    );
    expect([...new Set(failed.map(({ title }) => title))]).to.deep.equal(['the first', 'the second']);
  });

  it('Vitest: with both builds of the hook loaded', () => {
    expectOutcomes(vitest('stories', [required('vitest'), imported('vitest')]), 'strict', COUNTS.Vitest);
  });

  it('Vitest: places are those of the TypeScript source', () => {
    const [{ errors }] = vitest('places', [imported('vitest')]).tests;
    expect(errors[0]).to.match(
      /users\.find\(2\) +at places\.vitest\.ts:10:9\n[^]*?\n +at \S*places\.vitest\.ts:11:/,
    );
  });

  it('says so when it is loaded outside its runner', () => {
    for (const entry of ['jest', 'vitest'])
      expect(node([required(entry)]).stderr).to.include(`givenly/${entry} works only inside`);
  });
});

describe('with no hook', () => {
  const runWanting = (count) =>
    node([bin('mocha/bin/mocha.js'), '--no-config', 'no-hook.mocha.js'], {
      cwd: FIXTURES,
      env: { WANTED: count },
    });

  it('a count that is still open is settled at exit', () => {
    expect(runWanting('1').status).to.equal(0);
    const { status, stderr } = runWanting('2');
    expect(status).to.equal(1);
    expect(stderr).to.include('onDone: wanted 2 matching calls, got 1').and.include('no-hook.mocha.js:6');
  });
});
