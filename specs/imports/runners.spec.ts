import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { mockImport } from 'givenly';
import ts from 'typescript';
import { expectMisuse } from '../support/failures.js';
import { node, ROOT } from '../support/processes.js';
import { installed, projectOf } from '../support/project.js';
import { expectOutcomes } from '../support/runners.js';

const project = projectOf('specs/imports/fixtures');
const { cwd, write } = project;
const STORIES = 13;
const HOOKS = [
  '--require',
  './node_modules/givenly/dist/modules.cjs',
  '--require',
  './node_modules/givenly/dist/mocha.cjs',
];
const FILES = [
  'stories.js',
  ...readdirSync(`${ROOT}specs/imports/fixtures/shop`).map((file) => `shop/${file}`),
];
const read = (file) => readFileSync(join(cwd, file), 'utf8');
const expectStories = (result) => expectOutcomes(result, 'strict', STORIES);

/** A copy of the stories in a folder of its own, in another language or module format. Gives its spec file. */
function variant(name, { type = 'module', extension = 'js', compile = (source) => source, head = '' } = {}) {
  write(`${name}/package.json`, JSON.stringify({ type }));
  const typed = (source) =>
    extension === 'ts'
      ? `${source.replace(/(\.\/[\w/]+)\.js'/g, "$1.ts'")}export type Money = number;\n`
      : source;
  for (const file of FILES)
    write(`${name}/${file.replace(/js$/, extension)}`, compile(typed(read(file)), file));
  return write(
    `${name}/shop.spec.${extension}`,
    compile(typed(`${head}import { stories } from './stories.js';\nstories(it);\n`), 'shop.spec.js'),
  );
}

const tsc = (source, fileName) =>
  ts.transpileModule(source, {
    fileName: fileName.replace(/js$/, 'ts'),
    compilerOptions: { module: 'commonjs', target: 'es2022', esModuleInterop: true, inlineSourceMap: true },
  }).outputText;

describe('mockImport', function () {
  this.timeout(180_000);

  before(() => {
    project.create();
    write(
      'node_modules/slug/index.js',
      "module.exports = function slug(text) { return text.toLowerCase().replace(' ', '-'); };",
    );
    write('node_modules/text-tools/index.js', "module.exports = require('./lib.js');");
    write('node_modules/text-tools/lib.js', 'exports.shout = (text) => `${text.toUpperCase()}!`;');
    write('node_modules/esm-tools/index.js', "export { whisper } from './lib.js';");
    write(
      'node_modules/esm-tools/lib.js',
      'export const whisper = (text) => text; export const twice = (text) => whisper(text) + whisper(text);',
    );
    for (const name of ['slug', 'text-tools', 'esm-tools'])
      write(
        `node_modules/${name}/package.json`,
        JSON.stringify({ name, main: 'index.js', type: name === 'esm-tools' ? 'module' : 'commonjs' }),
      );
  });

  it('names the set-up lines where there is none', () =>
    expectMisuse(() => mockImport(join), 'CANNOT_INSTRUMENT', 'givenly/modules'));

  describe('under mocha', function () {
    if (!installed('mocha')) return;
    const TSX = ['--node-option', 'import=tsx'];
    for (const [title, options, flags = []] of [
      ['plain ES modules', {}],
      ['tsx, as ES modules', { extension: 'ts' }, ['--node-option', 'import=tsx/esm']],
      ['tsx, as CommonJS', { extension: 'ts', type: 'commonjs' }, TSX],
      ["tsc's CommonJS output", { type: 'commonjs', compile: tsc }, ['--enable-source-maps']],
      ...(process.features.typescript ? [["Node's own type stripping", { extension: 'ts' }]] : []),
    ]) {
      if (flags.join().includes('tsx') && !installed('tsx')) continue;
      it(title, () =>
        expectStories(
          project.mocha([...flags, ...HOOKS, '--check-leaks', variant(title.replace(/\W+/g, '-'), options)]),
        ),
      );
    }

    it('hand-written CommonJS, and what cannot be replaced', () => {
      write('cjs/early.cjs', 'exports.early = () => 1;');
      write(
        'cjs/rates.cjs',
        `'use strict';
        function rateOf() { return 10; }
        const convert = (amount) => amount * rateOf();
        module.exports = { rateOf, convert, legacy: require('./sloppy.cjs') };`,
      );
      write(
        'cjs/sloppy.cjs',
        'var mode = 0644, Symbol = 1; with (Math) module.exports = function legacy() { return mode; };',
      );
      write('cjs/frozen.cjs', 'module.exports = Object.freeze({ frozen() {} });');
      write(
        'cjs/invoice.cjs',
        "const { rateOf: rate = 0, legacy } = require('./rates.cjs'), [copy] = [rate]; exports.bill = () => [rate(), copy(), legacy()];",
      );
      write('cjs/odd.cjs', '%IsSmi(1); exports.odd = () => 1;');
      const spec = write(
        'cjs/spec.cjs',
        `const assert = require('node:assert');
        const { given, mockImport } = require('givenly');
        const { rateOf, convert, legacy } = require('./rates.cjs');
        const { bill } = require('./invoice.cjs');
        mockImport(legacy);
        it('PASS: destructured', () => {
          mockImport(rateOf);
          given(rateOf()).willReturn(2);
          assert.deepEqual([bill(), convert(2), legacy()], [[2, 2, undefined], 4, undefined]);
        });
        it('PASS: frozen', () => assert.throws(() => mockImport(require('./frozen.cjs').frozen), /frozen.cjs exports it in a frozen object/));
        it('PASS: loaded early', () => assert.throws(() => mockImport(require('./early.cjs').early), /early.cjs, which could not be rewritten: it did not pass/));
        it('PASS: not parsed, but loaded', () => assert.throws(() => mockImport(require('./odd.cjs').odd), /odd.cjs, which could not be rewritten: Unexpected token/));`,
      );
      expectOutcomes(
        project.mocha(['--v8-allow-natives-syntax', '--require', './cjs/early.cjs', ...HOOKS, spec]),
        'strict',
        4,
      );
    });
  });

  const ES_PACKAGE = `import assert from 'node:assert'; import { whisper } from 'esm-tools'; import { twice } from 'esm-tools/lib.js';
    import { any, given, mockImport } from 'givenly';
    it('PASS: an ES package', () => { mockImport(whisper); given(whisper(any())).willReturn('a'); assert.equal(twice('b'), 'aa'); });\n`;

  it('under node:test', () => {
    const spec = variant('node-test', {
      head: `import 'givenly/node-test'; import { it } from 'node:test';\n${ES_PACKAGE}`,
    });
    expectOutcomes(project.nodeTest('--import', 'givenly/modules', spec), 'strict', STORIES + 1);
  });

  it('under Vitest', () => {
    const spec = variant('vitest', { extension: 'ts', head: `import { it } from 'vitest';\n${ES_PACKAGE}` });
    expectOutcomes(
      project.vitest({ include: [spec.slice(2)] }, 'plugins: [givenly()]'),
      'strict',
      STORIES + 1,
    );
  });

  it('under Jest, with the default transformer', () => {
    const spec = variant('jest-default', { type: 'commonjs', compile: tsc });
    expectStories(
      project.jest({ testMatch: [`**${spec.slice(1)}`], transform: { '\\.js$': 'givenly/jest-transform' } }),
    );
  });

  const BABEL = {
    presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
  };
  const TRANSFORMERS = {
    'babel-jest': BABEL,
    'ts-jest': {
      transformer: 'ts-jest',
      diagnostics: false,
      tsconfig: { module: 'commonjs', target: 'es2022', esModuleInterop: true, isolatedModules: true },
    },
    '@swc/jest': { transformer: '@swc/jest' },
  };
  const jestWith = (name) => {
    const spec = variant('jest', { extension: 'ts', type: 'commonjs' });
    return project.jest({
      testMatch: [`**${spec.slice(1)}`],
      transform: { '\\.ts$': ['givenly/jest-transform', TRANSFORMERS[name]] },
    });
  };

  for (const name of Object.keys(TRANSFORMERS)) {
    if (!process.env.INSTALLED) it(`under Jest with ${name}`, () => expectStories(jestWith(name)));
  }

  if (process.env.INSTALLED) return;

  describe('changes nothing else', () => {
    const USE = `import { bill, quote } from './shop/invoice.js'; import { fail } from './shop/rates.js'; import fee from './shop/fee.js'; import Till from './shop/till.js';
      it('bills', () => void [bill(1), quote(), fee(), new Till(), fail.name]);\n`;
    const figures = (run) => {
      rmSync(join(cwd, 'coverage'), { recursive: true, force: true });
      run();
      const summary = JSON.parse(read('coverage/coverage-summary.json'));
      expect(summary.total.lines.pct).to.be.within(10, 99);
      return summary;
    };
    const covered = (name, options, head = '') => {
      variant(name, options);
      const extension = options.extension ?? 'js';
      return write(
        `${name}/use.spec.${extension}`,
        head + (extension === 'ts' ? USE.replaceAll(".js'", ".ts'") : USE),
      );
    };

    for (const [title, options, flags] of [
      ['plain', {}, []],
      ['tsx', { extension: 'ts' }, ['--node-option', 'import=tsx']],
      ['tsx-commonjs', { extension: 'ts', type: 'commonjs' }, ['--node-option', 'import=tsx']],
    ]) {
      it(`c8's figures: ${title}`, () => {
        const spec = covered(`c8-${title}`, options);
        const c8 = (hooks) => () =>
          project.run(
            [
              project.bin('c8'),
              '--reporter=json-summary',
              `--include=c8-${title}/shop/**`,
              'node',
              project.bin('mocha'),
              '--no-config',
              ...flags,
              ...hooks,
              spec,
            ],
            { NODE_V8_COVERAGE: '' },
          );
        expect(figures(c8(HOOKS))).to.deep.equal(figures(c8([])));
      });
    }

    it("Vitest's figures", () => {
      const spec = covered('vitest-coverage', { extension: 'ts' }, "import { it } from 'vitest';");
      const config = {
        include: [spec.slice(2)],
        coverage: { enabled: true, reporter: ['json-summary'], include: ['vitest-coverage/shop/**'] },
      };
      expect(figures(() => project.vitest(config, 'plugins: [givenly()]'))).to.deep.equal(
        figures(() => project.vitest(config)),
      );
    });

    for (const name of ['babel-jest', 'ts-jest']) {
      it(`Jest's figures with ${name}`, () => {
        const spec = covered('jest-coverage', { extension: 'ts', type: 'commonjs' });
        const { transformer = name, ...own } = TRANSFORMERS[name];
        const run = (transform) => () =>
          project.jest({
            testMatch: [`**${spec.slice(1)}`],
            transform: { '\\.ts$': transform },
            collectCoverage: true,
            coverageReporters: ['json-summary'],
          });
        expect(figures(run(['givenly/jest-transform', TRANSFORMERS[name]]))).to.deep.equal(
          figures(run([transformer, own])),
        );
      });
    }

    it('our own specs, with express, rxjs, NestJS and jsdom, pass with the set-up on', () => {
      const specs = ['examples/**/*.spec.ts', '--require', './examples/setup.ts'];
      for (const args of [
        specs,
        [
          'specs/field/peers.spec.ts',
          'specs/real-objects/*.spec.ts',
          'specs/failures/messages.spec.ts',
          '--grep',
          'million|namespace|cannot be replaced',
          '--invert',
        ],
      ]) {
        const { status, output } = node([
          'node_modules/mocha/bin/mocha.js',
          '--no-config',
          '--timeout',
          '20000',
          '--node-option',
          'import=tsx/esm',
          '--require',
          './dist/modules.js',
          ...args,
        ]);
        expect(status, output).to.equal(0);
      }
    });
  });
});
