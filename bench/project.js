import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const MOCHA = `${ROOT}node_modules/mocha/bin/mocha.js`;
export const JEST = `${ROOT}node_modules/jest/bin/jest.js`;
export const VITEST = `${ROOT}node_modules/vitest/vitest.mjs`;

/** A user's project under .tmp, with the built package in its node_modules. */
export function createProject(name) {
  const cwd = `${ROOT}.tmp/bench/${name}`;
  const write = (file, text) => {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text);
  };
  rmSync(cwd, { recursive: true, force: true });
  write('package.json', '{}');
  for (const part of ['package.json', 'dist'])
    cpSync(ROOT + part, join(cwd, 'node_modules/givenly', part), { recursive: true });

  /** Runs Node from start to exit. It must succeed, and print what is `expected`. */
  function run(args, expected) {
    const start = process.hrtime.bigint();
    const env = { ...process.env, NO_COLOR: '1' };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
    const nanoseconds = Number(process.hrtime.bigint() - start);
    if (status !== 0 || !expected.test(stdout + stderr))
      throw new Error(`node ${args.join(' ')} went wrong:\n${(stdout + stderr).slice(-3000)}`);
    return { nanoseconds, stdout };
  }

  return { cwd, write, run };
}
