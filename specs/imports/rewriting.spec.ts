import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { parse } from 'acorn';
import { expect } from 'chai';
import { createTransformer } from 'givenly/jest-transform';
import givenly from 'givenly/vite';
import { succeed } from '../support/processes.js';
import { project } from './set-ups.js';

// The set-ups share one rewrite. Here it runs in this process, behind a transformer that changes nothing.

const rootDir = join(project.cwd, 'shop');
const rewritten = (source, { file = 'till.js', supportsStaticESM = false } = {}) =>
  Object(createTransformer({ transformer: './same.cjs' })).process(source, join(rootDir, file), {
    config: { rootDir },
    configString: '{}',
    supportsStaticESM,
  }).code;

/** What each module exports. They run in another process, as a rewritten module turns the set-up on for its realm. */
function exportsOf(...modules) {
  const script = `for (const code of process.argv.slice(1)) {
    const { default: value, ...others } = await import('data:text/javascript,' + encodeURIComponent(code));
    console.log(JSON.stringify([value.name ?? value, value.fee, value.constructor.name, others]));
  }`;
  return succeed(process.execPath, ['--input-type=module', '-e', script, ...modules])
    .trim()
    .split('\n');
}

describe('the rewrite of a module', () => {
  before(() => project.write('shop/same.cjs', 'exports.process = (code) => ({ code });'));

  const DEFAULTS = {
    'a value': 'export default 2 + 3;',
    'a value after a comment': 'export /* the fee */ default\n5;',
    'an arrow function': 'export default () => 5;',
    'a function': 'export default function () { return 5; }',
    'an async function': 'export default async function () { return 5; }',
    'a generator': 'export default function* () { yield 5; }',
    'a function over two lines': 'export\ndefault function () { return 5; }',
    'a class': 'export default class { static fee = 5; total() {} }',
    'a class that reads its own name': 'export default class { static { this.fee = this.name; } }',
    'a name':
      'const [fee = 5, , ...rest] = [], { tax, ...others } = {}; export { fee as default, rest, tax, others };',
    'a name taken from import()':
      "const { join } = await import('node:path').then((path) => path), os = await import('node:os'), { EOL } = os; export default join;",
  };

  it('keeps the lines, and the name and the value of each kind of default export', () => {
    const sources = Object.values(DEFAULTS);
    const codes = sources.map((source) => rewritten(source, { supportsStaticESM: true }));
    const lengths = (text) => text.split('\n').map((line) => line.length);
    expect(codes.map((code) => lengths(code).slice(0, -1))).to.deep.equal(sources.map(lengths));
    expect(exportsOf(...codes))
      .to.have.length(sources.length)
      .and.deep.equal(exportsOf(...sources));
  });

  const COMMONJS = {
    'a destructuring':
      "const { rate, 'tax': levy = 0, ['fee']: fee, ...rest } = require('rates'); exports.read = () => rate;",
    'a nested destructuring': "const { local: { rate } } = require('rates'); exports.read = () => rate;",
    'a member of require': "const rate = require('rates').rate; exports.read = () => rate;",
    'a member of a required module':
      "const rates = require('rates'), rate = rates.rate; exports.read = () => rate;",
    'a part of a module':
      "const rates = require('rates'), { rate } = rates.local; exports.read = () => rate;",
    "a part of require's result": "const { rate } = require('rates').local; exports.read = () => rate;",
    "a compiler's default import":
      "const __importDefault = (m) => ({ default: m }), rates = __importDefault(require('rates')), { rate } = rates.default; exports.read = () => rate;",
    "tslib's helper":
      "const tslib = { __importStar: (m) => m }, rates = (0, tslib.__importStar)(require('rates')), { rate } = rates; exports.rates = tslib.__importStar(require('rates')); exports.later = () => tslib.__importStar(require('rates')); exports.read = () => rate;",
    'a lazy require':
      "let rate, tax = null, levy = undefined; exports.read = () => (rate ??= require('rates').rate); exports.load = () => ({ tax, fee: levy } = require('rates'));",
    "a compiler's own export":
      "const rate = exports.rate = require('rates').rate; function fee() {} exports.fee = fee; exports.read = () => rate;",
    "tsx's wrapper":
      "__filename = 'till.js'; (() => { const { rate } = require('rates'); exports.read = () => rate; })()",
    'sloppy code': "with ({}) {} var { rate } = require('rates'); exports.read = () => rate;",
  };

  for (const file of ['till.js', 'node_modules/till/index.js']) {
    for (const [title, source] of Object.entries(COMMONJS)) {
      it(`keeps what ${title} gives in ${file}, and can give its binding a mock`, () => {
        const rates = { rate: 'real', local: { rate: 'real' } };
        const realm = { exports: { read: () => '' }, require: () => rates };
        runInNewContext(rewritten(source, { file }), realm);
        expect(realm.exports.read()).to.equal('real');
        runInNewContext("__givenlyModules[0].visit((value) => value === 'real' ? 'mocked' : value)", realm);
        expect(realm.exports.read()).to.equal('mocked');
      });
    }
  }
});

describe('the Vite plugin', () => {
  it('puts its set-up before the setup files, which may import the app', () => {
    const [none, some] = [{}, { test: { setupFiles: './app.js' } }];
    for (const config of [none, some]) Object(givenly()).config(config);
    expect(none).to.have.nested.property('test.setupFiles').with.length(1);
    expect(some.test.setupFiles).to.deep.equal([none.test.setupFiles[0], './app.js']);
  });

  it('needs no setup file in a browser, where it still writes valid modules', () => {
    const [plugin, config] = [Object(givenly()), { test: { browser: { enabled: true } } }];
    plugin.config(config);
    expect(config.test).not.to.have.property('setupFiles');
    for (const source of ['export default function () {}', 'export default 5;']) {
      const { code } = plugin.transform(source, '/shop/fee.js');
      expect(code).not.to.equal(source);
      parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    }
  });
});
