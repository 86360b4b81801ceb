import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { node, ROOT } from '../support/processes.js';

const FIXTURES = `${ROOT}specs/runners/fixtures`;
const imported = (entry) => fileURLToPath(import.meta.resolve(`givenly/${entry}`));
const required = (entry) => createRequire(import.meta.url).resolve(`givenly/${entry}`);
const bin = (path) => `${ROOT}node_modules/${path}`;
const json = (text) => JSON.parse(text.slice(text.search(/^[[{]\s*["{]/m)));

function mocha(args, env = {}) {
  const { stdout, stderr } = node([bin('mocha/bin/mocha.js'), '--no-config', '--reporter', 'json', ...args], {
    cwd: FIXTURES,
    env,
  });
  const { passes, failures, pending } = json(stdout);
  const entry =
    (extra) =>
    ({ title, err }) => ({
      title: title.replace(/^"before each" hook: /, ''),
      errors: err.message ? [err.message] : [],
      ...extra,
    });
  return {
    stderr,
    tests: [...passes.map(entry({})), ...failures.map(entry({})), ...pending.map(entry({ isSkipped: true }))],
  };
}

function inJestFormat({ stdout, stderr }) {
  const [{ assertionResults, message }] = json(stdout).testResults;
  expect(assertionResults, message).not.to.be.empty;
  return {
    stderr,
    tests: assertionResults.map(({ title, status, failureMessages }) => ({
      title,
      isSkipped: status === 'skipped',
      errors: status === 'failed' ? failureMessages : [],
    })),
  };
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

const UNUSED = /1 stubbing was never used[^]*users\.find\(1\) +at \S+\.c?js:\d+/;
const ALWAYS = {
  ALWAYS_UNUSED: UNUSED,
  OWN: /gave up/,
  UNFINISHED: /A verification is unfinished/,
  UNAWAITED: /still waiting when the test ended/,
  TIMEOUT: /Timeout of/,
  TANGLED: /cannot be kept apart/,
};
const HINTED = /wrong user\s+Hint from givenly[^]*got 2, wanted 1/;
const FAILURES = {
  strict: { ...ALWAYS, UNUSED, HINTED, MISMATCH: /no stubbing matches[^]*greeter\.cjs:2/ },
  warn: { ...ALWAYS, HINTED },
  lenient: { ...ALWAYS, HINTED: /^(?![^]*Hint)[^]*wrong user/ },
};

/** Each test's title says how it must end. */
function expectOutcomes({ tests, stderr }, level, count) {
  for (const { title, errors, isSkipped } of tests) {
    const [outcome] = title.split(':');
    const failure = FAILURES[level][outcome];
    expect(errors, title).to.have.length(failure ? 1 : 0);
    if (failure) expect(errors[0], title).to.match(failure);
    expect(Boolean(isSkipped), title).to.equal(outcome === 'SKIP');
  }
  expect(tests).to.have.length(count);
  expect(stderr.includes('[givenly] 1 stubbing was never used'), stderr).to.equal(level === 'warn');
}

const STORIES = 25;
const COUNTS = { mocha: STORIES, Jest: STORIES, Vitest: STORIES + 3, 'node:test': STORIES + 6 };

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
