import { existsSync, readFileSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { projectFor, SET_UPS } from './set-ups.js';

// Generates one project that crosses every word with every kind of module and every form of import.
// fixtures/reach/judge.js holds the tests that run in it.

const ES = `export function rateOf() { return 'real'; }
export class Till { write() { return 'real'; } }
export const BASE = 'real';
export default function fee() { return 'real'; }`;
const COMMONJS = `function rateOf() { return 'real'; }
class Till { write() { return 'real'; } }
exports.rateOf = rateOf; exports.Till = Till; exports.BASE = 'real';`;
const COMPILED = `Object.defineProperty(exports, '__esModule', { value: true });\n${COMMONJS}`;
const OWN_NAMES = { fn: 'rateOf', type: 'Till', value: 'BASE' };

/** `whole` says that the default export is the object of exports. */
const KINDS = {
  own: { from: './rates.js', ...OWN_NAMES },
  ownDefault: { from: './rates.js', fn: 'default' },
  ownExpression: { from: './tax.js', fn: 'default' },
  ownCommonJs: { from: './rates.cjs', ...OWN_NAMES, whole: true },
  builtIn: { from: 'node:os', fn: 'hostname', value: 'EOL', whole: true },
  builtInClass: { from: 'node:string_decoder', type: 'StringDecoder', whole: true },
  commonJs: { from: 'cjs-rates', ...OWN_NAMES, whole: true },
  commonJsFunction: { from: 'cjs-fee', fn: 'default' },
  selfNamed: { from: 'cjs-self', fn: 'fee' },
  compiled: { from: 'compiled-rates', ...OWN_NAMES },
  es: { from: 'es-rates', ...OWN_NAMES },
  esDefault: { from: 'es-rates', fn: 'default' },
};

const packageOf = (name, files, type = 'commonjs') => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type, main: 'index.js' }),
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text])),
});

export const PACKAGES = {
  ...packageOf('cjs-rates', { 'index.js': "module.exports = require('./lib.js');", 'lib.js': COMMONJS }),
  ...packageOf('cjs-fee', { 'index.js': "module.exports = function fee() { return 'real'; };" }),
  ...packageOf('cjs-self', {
    'index.js':
      "function fee() { return 'real'; }\nmodule.exports = fee; module.exports.fee = fee; module.exports.default = fee;",
  }),
  ...packageOf('compiled-rates', { 'index.js': COMPILED }),
  ...packageOf(
    'es-rates',
    { 'index.js': "export * from './lib.js'; export { default } from './lib.js';", 'lib.js': ES },
    'module',
  ),
};

/** Each form is a module of its own, with a function for each export that gives what the module holds for it. */
function formsOf({ from, whole }, keys: string[], isCommonJs: boolean) {
  const each = (text: (key: string) => string) => keys.map(text).join(', ');
  const give = (text: (key: string) => string) =>
    `export const held = { ${each((key) => `${key}: ${text(key)}`)} };`;
  const locals = give((key) => `() => my_${key}`);
  const members = give((key) => `() => all.${key}`);
  const pattern = `{ ${each((key) => `${key}: my_${key}`)} }`;
  const named = `{ ${each((key) => `${key} as my_${key}`)} }`;
  return {
    named: `import ${named} from '${from}'; ${locals}`,
    namespace: `import * as all from '${from}'; ${members}`,
    reExported: `import { ${each((key) => `my_${key}`)} } from './BARREL.js'; ${locals}`,
    destructured: `import * as all from '${from}'; const ${pattern} = all; ${locals}`,
    dynamic: give((key) => `async () => (await import('${from}')).${key}`),
    ...(whole && {
      default: `import all from '${from}'; ${members}`,
      defaultDestructured: `import all from '${from}'; const ${pattern} = all; ${locals}`,
    }),
    ...(!isCommonJs && { awaited: `const ${pattern} = await import('${from}'); ${locals}` }),
    ...(isCommonJs &&
      !keys.includes('default') && { required: `const ${pattern} = require('${from}'); ${locals}` }),
    BARREL: `export ${named} from '${from}';`,
  };
}

function filesFor(setUp: string, results: string) {
  const isCommonJs = SET_UPS[setUp].type === 'commonjs';
  const files = {
    ...PACKAGES,
    'rates.js': ES,
    'tax.js': "export default () => 'real';",
    'rates.cjs': COMMONJS,
  };
  for (const [name, kind] of Object.entries(KINDS) as [string, never][]) {
    const { from, fn, type, value, whole } = kind;
    const { BARREL, ...forms } = formsOf(kind, [fn, type, value].filter(Boolean), isCommonJs);
    // tsx compiles an ES package that is required, and so makes a second copy of it for `import()`.
    const hasTwoCopies = name.startsWith('es') && setUp.endsWith('tsx, as CommonJS');
    if (hasTwoCopies) delete forms.dynamic;
    files[`${name}-barrel.js`] = BARREL;
    for (const [form, source] of Object.entries(forms))
      files[`${name}-${form}.js`] = source.replace('BARREL', `${name}-barrel`);
    files[`${name}-kind.js`] = `import * as namespace from '${from}';
      ${whole ? `import whole from '${from}';` : ''}
      ${Object.keys(forms)
        .map((form) => `import { held as ${form}Form } from './${name}-${form}.js';`)
        .join('\n')}
      export const kind = {
        ...${JSON.stringify({ name, fn, type, value })},
        forms: { ${Object.keys(forms).map((form) => `${form}: ${form}Form`)} },
        holders: { namespace: () => namespace, ${hasTwoCopies ? '' : `dynamic: () => import('${from}'),`} ${whole ? 'exports: () => whole' : ''} },
      };`;
  }
  files['judge.js'] = readFileSync(new URL('fixtures/reach/judge.js', import.meta.url), 'utf8');
  files['reach.spec.js'] = `import { judge } from './judge.js';
    ${Object.keys(KINDS)
      .map((name) => `import { kind as ${name} } from './${name}-kind.js';`)
      .join('\n')}
    judge(it, [${Object.keys(KINDS)}], '${results}');`;
  return files;
}

/** Where a word may refuse, by set-up. Anywhere else it must reach every form. */
const MAY_REFUSE: [setUp: RegExp, combination: RegExp][] = [
  [/native ES/, /^(ownCommonJs|builtIn|commonJs|selfNamed|compiled)/],
  [/in vm/, /^es/],
  // Before `registerHooks`, what a required ES module imports passes no hook.
  ...('registerHooks' in Module ? [] : [[/tsc's output/, /^es/] as [RegExp, RegExp]]),
];

export function expectEveryImportReached(setUp: string) {
  const { run, cwd } = projectFor(setUp, filesFor(setUp, 'verdicts.json'));
  const { status, output } = run();
  expect(existsSync(join(cwd, 'verdicts.json')), output.slice(0, 3000)).to.equal(true);
  const verdicts = Object.entries<string>(JSON.parse(readFileSync(join(cwd, 'verdicts.json'), 'utf8')));
  const mayRefuse = (title) => MAY_REFUSE.some(([where, which]) => where.test(setUp) && which.test(title));
  const wrong = verdicts.filter(
    ([title, verdict]) => verdict !== 'reached' && !(verdict.startsWith('refused') && mayRefuse(title)),
  );
  expect(wrong.length, wrong.map((entry) => `\n${entry.join(': ')}`).join('')).to.equal(0);
  expect(status, output.slice(-3000)).to.equal(0);
  expect(verdicts.length).to.be.above(300);
}
