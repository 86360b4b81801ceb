import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { node, ROOT, succeed } from '../support/processes.js';

// Inside the repository, so that the project finds ESLint with no install. Its own package.json hides ours.
const cwd = `${ROOT}.tmp/lint-user`;
const write = (file, text) => writeFileSync(join(cwd, file), text);

const SPEC = `const { given, mock, spy, then, timeout } = require('givenly');
it('checks out', () => {
  const cart = spy(new Cart());
  const mailer = mock();
  given(cart.total()).willReturn(9);
  checkOut(cart, mailer);
  then(mailer).should(timeout(50)).close();
  then(mailer).should();
});
`;
const CONFIG = `defineConfig(
  givenly.configs.recommended,
  { plugins: { givenly }, extends: ['givenly/recommended'], rules: { 'givenly/require-mock-name': 'error' } },
);`;

describe('the plugin in the packed package', function () {
  this.timeout(120_000);

  before(() => {
    rmSync(cwd, { recursive: true, force: true });
    mkdirSync(`${cwd}/node_modules/givenly`, { recursive: true });
    write('package.json', '{}');
    // Some versions of npm run `prepare` even with --ignore-scripts, which would rebuild the dist that other specs are using.
    const manifest = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));
    cpSync(`${ROOT}dist`, `${cwd}/source/dist`, { recursive: true });
    write('source/package.json', JSON.stringify({ ...manifest, scripts: {} }));
    const tarball = succeed('npm', ['pack', './source', '--ignore-scripts', '--silent'], { cwd }).trim();
    succeed('tar', ['-xzf', tarball, '--strip-components=1', '-C', 'node_modules/givenly'], { cwd });
  });

  for (const [eslint, config, text] of [
    [
      'eslint',
      'eslint.config.mjs',
      `import { defineConfig } from 'eslint/config'; import givenly from 'givenly/eslint'; export default ${CONFIG}`,
    ],
    [
      'eslint-9',
      'eslint.config.cjs',
      `const { defineConfig } = require('eslint-9/config'); const givenly = require('givenly/eslint'); module.exports = ${CONFIG}`,
    ],
  ]) {
    it(`reports and fixes under ${eslint}, from ${config}`, () => {
      write(config, text);
      write('checkout.spec.cjs', SPEC);

      const { status, output } = node(
        [`${ROOT}node_modules/${eslint}/bin/eslint.js`, '--config', config, '--fix', 'checkout.spec.cjs'],
        { cwd },
      );

      expect(output).to.match(
        /8:3 .* Name the call that is wanted.* givenly\/finish-verification\s+✖ 1 problem/,
      );
      expect(status).to.equal(1);
      expect(readFileSync(`${cwd}/checkout.spec.cjs`, 'utf8')).to.equal(
        SPEC.replace('{ given,', '{ willReturn,')
          .replace('() =>', 'async () =>')
          .replace('mock()', "mock('mailer')")
          .replace('given(cart.total()).willReturn(9)', 'willReturn(9).given(cart).total()')
          .replace('then(mailer).should(timeout', 'await $&'),
      );
    });
  }

  it('has types that fit defineConfig, through import and require', () => {
    const imports = "import { defineConfig } from 'eslint/config';";
    const wrong = '\n// @ts-expect-error There is no such configuration.\nvoid givenly.configs.strict;';
    write('config.mts', `${imports} import givenly from 'givenly/eslint'; export default ${CONFIG}${wrong}`);
    write('config.cts', `${imports} import givenly = require('givenly/eslint'); export = ${CONFIG}${wrong}`);
    const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];

    expect(
      node([`${ROOT}node_modules/typescript/bin/tsc`, ...options, 'config.mts', 'config.cts'], { cwd }),
    ).to.include({ output: '', status: 0 });
  });

  it('shares no code with the main entry point', () => {
    const loadedBy = (entry) =>
      node(['-p', `require('${entry}'); Object.keys(require.cache).join('\\n')`], { cwd })
        .stdout.trim()
        .split('\n');
    const [main, plugin] = [loadedBy('givenly'), loadedBy('givenly/eslint')];

    expect(plugin).to.include(`${cwd}/node_modules/givenly/dist/eslint.cjs`);
    expect(main.length).to.be.above(1);
    expect(plugin.filter((file) => main.includes(file))).to.deep.equal([]);
  });
});
