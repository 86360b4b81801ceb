import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { node, ROOT } from './processes.js';
import { inJestFormat, inMochaFormat, json } from './runners.js';

/** Where the runners are installed: scripts/test-versions.js names a folder that has other versions. */
const INSTALLED = process.env.INSTALLED ?? `${ROOT}.tmp`;

export function installed(name) {
  const folder = createRequire(join(INSTALLED, 'x.js'))
    .resolve.paths(name)
    .map((path) => join(path, name))
    .find((path) => {
      try {
        return readFileSync(join(path, 'package.json'));
      } catch {
        return false;
      }
    });
  return folder && { folder, ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
}

/** Stories about a package, if it is installed. */
export function under(name, body) {
  const found = installed(name);
  if (found) describe(`${name} ${found.version}`, body);
}

/** A user's project: a copy of the fixtures, with the built package in its node_modules. */
export function projectOf(fixtures, name = fixtures) {
  const cwd = join(INSTALLED, `project-${name.replace(/\W/g, '-')}`);
  const write = (file, text) => {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text);
    return `./${file}`;
  };
  const bin = (name, command = name) =>
    join(installed(name).folder, installed(name).bin[command] ?? installed(name).bin);
  const run = (args, env = {}) => node(args, { cwd, env });

  return {
    cwd,
    write,
    bin,
    run,
    create() {
      rmSync(cwd, { recursive: true, force: true });
      cpSync(ROOT + fixtures, cwd, { recursive: true });
      write('package.json', '{ "type": "module" }');
      for (const part of ['package.json', 'dist'])
        cpSync(ROOT + part, join(cwd, 'node_modules/givenly', part), { recursive: true });
    },
    mocha: (args, env = {}) =>
      inMochaFormat(run([bin('mocha'), '--no-config', '--reporter', 'json', ...args], env)),
    jest(config, ...args) {
      const full = { rootDir: cwd, transform: {}, setupFilesAfterEnv: ['givenly/jest'], ...config };
      return inJestFormat(
        run([bin('jest'), '--json', '--runInBand', '--config', JSON.stringify(full), ...args]),
      );
    },
    vitest(test, extra = '') {
      const config = `${extra.includes('givenly()') ? "import givenly from 'givenly/vite';" : ''}
        export default { test: ${JSON.stringify({ setupFiles: ['givenly/vitest'], ...test })}, ${extra} };`;
      const report = write('report.json', '');
      const { output } = run([
        bin('vitest'),
        'run',
        '--reporter=json',
        `--outputFile=${report}`,
        '--config',
        write('user.config.js', config),
      ]);
      return inJestFormat({ stdout: readFileSync(join(cwd, report), 'utf8'), stderr: output });
    },
    nodeTest(...args) {
      cpSync(`${ROOT}specs/runners/fixtures/node-test-reporter.js`, join(cwd, 'node-test-reporter.js'));
      const { stdout, stderr } = run(['--test', '--test-reporter=./node-test-reporter.js', ...args]);
      return { stderr, tests: json(stdout) };
    },
  };
}
