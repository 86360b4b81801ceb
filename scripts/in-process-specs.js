// The spec files that start no process and no compiler: those of `npm run test:quick`, and the only ones that can see a planted fault.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const STARTS_ONE =
  /^import (?!\{ ROOT \})[^;]*from '(?:[^']*\/processes\.js|node:child_process|typescript|playwright-core)'/m;

function startsProcesses(file) {
  if (file.endsWith('processes.ts') || !existsSync(file)) return false;
  const source = readFileSync(file, 'utf8');
  const imported = [...source.matchAll(/^(?:import|\}).* from '(\.[^']*)\.js';$/gm)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );
  return STARTS_ONE.test(source) || imported.some(startsProcesses);
}

export default readdirSync('specs', { recursive: true })
  .map((file) => join('specs', file))
  .filter((file) => file.endsWith('.spec.ts') && !file.includes('fixtures') && !startsProcesses(file))
  .sort();
