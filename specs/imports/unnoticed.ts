import { expect } from 'chai';
import { installed } from '../support/project.js';
import { PACKAGES } from './reach.js';
import { projectFor, SET_UPS } from './set-ups.js';

// Generates a project that mocks nothing with givenly, and prints all that a rewrite might have changed.

/** Ways to write a default export. Each module's is printed by its type, its name and what it gives. */
const DEFAULTS = [
  'export default function () { return 1; }',
  'export default async function* /* ( */ () {}',
  'export default function named() { return 2; }',
  'export /* default */ default // later\n class { static size = 3; }',
  'export\ndefault\n(4)',
  'export\ndefault function\n() { return 5; }',
  'export default class { static size = this.name.length > 0; }',
  'export default () => 6\n;[1].map(String)',
  'const rate = 7\nexport default rate',
  'const rate = () => 8; export { rate as default };',
  'export const early = hoisted(); function hoisted() { return 9; } export default{ early }',
  "#!/usr/bin/env node\nimport fee from 'cjs-fee';\nexport default fee;",
  'const Symbol = 10, [Promise, ...rest] = [1], { a: JSON = 2, ...others } = {}; export default [Symbol, Promise, rest, JSON, others];',
  'export default 11 // no line break',
];

const TYPED_DEFAULTS = [
  'export default abstract class Repo { abstract find(): void; static size = 1; }',
  'export default abstract class<T> { abstract find(): T; static size = 2; }',
  'export default function <T>(value?: T): number { return 3; }',
  'export default function rate(a: string): number;\nexport default function rate(a?: unknown) { return 4; }',
  'declare const absent: number; export type Money = number; export default 5 as Money;',
];

const COMMONJS = {
  'legacy.cjs': `#!/usr/bin/env node
    const { sep } = require('node:path');
    var globalThis = undefined;
    exports.facts = [typeof require.cache, typeof require.extensions, typeof require.resolve.paths, this === exports, sep];`,
  'early.cjs':
    "const done = true; exports.facts = 'early'; if (done) return; const never = 1; exports.facts = never;",
  'job.cjs':
    "import('./job.mjs').then(({ report }) => console.log(report, require('cjs-fee')(), require.main === module));",
  'job.mjs': "import { rateOf } from 'cjs-rates'; export const report = `job: ${rateOf()}`;",
};

const HOOKS = "export const mochaHooks = { beforeAll: () => console.log('root hook') }; export default {};";

const FOREIGN_MOCKS = {
  vitest: `import { rateOf, BASE } from './rates.js';
    vi.mock('./rates.js', async (original) => ({ ...(await original()), rateOf: vi.fn(() => 'vi') }));
    vi.mock('cjs-fee', () => ({ default: () => 'no fee' }));
    vi.mock('es-rates');
    it('has mocks of its own', async () => {
      const os = await import('node:os');
      vi.spyOn(os.default, 'hostname').mockReturnValue('spied');
      console.log(rateOf(), BASE, (await import('cjs-fee')).default(), (await import('es-rates')).rateOf(), os.default.hostname());
      vi.restoreAllMocks();
    });`,
  jest: `import { rateOf, BASE } from './rates.js';
    import fee from 'cjs-fee';
    jest.mock('./rates.js', () => ({ ...jest.requireActual('./rates.js'), rateOf: jest.fn(() => 'jest') }));
    jest.mock('cjs-fee');
    it('has mocks of its own', () => console.log(rateOf(), BASE, fee()));`,
};

function filesFor(setUp: string) {
  const { runner, type, extension } = SET_UPS[setUp];
  // Vite itself trips over a comment between the keywords, and its vm pools over express.
  const untyped = DEFAULTS.filter((source) => runner !== 'vitest' || !source.startsWith('export /*'));
  const defaults = [...untyped, ...(extension === 'ts' ? TYPED_DEFAULTS : [])];
  const hasExpress = installed('express') && !setUp.includes('in vm');
  const names = defaults.map((_, index) => `default${index}`);
  const foreign = runner === 'jest' && type !== 'commonjs' ? undefined : FOREIGN_MOCKS[runner];
  return {
    ...PACKAGES,
    ...COMMONJS,
    // Only Node takes a `return` there.
    ...(['jest', 'vitest'].includes(runner) && { 'early.cjs': "exports.facts = 'none';" }),
    ...Object.fromEntries(defaults.map((source, index) => [`${names[index]}.js`, source])),
    'rates.js': `import { isEven } from './even.js';
      export const BASE = 'EUR', isOdd = (n) => n !== 0 && isEven(n - 1);
      export function rateOf(currency) { if (!currency) throw new Error('no currency'); return 10; }
      export function unused() { return BASE ? 1 : 2; }`,
    // tsx hands this to Node with its source, so that its `require` finds what an `import` of the package left behind.
    'fees.cts': "const fee: () => string = require('cjs-fee'); console.log(fee());",
    'even.js': "import { isOdd } from './rates.js'; export const isEven = (n) => n === 0 || isOdd(n - 1);",
    'set-up.js':
      "import { rateOf } from './rates.js'; import 'cjs-rates'; rateOf('NOK');" +
      (runner === 'mocha' ? HOOKS : ''),
    'plain.spec.js': `import { execFileSync, fork } from 'node:child_process';
      import { once } from 'node:events';
      import { resolve } from 'node:path';
      import { Worker } from 'node:worker_threads';
      ${hasExpress ? "import express from 'express';" : 'const express = () => ({});'}
      import * as commonJs from 'cjs-rates';
      import * as compiled from 'compiled-rates';
      import * as fee from 'cjs-fee';
      import * as es from 'es-rates';
      ${setUp.includes('tsx') ? "import './fees.cts';" : ''}
      import early from './early.cjs';
      import legacy from './legacy.cjs';
      import * as rates from './rates.js';
      ${names.map((name) => `import ${name} from './${name}.js';`).join('\n')}

      const use = (value) => (typeof value !== 'function' ? value : [value.name, 'size' in value ? value.size : value()]);
      const textOf = async (stream) => (await stream.toArray()).join('');
      it('has the same defaults', () => console.log(JSON.stringify([${names}].map(use))));
      it('has the same namespaces', () => console.log([commonJs, compiled, fee, es, rates].map((all) => Object.keys(all)).join(' ')));
      it('has the same CommonJS', () => console.log(JSON.stringify([early.facts, legacy.facts, typeof express().use])));
      it('has the same functions', () => console.log(String(rates.rateOf).length, rates.isOdd(3)));
      it('has the same globals', () => console.log(Object.keys(globalThis).filter((key) => key.includes('givenly'))));
      it('starts processes and workers', async function () {
        this?.timeout?.(60000);
        console.log(execFileSync(process.execPath, ['job.cjs'], { encoding: 'utf8', env: { NODE_V8_COVERAGE: '' } }));
        console.log(await textOf(fork('job.cjs', { silent: true }).stdout));
        const worker = new Worker(resolve('job.cjs'), { stdout: true });
        console.log(await Promise.all([textOf(worker.stdout), once(worker, 'exit')]));
      }${runner === 'vitest' || runner === 'jest' ? ', 60000' : ''});
      it('fails at the same place', () => rates.rateOf());`,
    'second.spec.js':
      foreign ?? "import { BASE } from './rates.js'; it('has a second file', () => void BASE);",
  };
}

/** Without times, and without the frames of the runner and of Node, whose number depends on the ticks of the event loop. */
const comparable = (output: string) =>
  output
    .replace(/ *\(?\d+(?:\.\d+)? ?m?s\b\)?|^.*(?:Start at|Duration|duration_ms|Time:).*$|\(node:\d+\)/gm, '')
    .split('\n')
    .filter((line) => line.trim() && !/^\s*at .*(?:node:|node_modules|<anonymous>\)$)/.test(line))
    .sort();

/** `shows` is something that the run must print, so that two runs that go wrong alike do not pass. */
export function expectUnnoticed(
  setUp: string,
  { flags = [] as string[], env = {}, shows = /(?:)/, files = {} } = {},
) {
  const { run } = projectFor(setUp, { ...filesFor(setUp), ...files });
  const [plain, withSetUp] = [false, true].map((isOn) => run(isOn, flags, env));
  expect(plain.output, plain.output)
    .to.include('job: real real true')
    .and.include('no currency')
    .and.match(shows);
  const [wanted, got] = [plain, withSetUp].map(({ output }) => comparable(output));
  const differing = (lines, others) => lines.filter((line) => !others.includes(line)).join('\n');
  expect(got, `without:\n${differing(wanted, got)}\nwith:\n${differing(got, wanted)}\n`).to.deep.equal(
    wanted,
  );
  expect(withSetUp.status).to.equal(plain.status);
}
