import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { node, ROOT } from '../../support/processes.js';
import * as dataStores from './data-stores.js';
import * as mappers from './mappers.js';
import { sourceOf } from './spellings.js';
import * as web from './web.js';

const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  module: 'nodenext',
  target: 'es2022',
  lib: ['es2023'],
  types: ['node'],
};

/** Writes out the table, and gives each line that the compiler judges wrongly, with what it said. */
export function misjudgedBy(compiler: string, isWide: boolean): string[] {
  const cwd = `${ROOT}.tmp/library-types`;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  const sources = new Map(
    Object.entries({ ...dataStores, ...mappers, ...web }).map(([name, library]) => [
      `${name}.ts`,
      sourceOf(library, isWide),
    ]),
  );
  for (const [file, source] of sources) writeFileSync(`${cwd}/${file}`, source);
  writeFileSync(`${cwd}/tsconfig.json`, JSON.stringify({ compilerOptions }));

  const { output, status } = node([`${compiler}/bin/tsc`, '--pretty', 'false'], {
    cwd,
    env: { NODE_V8_COVERAGE: '' },
  });
  const errors = output.split('\n').filter((line) => /^\S/.test(line));
  if (status !== 0 && errors.length === 0) throw new Error(`The compiler ended with ${status}: ${output}`);
  return errors.map((error) => {
    const [, file, line] = /^(.+?)\((\d+),/.exec(error) ?? [];
    const [own, next] =
      sources
        .get(file)
        ?.split('\n')
        .slice(Number(line) - 1) ?? [];
    return `${own === '// @ts-expect-error' ? next : own}\n  ${error}`;
  });
}
