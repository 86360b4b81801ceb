import { join } from 'node:path';
import { expect } from 'chai';
import { mockImport } from 'givenly';
import { expectMisuse } from '../support/failures.js';
import { node } from '../support/processes.js';
import { installed } from '../support/project.js';
import { expectOutcomes } from '../support/runners.js';
import {
  createShop,
  expectStories,
  HOOKS,
  project,
  STORIES,
  TRANSFORMERS,
  tsc,
  variant,
  write,
} from './shop.js';

describe('mockImport', function () {
  this.timeout(180_000);

  before(createShop);

  it('names the set-up lines where there is none', () =>
    expectMisuse(() => mockImport(join), 'CANNOT_INSTRUMENT', 'givenly/modules'));

  it('says what works for a component that is an object', () =>
    expectMisuse(
      () => mockImport({ $$typeof: Symbol.for('react.memo') } as never),
      'BAD_ARGUMENT',
      "mockValue(cards, 'Card'",
    ));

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
    it('our own specs, with express, rxjs, NestJS and jsdom, pass with the set-up on', () => {
      const specs = ['examples/**/*.spec.ts', '--require', './examples/setup.ts'];
      for (const args of [
        specs,
        [
          'specs/field/peers.spec.ts',
          'specs/real-objects/*.spec.ts',
          'specs/failures/messages.spec.ts',
          '--grep',
          'million|namespace|cannot be replaced|without the set-up',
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
