import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { ROOT } from '../support/processes.js';
import { projectOf } from '../support/project.js';

const project = projectOf('specs/recipes/fixtures');
const { cwd, write } = project;
const read = (file) => readFileSync(join(cwd, file), 'utf8');

/** Each sample starts with the name of its file. */
const samples = [
  ...readFileSync(`${ROOT}docs/module-recipes.md`, 'utf8').matchAll(/^```js\n([^]*?)^```$/gm),
].map(([, code]) => ({ file: /^\/\/ (\S+)\n/.exec(code)[1], code }));

const [, table] = readFileSync(`${ROOT}docs/migrating.md`, 'utf8').split('## Module mocks');
const rows = [...table.matchAll(/^\| `(.*?)` +\| `(.*?)`/gm)].map(([, theirs, ours], index) => ({
  theirs,
  ours,
  index,
}));
const rowsOf = (word) => rows.filter(({ theirs }) => theirs.startsWith(word));

const IMPORTS = `import { writeFileSync } from 'node:fs';
import { anyArgs, given, mockImport, mockModule, mockValue, spy } from 'givenly';
import * as rates from './rates.js';
import { Bank, rateOf } from './rates.js';
import { bill } from './bill.js';
const note = (name, ...seen) => writeFileSync(name + '.json', JSON.stringify(seen));
const callCount = () => rates.rateOf.mock?.calls.length ?? 0;`;

/** What the bill comes to, and how many calls were seen. A hoisted mock needs a file to itself. */
function writeRows(word, runner, head = '') {
  const note = (name) => `note('${name}', bill(), callCount())`;
  for (const { theirs, index } of rowsOf(word))
    write(
      `row-${index}.${runner}.js`,
      `${head}${IMPORTS}\n${theirs};\nit('theirs', () => ${note(`theirs-${index}`)});`,
    );
  const ours = rowsOf(word).map(
    ({ ours, index }) => `it('ours', () => { ${ours}; ${note(`ours-${index}`)}; });`,
  );
  write(`rows.${runner}.js`, `${head}${IMPORTS}\n${ours.join('\n')}`);
}

const toCommonJs = (source) =>
  ts.transpileModule(source, {
    compilerOptions: { module: 'commonjs', target: 'es2022', esModuleInterop: true },
  }).outputText;

function expectPasses({ tests, stderr }, count) {
  expect(
    tests.flatMap(({ errors }) => errors),
    stderr,
  ).to.deep.equal([]);
  expect(tests, stderr).to.have.length(count);
}

function expectRowsToAgree(word) {
  expect(rowsOf(word)).not.to.be.empty;
  for (const { theirs, index } of rowsOf(word))
    expect(read(`ours-${index}.json`), theirs)
      .to.equal(read(`theirs-${index}.json`))
      .and.not.equal('[["EUR",10,"kr",11],0]');
}

describe('the recipes for modules, and the table of module mocks', function () {
  this.timeout(180_000);

  before(() => {
    project.create();
    for (const { file, code } of samples) write(file, code);
    write('commonjs/package.json', '{}');
    for (const file of readdirSync(cwd).filter((name) => /^\w+\.js$/.test(name)))
      write(`commonjs/${file}`, toCommonJs(read(file)));
  });

  it('leave no row unread', () =>
    expect(['vi.', 'jest.', 'proxyquire'].flatMap(rowsOf)).to.have.length(table.match(/^\| `/gm).length));

  it('hold under Vitest', () => {
    writeRows('vi.', 'vitest', "import { it, vi } from 'vitest';\n");
    const result = project.vitest({ include: ['*.vitest.js'], maxWorkers: 1 }, 'plugins: [givenly()]');
    expectPasses(result, 3 + 2 * rowsOf('vi.').length);
    expectRowsToAgree('vi.');
  });

  it('hold under Jest', () => {
    writeRows('jest.', 'jest');
    const presets = [['@babel/preset-env', { targets: { node: 'current' } }]];
    const transform = { '\\.js$': ['givenly/jest-transform', { presets }] };
    expectPasses(project.jest({ testMatch: ['**/*.jest.js'], transform }), 3 + 2 * rowsOf('jest.').length);
    expectRowsToAgree('jest.');
  });

  it('hold under mocha', () => {
    const stories = rowsOf('proxyquire').map(
      ({ theirs, ours, index }) => `it('theirs', () => note('theirs-${index}', ${theirs}.bill(), 0));
        it('ours', () => { ${ours}; note('ours-${index}', bill(), 0); });`,
    );
    const head = "import proxyquire from 'proxyquire';\nimport sinon from 'sinon';\n";
    write('commonjs/rows.mocha.js', toCommonJs(`${head}${IMPORTS}\n${stories.join('\n')}`));
    const hooks = ['modules', 'mocha'].flatMap((name) => [
      '--require',
      `./node_modules/givenly/dist/${name}.cjs`,
    ]);
    expectPasses(project.mocha([...hooks, '*.mocha.js', 'commonjs/*.mocha.js']), 8 + 2 * stories.length);
    expectRowsToAgree('proxyquire');
  });

  it('hold under node:test', () =>
    expectPasses(
      project.nodeTest(
        '--experimental-test-module-mocks',
        '--import',
        'givenly/node-test',
        'stock.node-test.js',
      ),
      1,
    ));
});
