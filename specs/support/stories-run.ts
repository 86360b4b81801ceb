import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { node, ROOT } from './processes.js';
import { inJestFormat, inMochaFormat, json } from './runners.js';

// Runs the fixtures where they are, against the build.

export const FIXTURES = `${ROOT}specs/runners/fixtures`;
export const imported = (entry) => fileURLToPath(import.meta.resolve(`givenly/${entry}`));
export const required = (entry) => createRequire(import.meta.url).resolve(`givenly/${entry}`);
export const bin = (path) => `${ROOT}node_modules/${path}`;

export function mocha(args, env = {}) {
  return inMochaFormat(
    node([bin('mocha/bin/mocha.js'), '--no-config', '--reporter', 'json', ...args], {
      cwd: FIXTURES,
      env,
    }),
  );
}

export const vitest = (file, hooks, env = {}) =>
  inJestFormat(
    node([bin('vitest/vitest.mjs'), 'run', file, '--reporter=json'], {
      cwd: FIXTURES,
      env: { ...env, HOOKS: hooks.join() },
    }),
  );

export const RUNNERS = {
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
