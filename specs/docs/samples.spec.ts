import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import * as givenly from 'givenly';
import { node, ROOT } from '../support/processes.js';

const FOLDER = `${ROOT}.tmp/samples`;
const PAGES = [
  'README.md',
  ...readdirSync(`${ROOT}docs`)
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const read = (page) => readFileSync(ROOT + page, 'utf8');

const shopNames = [...read('docs/shop.ts').matchAll(/^export (interface|class|const|function) (\w+)/gm)].map(
  ([, kind, name]) => (kind === 'interface' ? `type ${name}` : name),
);
const IMPORTS = `import { expect } from 'chai';
import { ${Object.keys(givenly)} } from 'givenly';
import { ${shopNames} } from './shop.js';`;

/** A sample with imports is a whole file; any other is a test's body. A text block after it is how it must fail. */
const samples = PAGES.flatMap((page) => {
  const blocks = [...read(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
  return blocks.flatMap(([, language, code], index) => {
    if (language !== 'ts') return [];
    const [, next, failure] = blocks[index + 1] ?? [];
    const source = code.startsWith('import') ? code : `${IMPORTS}\nit('runs', async () => {\n${code}});\n`;
    return [
      {
        file: `${page.replace(/\W/g, '-')}-${index + 1}.spec.ts`,
        source,
        failure: next === 'text' ? failure.trim() : undefined,
      },
    ];
  });
});

const withoutPlaces = (message) => message?.replace(/ {3,}at \S+:\d+:\d+/g, ' at');

describe("the manual's samples", function () {
  this.timeout(120_000);

  before(() => {
    rmSync(FOLDER, { recursive: true, force: true });
    mkdirSync(FOLDER, { recursive: true });
    for (const file of ['docs/shop.ts', 'examples/setup.ts', 'examples/tsconfig.json'])
      cpSync(ROOT + file, join(FOLDER, file.split('/')[1]));
    for (const { file, source } of samples) writeFileSync(join(FOLDER, file), source);
    expect(samples.length).to.be.above(20);
  });

  it('compile', () =>
    expect(node(['node_modules/typescript/bin/tsc', '--project', FOLDER])).to.include({
      output: '',
      status: 0,
    }));

  it('pass as strict tests, or fail with the message that is shown', () => {
    const options = [
      '--no-config',
      '--node-option',
      'import=tsx/esm',
      '--require',
      './setup.ts',
      '--reporter',
      'json',
      '*.spec.ts',
    ];
    const { tests } = JSON.parse(
      node([`${ROOT}node_modules/mocha/bin/mocha.js`, ...options], { cwd: FOLDER }).stdout,
    );
    const outcomes = Object.fromEntries(
      tests.map(({ file, err }) => [file.slice(FOLDER.length + 1), withoutPlaces(err.message)]),
    );
    expect(outcomes).to.deep.equal(
      Object.fromEntries(samples.map(({ file, failure }) => [file, withoutPlaces(failure)])),
    );
  });
});

describe('the manual', () => {
  it('links only to pages and headings that exist', () => {
    const anchorsOf = (page) =>
      [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w ]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = PAGES.flatMap((page) =>
      [...read(page).matchAll(/\]\(([^)#:]+)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
        const target = join(dirname(page), path);
        return !existsSync(ROOT + target) || (anchor && !anchorsOf(target).includes(anchor));
      }),
    );
    expect(broken.map(([link]) => link)).to.deep.equal([]);
  });

  it('names every function and every error code', () => {
    const words = new Set(PAGES.map(read).join().match(/\w+/g));
    const codes = read('api/givenly.api.md').match(/(?<=')[A-Z_]{4,}(?=')/g);
    expect([...Object.keys(givenly), ...codes].filter((word) => !words.has(word))).to.deep.equal([]);
  });
});
