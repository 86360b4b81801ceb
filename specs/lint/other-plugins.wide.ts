import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import vitest from '@vitest/eslint-plugin';
import { expect } from 'chai';
import { Linter } from 'eslint';
import chaiFriendly from 'eslint-plugin-chai-friendly';
import jest from 'eslint-plugin-jest';
import mocha from 'eslint-plugin-mocha';
import givenly from 'givenly/eslint';
import tseslint from 'typescript-eslint';
import { ROOT } from '../support/processes.js';

const FOLDER = `${ROOT}.tmp/lint-settings`;
const FILE = `${FOLDER}/invitations.spec.ts`;

const blocks = readFileSync(`${ROOT}docs/lint.md`, 'utf8').matchAll(/^```js\n(const [^]*?)^```$/gm);
const settings = new Function(
  `${[...blocks].map(([, code]) => code).join('')} return { forTypeScript, forJest, forVitest, forMocha };`,
)();

const SPEC = `import * as givenly from 'givenly';
import { inOrder, mock, then, verify, verifyNoInteractions, willReturn } from 'givenly';
import type { Config, Users } from '../../docs/shop.js';

declare function describe(title: string, body: () => void): void;
declare function it(title: string, body: () => void): void;
declare function expect(value: unknown): { toHaveBeenCalled(): void };

describe('invitations', function () {
  const users = mock<Users>('users');
  const config = mock<Config>('config');
  const order = inOrder(users);
${[
  'then(users).should().find(1);',
  'then(users.find).shouldHaveNoInteractions();',
  'givenly.then(users).should().find(1);',
  'verify(users).find(1);',
  'verifyNoInteractions(users);',
  'order.verify(users).find(1);',
  'givenly.inOrder(users).verify(users).find(1);',
  'willReturn(3).given(config).timeout; console.log(config); expect(users.find).toHaveBeenCalled();',
]
  .map((line, index) => `\n  it('checks in way ${index}', function () { ${line} });\n`)
  .join('')}});`;
const UNCHECKED = "it('checks nothing', function () { void load().then(show); });";

const rulesBrokenBy = (code, ...configs) => [
  ...new Set(
    new Linter({ cwd: FOLDER })
      .verify(
        code,
        [
          { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } },
          givenly.configs.recommended,
          ...configs.flat(),
        ],
        FILE,
      )
      .map(({ ruleId, message }) => ruleId ?? message),
  ),
];

describe("the manual's settings for other plugins", function () {
  this.timeout(120_000);

  it('fit typescript-eslint', () => {
    rmSync(FOLDER, { recursive: true, force: true });
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(FILE, SPEC);
    writeFileSync(
      `${FOLDER}/tsconfig.json`,
      '{ "extends": "../../examples/tsconfig.json", "include": ["."] }',
    );
    const stock = [
      ...tseslint.configs.recommendedTypeChecked,
      // Under CI the parser expects each file once, and would have no types the second time.
      {
        languageOptions: {
          parserOptions: {
            project: true,
            tsconfigRootDir: FOLDER,
            disallowAutomaticSingleRunInference: true,
          },
        },
      },
      { rules: { 'no-unused-expressions': 'error' } },
    ];

    expect(rulesBrokenBy(SPEC, stock)).to.have.members([
      'no-unused-expressions',
      '@typescript-eslint/no-unused-expressions',
      '@typescript-eslint/unbound-method',
    ]);
    expect(rulesBrokenBy(SPEC, stock, settings.forTypeScript)).to.deep.equal([]);
  });

  for (const [name, stock, ours] of [
    ['jest', jest.configs['flat/recommended'], settings.forJest],
    ['vitest', vitest.configs.recommended, settings.forVitest],
  ]) {
    it(`fit the plugin for ${name}, which still finds a test with no check`, () => {
      const spec = SPEC.replace(/^declare .*/gm, '');

      expect(rulesBrokenBy(spec, stock)).to.deep.equal([`${name}/expect-expect`]);
      expect(rulesBrokenBy(spec, stock, ours)).to.deep.equal([]);
      expect(rulesBrokenBy(UNCHECKED, stock, ours)).to.include(`${name}/expect-expect`);
    });
  }

  it('fit the plugin for mocha', () => {
    const spec = SPEC.replace(/^declare .*/gm, '');

    expect(rulesBrokenBy(spec, mocha.configs.recommended)).to.deep.equal(['mocha/no-setup-in-describe']);
    expect(rulesBrokenBy(spec, mocha.configs.recommended, settings.forMocha)).to.deep.equal([]);
  });

  it('fit chai-friendly, with void before the stubbing of a property', () => {
    const stock = chaiFriendly.configs.recommendedFlat;
    const story = (start) => `import { willReturn } from 'givenly';
      ${start} willReturn(3).given(config).timeout;
      expect(users.find).to.have.been.called;`;

    expect(rulesBrokenBy(story(''), stock)).to.deep.equal(['chai-friendly/no-unused-expressions']);
    expect(rulesBrokenBy(story('void'), stock)).to.deep.equal([]);
  });
});
