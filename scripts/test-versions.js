// Runs the specs that depend on a runner, on chai or on the compiler against the oldest and the newest supported versions.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Jest's own packages take any later minor of each other, so the one that runs the tests is held back too. */
const jest = (version) => [`jest@${version}`, `jest-circus@${version}`];
const SETS = {
  oldest: [
    'mocha@9.0.0',
    ...jest('29.0.0'),
    'vitest@3.0.0',
    'chai@4.3.0',
    'sinon-chai@3.7.0',
    'typescript@5.4.2',
  ],
  // Each of these works unlike both its neighbours.
  between: [...jest('30.0.0'), 'vitest@4.0', 'chai@5.0.0', 'sinon-chai@4'],
  newest: ['mocha', 'jest', 'vitest', 'chai', 'sinon-chai', 'jasmine', 'bun'].map((name) => `${name}@latest`),
};

const folder = mkdtempSync(join(tmpdir(), 'givenly-versions-'));
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SETS);
try {
  for (const name of names) {
    const cwd = join(folder, name);
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
    // The package itself is installed too, so that npm holds its peer ranges against each set.
    const tarball = execFileSync('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', cwd], {
      encoding: 'utf8',
    });
    const packages = [...SETS[name], `./${tarball.trim().split('\n').at(-1)}`];
    execFileSync(
      'npm',
      ['install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', ...packages],
      { cwd, stdio: 'inherit' },
    );
    // Vitest 3.0 loads no set-up file from above a project's root, and each project has a copy of its own.
    rmSync(join(cwd, 'node_modules/givenly'), { recursive: true });
    const specs = [
      'specs/runners/set-ups.spec.ts',
      'specs/runners/set-ups.wide.ts',
      'specs/runners/per-file.spec.ts',
      'specs/runners/alongside.spec.ts',
      'specs/runners/source-lines.spec.ts',
      'specs/types/projects.spec.ts',
      'specs/imports/runners.spec.ts',
      'specs/imports/generated.spec.ts',
      'specs/imports/boundaries.spec.ts',
    ];
    execFileSync('npx', ['mocha', '--no-config', '--node-option', 'import=tsx/esm', ...specs], {
      env: { ...process.env, INSTALLED: cwd },
      stdio: 'inherit',
    });
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
