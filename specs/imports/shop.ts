import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/processes.js';
import { projectOf } from '../support/project.js';
import { expectOutcomes } from '../support/runners.js';

// The shop in fixtures/, and the stories about it, in each language and module format.

export const project = projectOf('specs/imports/fixtures');
export const { cwd, write } = project;
export const STORIES = 13;
export const HOOKS = [
  '--require',
  './node_modules/givenly/dist/modules.cjs',
  '--require',
  './node_modules/givenly/dist/mocha.cjs',
];
const FILES = [
  'stories.js',
  ...readdirSync(`${ROOT}specs/imports/fixtures/shop`).map((file) => `shop/${file}`),
];
export const read = (file) => readFileSync(join(cwd, file), 'utf8');
export const expectStories = (result) => expectOutcomes(result, 'strict', STORIES);

/** A copy of the stories in a folder of its own, in another language or module format. Gives its spec file. */
export function variant(
  name,
  { type = 'module', extension = 'js', compile = (source) => source, head = '' } = {},
) {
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

export const tsc = (source, fileName) =>
  ts.transpileModule(source, {
    fileName: fileName.replace(/js$/, 'ts'),
    compilerOptions: { module: 'commonjs', target: 'es2022', esModuleInterop: true, inlineSourceMap: true },
  }).outputText;

export function createShop() {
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
}

const BABEL = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
};
export const TRANSFORMERS = {
  'babel-jest': BABEL,
  'ts-jest': {
    transformer: 'ts-jest',
    diagnostics: false,
    tsconfig: { module: 'commonjs', target: 'es2022', esModuleInterop: true, isolatedModules: true },
  },
  '@swc/jest': { transformer: '@swc/jest' },
};
