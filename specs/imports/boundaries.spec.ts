import { expect } from 'chai';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { node } from '../support/processes.js';
import { PACKAGES } from './reach.js';
import { isAvailable, project, projectFor } from './set-ups.js';

const HEAD = `import assert from 'node:assert';
  import { given, mockFn, mockImport, mockMethod, mockValue, never, restore, spy, then } from 'givenly';
  const refuses = (action, text) => assert.throws(action, (error) => error.code === 'CANNOT_INSTRUMENT' && text.test(error.message));\n`;

const RATES = {
  ...PACKAGES,
  'rates.js': "export const rateOf = () => 'real', round = () => 'real';",
  'bill.js': "import { rateOf, round } from './rates.js'; export const bill = () => [rateOf(), round()];",
};

const CLEANER = {
  'clean.js':
    "import { rmSync } from 'node:fs'; import * as fs from 'node:fs'; export const clean = (file) => [rmSync(file, { force: true }), fs.rmSync(file, { force: true })];",
};

/** `mock` is the line that mocks `rmSync`. */
const keepsTheFile = (mock: string) => `it('keeps a file that the code would delete', () => {
  fs.writeFileSync('receipt.txt', '');
  const rmSync = ${mock};
  clean('receipt.txt');
  assert.ok(fs.existsSync('receipt.txt'));
  assert.throws(() => then(rmSync).should(never())('receipt.txt', { force: true }));
});`;

function expectPassing({ status, output }, count: RegExp) {
  expect(status, output).to.equal(0);
  expect(output).to.match(count);
}

describe('where a mocked import stops', function () {
  this.timeout(180_000);
  before(project.create);

  it('under Node', function () {
    if (!isAvailable('mocha')) this.skip();
    const lazy =
      "import * as fee from 'cjs-fee'; export { fee }; export * as rates from 'cjs-rates'; export const later = () => import('cjs-fee');";
    const { run, write } = projectFor('mocha', {
      ...RATES,
      ...CLEANER,
      'formats.js': `import { rateOf, round } from './rates.js';
        export const frozen = Object.freeze({ rateOf, default: round }), table = { __esModule: true, default: round, rateOf };`,
      'log.cjs': 'const noop = () => "real"; module.exports = { info: noop, warn: noop };',
      'audit.cjs': "const { info, warn } = require('./log.cjs'); exports.audit = () => [info(), warn()];",
      'prices.cjs':
        "function priceOf() { return 'real'; } const LIMIT = 5; module.exports = { priceOf, LIMIT, total: () => priceOf() };",
      'barrel.cjs': "module.exports = { cost: require('./prices.cjs').priceOf };",
      'till.cjs':
        "const prices = require('./prices.cjs'), { cost } = require('./barrel.cjs'), LIMIT = prices.LIMIT, shelves = 5; exports.till = () => [cost(), prices.total(), LIMIT, shelves];",
      'files.cjs':
        "const { promises: { access } } = require('node:fs'), { stat } = require('node:fs').promises; exports.look = () => [access('.'), stat('.')];",
      'slow.cjs': `const prices = require('./prices.cjs');
        let priceOf, limit = null, kept;
        exports.keep = () => void (kept = prices.priceOf);
        exports.quote = () => {
          priceOf ??= require('./prices.cjs').priceOf;
          if (limit === null) ({ LIMIT: limit } = require('./prices.cjs'));
          return [priceOf(), limit, kept()];
        };`,
      'stock.cjs': 'exports.stockOf = () => 1;',
      'script.cjs':
        "const { stockOf } = require('./stock.cjs'); exports.count = () => stockOf(); if (require.main !== module) return; console.log(1);",
      'weight.cjs': "exports.weightOf = () => 'real';",
      'parcel.mjs': "export { parcel } from './scales.mjs';",
      'scales.mjs': "import { weightOf } from './weight.cjs'; export const parcel = () => weightOf();",
      'where.js':
        "import { cwd, platform } from 'node:process'; export const where = () => [cwd(), platform];",
      'lazy.cjs': ts.transpile(lazy, {
        module: ts.ModuleKind.CommonJS,
        esModuleInterop: true,
        target: ts.ScriptTarget.ES2022,
      }),
      'node_modules/es-till/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/es-till/index.js': "import fee from 'cjs-fee'; export const charge = () => fee();",
      'node_modules/small-till/index.js': transformSync(
        "import fee from 'cjs-fee'; export const charge = () => fee();",
        { format: 'cjs', minify: true },
      ).code,
      'a.spec.js': `${HEAD}
        import fs, { writeFileSync } from 'node:fs';
        import { createRequire } from 'node:module';
        import fee from 'cjs-fee';
        import { charge } from 'es-till';
        import { bill } from './bill.js';
        import { clean } from './clean.js';
        import { frozen, table } from './formats.js';
        import * as rates from './rates.js';
        import { where } from './where.js';
        const require = createRequire(import.meta.url), realExists = fs.existsSync;

        it("leaves users' objects alone", () => {
          const before = [frozen, { ...frozen }, { ...table }, (globalThis.shortcut = fs.rmSync)];
          [mockImport(rates.rateOf), mockImport(rates.round), mockImport(fs.rmSync)];
          assert.deepStrictEqual([frozen === before[0], { ...frozen }, { ...table }, shortcut], [true, ...before.slice(1)]);
        });
        it('takes an object that looks like a module for an object', () => {
          mockMethod(table, 'rateOf');
          assert.deepEqual([table.rateOf(), bill()], [undefined, ['real', 'real']]);
        });
        it('keeps two exports of one function apart', () => {
          const { audit } = require('./audit.cjs');
          mockMethod(require('./log.cjs'), 'warn');
          assert.deepEqual(audit(), ['real', undefined]);
        });
        it('follows a require result through a barrel, and a value only to its copies', () => {
          const [{ till }, prices] = [require('./till.cjs'), require('./prices.cjs')];
          const changes = [mockMethod(prices, 'priceOf'), mockValue(prices, 'LIMIT', 1)];
          assert.deepEqual(till(), [undefined, undefined, 1, 5]);
          restore(...changes);
          assert.deepEqual(till(), ['real', 'real', 5, 5]);
        });
        it('follows a lazy require, whether it first ran under a mock or not', () => {
          const [{ keep, quote }, prices] = [require('./slow.cjs'), require('./prices.cjs')];
          keep();
          for (const limit of [1, 2]) {
            const changes = [mockMethod(prices, 'priceOf'), mockValue(prices, 'LIMIT', limit)];
            assert.deepEqual(quote(), [undefined, limit, 'real']);
            restore(...changes);
            assert.deepEqual(quote(), ['real', 5, 'real']);
          }
        });
        it('leaves a function that the spec has kept under another name', () => {
          mockMethod(fs, 'existsSync');
          assert.deepEqual([fs.existsSync('.'), realExists('.')], [undefined, true]);
        });
        it('follows a module that was reached through another', async () => {
          const { look } = require('./files.cjs');
          const mocks = [mockMethod(fs.promises, 'access'), mockMethod(fs.promises, 'stat')];
          await Promise.all(look());
          for (const mocked of mocks) then(mocked).should()('.');
        });
        it('reaches what is imported from process', () => {
          [mockMethod(process, 'cwd'), mockValue(process, 'platform', 'win32')];
          assert.deepEqual(where(), [undefined, 'win32']);
        });
        it('reaches the imports of packages, ES and minified', () => {
          const small = require('small-till');
          mockImport(fee);
          assert.deepEqual([charge(), small.charge()], [undefined, undefined]);
        });
        it("reaches a compiler's copies, also one that is made later", async () => {
          const lazy = require('./lazy.cjs');
          const early = await lazy.later();
          mockMethod(early, 'default');
          mockMethod(lazy.rates, 'rateOf');
          assert.deepEqual([lazy.fee.default(), (await lazy.later()).default(), fee(), require('cjs-rates').rateOf()], Array(4).fill(undefined));
        });
        it('undoes two words on one function in any order', () => {
          const real = rates.rateOf;
          const [first, second] = [mockMethod(rates, 'rateOf'), mockImport(real, 'again')].reverse();
          restore(second, first);
          assert.ok(rates.rateOf === real);
        });
        it("does not count the set-up's own writes", async () => {
          writeFileSync('new.cjs', 'exports.at = ' + Date.now());
          const mocks = ['writeFileSync', 'appendFileSync', 'openSync', 'writeSync'].map((name) => mockImport(fs[name]));
          await import('./new.cjs');
          for (const mocked of mocks) then(mocked).shouldHaveNoInteractions();
        });
        ${keepsTheFile("mockMethod(fs, 'rmSync')")}
        it('refuses where an importer returned before its end', () => {
          require('./script.cjs');
          const stock = require('./stock.cjs');
          for (const word of [() => mockImport(stock.stockOf), () => mockMethod(stock, 'stockOf'), () => mockValue(stock, 'stockOf', () => 2)])
            refuses(word, /script.cjs, which could not be rewritten/);
          assert.equal(stock.stockOf(), 1);
        });
        it('reaches what a required ES module imports, or says why not', () => {
          const { parcel } = require('./parcel.mjs');
          const word = () => mockImport(require('./weight.cjs').weightOf);
          if (!require('node:module').registerHooks) return refuses(word, /scales.mjs: that ES module was loaded by require/);
          word();
          assert.equal(parcel(), undefined);
        });
        it('refuses an export that is not there', () => refuses(() => mockValue(rates, 'currency', 'NOK'), /no such export/));`,
    });
    expectPassing(run(), /16 passing/);

    write(
      'a.spec.js',
      `${HEAD} import { setImmediate } from 'node:timers';
      it('mocks', () => void mockImport(setImmediate)); it('fails', () => assert.fail());`,
    );
    const { status, output } = run();
    expect([status, output.match(/\d (?:pass|fail)ing/g)]).to.deep.equal([1, ['1 passing', '1 failing']]);
  });

  it('under Node, where the set-up comes too late or is not let in', () => {
    const { cwd, write } = projectFor('node:test', {
      ...PACKAGES,
      'till.js': "import fee from 'cjs-fee'; export const charge = () => fee();",
    });
    write(
      'late.js',
      "import fee from 'cjs-fee'; import { mockImport } from 'givenly'; import './till.js'; console.log('loaded'); mockImport(fee);",
    );
    const late = node(['--import', './till.js', '--import', 'givenly/modules', 'late.js'], { cwd });
    expect(late.output).to.match(/till.js, which could not be rewritten: it did not pass through the set-up/);

    for (const flag of ['--require', '--import']) {
      const flags = ['--disallow-code-generation-from-strings', flag, 'givenly/modules'];
      expectPassing(node([...flags, 'late.js'], { cwd }), /^loaded\n$/);
    }

    const permission = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const guarded = node([permission, '--allow-fs-read=*', '--import', 'givenly/modules', 'late.js'], {
      cwd,
      env: { NODE_V8_COVERAGE: '', NODE_OPTIONS: '' },
    });
    expect(guarded.stdout).to.equal('loaded\n');
    // Only hooks on a thread of their own need a permission.
    if (guarded.status !== 0) expect(guarded.stderr).to.include("Node refused the set-up's hooks");
  });

  it('under Vitest', function () {
    if (!isAvailable('Vitest')) this.skip();
    const { run } = projectFor('Vitest', {
      ...RATES,
      'till.js':
        "import fee from 'cjs-fee'; import { rateOf } from 'es-rates'; export const charge = () => [fee(), rateOf()];",
      'set-up.js': "import './till.js';",
      'a.spec.js': `${HEAD}
        import fee from 'cjs-fee';
        import * as es from 'es-rates';
        import { bill } from './bill.js';
        import { rateOf } from './rates.js';
        import { charge } from './till.js';
        vi.mock('./rates.js', async (original) => ({ ...(await original()), round: () => 'factory' }));

        it('reaches what a setup file has imported', () => {
          [mockImport(fee), mockImport(es.rateOf)];
          assert.deepEqual(charge(), [undefined, undefined]);
        });
        it('reaches what a factory has copied', () => {
          mockImport(rateOf);
          assert.deepEqual(bill(), [undefined, 'factory']);
        });
        it('is real again', () => assert.deepEqual([...bill(), ...charge()], ['real', 'factory', 'real', 'real']));`,
    });
    expectPassing(run(), /3 passed/);
  });

  it('under Jest', function () {
    if (!isAvailable('Jest with Babel')) this.skip();
    const { run } = projectFor('Jest with Babel', {
      ...RATES,
      ...CLEANER,
      'node_modules/sealed/index.js': transformSync('export const seal = () => 1;', { format: 'cjs' }).code,
      'a.spec.js': `${HEAD}
        import * as fs from 'node:fs';
        import * as sealed from 'sealed';
        import { bill } from './bill.js';
        import { clean } from './clean.js';
        import { rateOf } from './rates.js';
        jest.mock('./rates.js', () => ({ ...jest.requireActual('./rates.js'), round: () => 'factory' }));

        it('reaches what a factory has copied', () => {
          mockImport(rateOf);
          assert.deepEqual(bill(), [undefined, 'factory']);
        });
        ${keepsTheFile("mockMethod(fs, 'rmSync')")}
        it('refuses a package that hands out what Jest has not transformed', () => {
          refuses(() => mockImport(sealed.seal), /transformIgnorePatterns/);
          refuses(() => mockMethod(sealed, 'seal'), /transformIgnorePatterns/);
        });`,
    });
    expectPassing(run(), /3 passed/);
  });

  it("under Jest's native ES modules, where the advice works", function () {
    if (!isAvailable('Jest with native ES modules')) this.skip();
    const host = "import { hostname } from 'node:os'; export const host = () => hostname();";
    const { run } = projectFor('Jest with native ES modules', {
      'host.js': host,
      'late.js': "import { uptime } from 'node:os'; export const age = () => uptime();",
      'fresh.js': host,
      'a.spec.js': `${HEAD}
        import os from 'node:os';
        import { jest } from '@jest/globals';
        import './host.js';

        it('refuses', () => {
          refuses(() => mockImport(os.hostname), /host.js: under Jest's native ES modules/);
          refuses(() => mockMethod(os, 'hostname'), /unstable_mockModule/);
        });
        it('takes a method that no module has imported by name, until one does', async () => {
          mockMethod(os, 'uptime');
          assert.equal(os.uptime(), undefined);
          await assert.rejects(import('./late.js'), /late.js: under Jest's native ES modules/);
        });
        it('does as advised', async () => {
          jest.unstable_mockModule('node:os', () => ({ hostname: mockFn() }));
          assert.equal((await import('./fresh.js')).host(), undefined);
        });`,
    });
    expectPassing(run(), /3 passed/);
  });
});
