import { join } from 'node:path';
import ts from 'typescript';
import { node } from '../support/processes.js';
import { installed, projectOf } from '../support/project.js';

// Every way in which a project can run its specs, with the set-up for imports and without it.

export const project = projectOf('specs/imports/fixtures');

const BABEL = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
};
const TS_JEST = {
  diagnostics: false,
  tsconfig: {
    module: 'commonjs',
    target: 'es2022',
    esModuleInterop: true,
    isolatedModules: true,
    allowJs: true,
  },
};

/** mocha looks for a package from its own folder, which is not in the project. */
const entry = (name) => join(project.cwd, `node_modules/givenly/dist/${name}.js`);

const mocha =
  (nodeFlags: string[] = []) =>
  ({ isOn, specs, setUpFile, flags }) => [
    ...nodeFlags,
    project.bin('mocha'),
    '--no-config',
    ...(isOn ? ['--require', entry('modules')] : []),
    ...[entry('mocha'), ...setUpFile].flatMap((file) => ['--require', file]),
    ...flags,
    ...specs,
  ];

const nodeTest = ({ isOn, specs, setUpFile, flags }) => [
  ...[...(isOn ? ['givenly/modules'] : []), 'givenly/node-test', ...setUpFile].flatMap((file) => [
    '--import',
    file,
  ]),
  '--test',
  '--test-reporter=spec',
  ...flags,
  ...specs,
];

const vitest =
  (options = {}) =>
  ({ isOn, specs, setUpFile, flags, write }) => {
    const test = { globals: true, include: specs, setupFiles: ['givenly/vitest', ...setUpFile], ...options };
    const plugins = isOn ? "[(await import('givenly/vite')).default()]" : '[]';
    write(
      'vitest.config.mjs',
      `export default { plugins: ${plugins}, server: { fs: { strict: false } }, test: ${JSON.stringify(test)} };`,
    );
    return [project.bin('vitest'), 'run', '--no-file-parallelism', ...flags];
  };

const jest =
  (transformer: string, options: object, nodeFlags: string[] = []) =>
  ({ isOn, specs, setUpFile, flags }) => {
    const config = {
      transform: {
        '\\.[cm]?[jt]sx?$': isOn
          ? ['givenly/jest-transform', { transformer, ...options }]
          : [transformer, options],
      },
      transformIgnorePatterns: ['/node_modules/(?!es-)'],
      setupFiles: setUpFile,
      setupFilesAfterEnv: ['givenly/jest'],
      testMatch: specs.map((spec) => `<rootDir>/${spec}`),
    };
    return [...nodeFlags, project.bin('jest'), '--runInBand', '--config', JSON.stringify(config), ...flags];
  };

const tsc = (importHelpers: boolean) => (source: string) =>
  ts.transpileModule(source, {
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
      importHelpers,
    },
  }).outputText;

const TS = { extension: 'ts' };
const COMMONJS = { type: 'commonjs' };

export const SET_UPS = {
  mocha: { runner: 'mocha', command: mocha() },
  'mocha with tsx, as ES modules': {
    runner: 'mocha',
    needs: 'tsx',
    ...TS,
    command: mocha(['--import', 'tsx/esm']),
  },
  'mocha with tsx, as CommonJS': {
    runner: 'mocha',
    needs: 'tsx',
    ...TS,
    ...COMMONJS,
    command: mocha(['--import', 'tsx']),
  },
  "mocha with tsc's output": { runner: 'mocha', ...COMMONJS, compile: tsc(false), command: mocha() },
  "mocha with tsc's output and tslib": {
    runner: 'mocha',
    needs: 'tslib',
    ...COMMONJS,
    compile: tsc(true),
    command: mocha(),
  },
  'node:test': { runner: 'node:test', command: nodeTest },
  ...(process.features.typescript && {
    'node:test with type stripping': { runner: 'node:test', ...TS, command: nodeTest },
  }),
  Vitest: { runner: 'vitest', ...TS, command: vitest() },
  'Vitest in threads that are shared': {
    runner: 'vitest',
    command: vitest({ pool: 'threads', isolate: false }),
  },
  'Vitest in vmThreads': { runner: 'vitest', command: vitest({ pool: 'vmThreads' }) },
  'Vitest in vmForks': { runner: 'vitest', ...TS, command: vitest({ pool: 'vmForks' }) },
  'Jest with Babel': {
    runner: 'jest',
    needs: '@babel/preset-env',
    ...TS,
    ...COMMONJS,
    command: jest('babel-jest', BABEL),
  },
  'Jest with ts-jest': {
    runner: 'jest',
    needs: 'ts-jest',
    ...TS,
    ...COMMONJS,
    command: jest('ts-jest', TS_JEST),
  },
  'Jest with swc': { runner: 'jest', needs: '@swc/jest', ...TS, ...COMMONJS, command: jest('@swc/jest', {}) },
  'Jest with native ES modules': {
    runner: 'jest',
    command: jest('babel-jest', {}, ['--experimental-vm-modules', '--no-warnings']),
  },
};

/** scripts/test-versions.js installs only runners, in a folder of their own. */
export function isAvailable(name: string): boolean {
  const { runner, needs } = SET_UPS[name];
  return [runner, needs].every((needed) => !needed || needed === 'node:test' || installed(needed));
}

/**
 * Writes a project in the set-up's language and format. Files named `.js` outside node_modules are ES modules,
 * which may become TypeScript or CommonJS. Those named `.spec.js` are run, after `set-up.js` if there is one.
 */
export function projectFor(name: string, files: Record<string, string>) {
  const { runner, command, type = 'module', extension = 'js', compile = (source) => source } = SET_UPS[name];
  const folder = name.replace(/\W+/g, '-');
  const write = (file, text) => project.write(`${folder}/${file}`, text);
  const isOwn = (file) => file.endsWith('.js') && !file.startsWith('node_modules/');
  const renamed = (file) => (isOwn(file) ? file.replace(/js$/, extension) : file);
  write('package.json', JSON.stringify({ type }));
  for (const [file, text] of Object.entries(files)) {
    const head =
      runner === 'node:test' && file.endsWith('.spec.js') ? "import { it } from 'node:test'; " : '';
    const source = head + text.replace(/('\.\.?\/[\w/-]+)\.js'/g, `$1.${extension}'`);
    write(renamed(file), isOwn(file) ? compile(source) : text);
  }
  const specs = Object.keys(files)
    .filter((file) => file.endsWith('.spec.js'))
    .map(renamed);
  const setUpFile = 'set-up.js' in files ? [`./${renamed('set-up.js')}`] : [];
  const cwd = join(project.cwd, folder);
  const args = (isOn = true, flags: string[] = []): string[] =>
    command({ isOn, specs, setUpFile, flags, write });
  return {
    cwd,
    write,
    args,
    run: (isOn = true, flags: string[] = [], env = {}) => node(args(isOn, flags), { cwd, env }),
  };
}
