// What the set-up for imports and the hook add to a Vitest run whose spec files load real packages and mock nothing.
import { createProject, VITEST } from './project.js';
import { duration, fastest, printTable } from './report.js';

const FILES = 12;

/** Each spec file loads one of these modules, and so a mix of CommonJS and ES packages. */
const MODULES = {
  api: `import express from 'express'; import pino from 'pino';
    export const start = () => express().use((request, response) => pino().info(response));`,
  client: `import axios from 'axios'; import { DateTime } from 'luxon';
    export const start = () => axios.create({ headers: { date: DateTime.utc().toISO() } });`,
  store: `import knex from 'knex'; import Decimal from 'decimal.js'; import { map, of } from 'rxjs';
    export const start = () => of(knex).pipe(map(() => new Decimal(1)));`,
  files: `import { S3Client } from '@aws-sdk/client-s3'; import { join } from 'node:path';
    export const start = () => [S3Client, join('a', 'b')];`,
};

export function measureVitestStartUp() {
  const { write, run } = createProject('vitest-start-up');
  const names = Object.keys(MODULES);
  write('package.json', '{ "type": "module" }');
  for (const name of names) write(`${name}.ts`, MODULES[name]);
  for (let id = 0; id < FILES; id++)
    write(
      `part${id}.spec.ts`,
      `import { expect, it } from 'vitest'; import { start } from './${names[id % names.length]}.js';
      for (let test = 0; test < 10; test++) it('starts', () => expect(start()).toBeTruthy());`,
    );
  const hook = "test: { setupFiles: ['givenly/vitest'] }";
  const configs = {
    plain: 'export default {};',
    hook: `export default { ${hook} };`,
    both: `import givenly from 'givenly/vite'; export default { plugins: [givenly()], ${hook} };`,
  };
  const [plain, ...others] = fastest(
    Object.entries(configs).map(([name, config]) => {
      write(`${name}.config.js`, config);
      return () => run([VITEST, 'run', '--config', `${name}.config.js`], /120 passed/).nanoseconds;
    }),
  );
  printTable(
    ['Start-up under Vitest', 'neither', 'the hook', 'the hook and the set-up'],
    [[`${FILES} spec files`, duration(plain), ...others.map((each) => `${(each / plain).toFixed(2)} ×`)]],
  );
}
