// What the set-up for `mockImport` adds to a mocha run that loads 500 project files and express.
import { rmSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { createProject, MOCHA } from './project.js';
import { duration, fastest, printTable } from './report.js';

const FILES = 500;

/** About 1 kB: a constant, six functions and a class. File n imports files 2n and 2n + 1. */
function sourceOf(id, extension) {
  const children = [2 * id, 2 * id + 1].filter((child) => child <= FILES);
  const functions = ['price', 'tax', 'weight', 'stock', 'rank', 'fee'].map(
    (name) => `export function ${name}${id}(lines) {
      const known = lines.filter((line) => line.${name} !== undefined);
      return known.reduce((sum, line) => sum + line.${name} * RATE, 0);
    }`,
  );
  return `${children.map((child) => `import { total${child} } from './part${child}.${extension}';`).join('\n')}
    const RATE = ${id};
    ${functions.join('\n')}
    export class Part${id} { lines = []; add(line) { this.lines.push(line); return this; } }
    export const total${id} = (lines) => price${id}(lines)${children.map((child) => ` + total${child}(lines)`).join('')};`;
}

const KINDS = {
  'ES modules': { extension: 'mjs', format: 'esm', flags: [] },
  CommonJS: { extension: 'cjs', format: 'cjs', flags: [] },
  'TypeScript, by tsx': { extension: 'mts', format: 'esm', flags: ['--import', 'tsx/esm'] },
};

export function measureStartUp() {
  const { cwd, write, run } = createProject('start-up');
  const rows = Object.entries(KINDS).map(([kind, { extension, format, flags }]) => {
    const add = (name, source) => write(`${name}.${extension}`, transformSync(source, { format }).code);
    for (let id = 1; id <= FILES; id++) add(`part${id}`, sourceOf(id, extension));
    add(
      'spec',
      `import assert from 'node:assert'; import express from 'express'; import { total1 } from './part1.${extension}';
      it('loads', () => assert(express() && total1([{ price: 1 }]) > 0));`,
    );
    const mocha = [...flags, MOCHA, '--no-config', '--require', './node_modules/givenly/dist/mocha.js'];
    const time = (...setUp) => run([...mocha, ...setUp, `spec.${extension}`], /1 passing/).nanoseconds;
    const withSetUp = () => time('--require', './node_modules/givenly/dist/modules.js');
    const withNoCache = () => (
      rmSync(`${cwd}/node_modules/.cache`, { recursive: true, force: true }),
      withSetUp()
    );
    const [plain, first, later] = fastest([time, withNoCache, withSetUp]);
    return [kind, duration(plain), ...[later, first].map((each) => `${(each / plain).toFixed(2)} ×`)];
  });
  printTable(['Start-up', 'no set-up', 'with it', 'its first run'], rows);
}
