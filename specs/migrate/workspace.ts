import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { node, ROOT } from '../support/processes.js';

/** A user's folder, outside any git work tree. */
export function workspaceOf(files: Record<string, string | Buffer>) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'givenly-migrate-')));
  const write = (file: string, content: string | Buffer) => {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), content);
  };
  for (const [file, content] of Object.entries({ 'package.json': '{}', ...files })) write(file, content);
  const env = { NODE_V8_COVERAGE: process.env.NODE_V8_COVERAGE ?? '' };
  const givenly = (...args: string[]) => node([`${ROOT}dist/migrate.js`, ...args], { cwd, env });
  return {
    cwd,
    write,
    givenly,
    migrate: (...args: string[]) => givenly('migrate', ...args),
    read: (file: string) => readFileSync(join(cwd, file), 'utf8'),
    remove: () => rmSync(cwd, { recursive: true, force: true }),
  };
}
