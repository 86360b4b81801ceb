import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { defineConfig } from 'eslint/config';
import { Linter } from 'eslint';
import givenly from 'givenly/eslint';
import { ROOT } from '../support/processes.js';
import { fixed, importFor, lint, rulesBrokenBy } from './linting.js';

const read = (file) => readFileSync(ROOT + file, 'utf8');
const blocksIn = (text) =>
  [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, code]) => ({ language, code }));
const inTest = (code) => `${importFor(code)}\nit('runs', async () => {\n${code}});\n`;
const placesIn = (file, code) => lint(code).map(({ line, message }) => `${file}:${line} ${message}`);

const PAGE = read('docs/lint.md');

describe('the page on lint', () => {
  const sections = new Map(PAGE.split(/^## /m).map((text) => [text.split('\n')[0], text]));

  for (const [name, { meta }] of Object.entries(givenly.rules)) {
    it(`shows ${name} with a wrong and a right sample`, () => {
      const [wrong, right] = blocksIn(sections.get(name)).map(({ code }) => inTest(code));
      const rules = { [`givenly/${name}`]: 'error' };

      expect([...new Set(rulesBrokenBy(wrong, rules))]).to.deep.equal([name]);
      expect(rulesBrokenBy(right, rules)).to.deep.equal([]);
      const body = (code) => code.replace(/^[^]*\/\/ (Wrong|Right)/, '');
      expect(body(fixed(wrong, rules))).to.equal(body(meta.fixable ? right : wrong));
    });

    it(`says whether ${name} is recommended, and whether it fixes`, () => {
      const row = PAGE.split('\n').find((line) => line.startsWith(`| [\`${name}\`](#${name})`));
      const marks = row.split('|').slice(3, 5);
      expect(marks.map((cell) => cell.trim() === 'yes')).to.deep.equal([
        `givenly/${name}` in givenly.configs.recommended.rules,
        meta.fixable === 'code',
      ]);
    });
  }

  it('has configurations that work', () => {
    const spec = "import { mock, then } from 'givenly'; const users = mock(); then(users);";
    const found = blocksIn(PAGE)
      .filter(({ code }) => code.includes('export default'))
      .map(({ code }) => code.replace(/^import .*/gm, '').replace('export default', 'return'))
      .map((body) => new Function('defineConfig', 'givenly', body)(defineConfig, givenly))
      .map((config) => new Linter().verify(spec, config).map(({ ruleId }) => ruleId));

    expect(found).to.deep.equal([
      ['givenly/finish-verification'],
      ['givenly/require-mock-name', 'givenly/finish-verification'],
    ]);
  });
});

describe('the recommended rules find nothing', () => {
  const filesIn = (folder, kind) =>
    readdirSync(ROOT + folder, { recursive: true })
      .filter((file) => kind.test(file))
      .map((file) => `${folder}/${file}`);

  it("in the manual's samples", () => {
    const samples = ['README.md', ...filesIn('docs', /\.md$/)].flatMap((page) =>
      blocksIn(read(page))
        // A sample that is unfinished on purpose is followed by the failure that says so.
        .filter((_, index, blocks) => !blocks[index + 1]?.code.includes('this was unfinished'))
        .filter(
          ({ language, code }) =>
            language === 'ts' || (/^(js|typescript)$/.test(language) && /^import .*'givenly'/m.test(code)),
        )
        .map(({ code }) => [page, /^import /m.test(code) ? code : inTest(code)]),
    );
    expect(samples.length).to.be.above(30);
    expect(samples.flatMap(([page, code]) => placesIn(page, code))).to.deep.equal([]);
  });

  it('in the examples', () => {
    const files = filesIn('examples', /\.[cm]?[jt]s$/);
    expect(files.length).to.be.above(5);
    expect(files.flatMap((file) => placesIn(file, read(file)))).to.deep.equal([]);
  });
});
