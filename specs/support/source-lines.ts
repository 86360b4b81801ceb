import { createRequire } from 'node:module';
import { expect } from 'chai';
import { transformSync } from 'esbuild';

// A spec and its subject whose compiled lines differ from the source's, and the ways to run them.

const tool = createRequire(import.meta.url).resolve;

/** Every compiler drops these lines. */
const TYPES = `type Unused =\n${"  | 'line'\n".repeat(20)};\n`;
const SHOP = `${TYPES}
export function greet(users: any, id: number): string {
  return 'Hello, ' + users.find(id); // CALL
}`;
const SPEC = `import { given, mock, then } from 'givenly';
import { greet } from './shop.js';
${TYPES}
it('verifies', () => {
  const users: any = mock('users');
  greet(users, 1);
  then(users).should().find(2); // VERIFICATION
});
${TYPES.replace('Unused', 'Other')}
it('leaves a stubbing unused', async () => {
  const users: any = await Promise.resolve(mock('users'));
  given(users.find(3)).willReturn('Ada'); // UNUSED
});
it('misses a stubbing', () => {
  const users: any = mock('users');
  given(users.find(4)).willReturn('Ada'); // MISSED
  greet(users, 5);
});`;

const lineOf = (text, mark) => text.split('\n').findIndex((line) => line.endsWith(mark)) + 1;

export function expectSourceLines({ output }) {
  const inShop = `\\S*shop\\.ts:${lineOf(SHOP, 'CALL')}:`;
  const inSpec = (mark) => `\\S*lines\\.spec\\.ts:${lineOf(SPEC, mark)}:`;
  for (const pattern of [
    `users\\.find\\(1\\) +at ${inShop}`,
    `got 1, wanted 2(?:(?!\\.[jt]s:\\d)[^])*?\\n\\s+(?:at|❯) (?:[^(\\n]*\\()?${inSpec('VERIFICATION')}`,
    `users\\.find\\(3\\) +at ${inSpec('UNUSED')}`,
    `users\\.find\\(5\\) +at ${inShop}\\d+\\s+Stubbed:\\s+users\\.find\\(4\\) +at ${inSpec('MISSED')}`,
  ])
    expect(output, output).to.match(new RegExp(pattern));
}

export const JEST_TRANSFORMERS = {
  babel: [
    'babel-jest',
    {
      presets: [
        [tool('@babel/preset-env'), { targets: { node: 'current' } }],
        tool('@babel/preset-typescript'),
      ],
    },
  ],
  'ts-jest': [
    tool('ts-jest'),
    { diagnostics: false, tsconfig: { module: 'commonjs', target: 'es2016', isolatedModules: true } },
  ],
  swc: [tool('@swc/jest'), { module: { type: 'commonjs' } }],
};

export function sourceLinesIn(project) {
  const write = (folder, head = '', type = 'module') => {
    project.write(`${folder}/package.json`, JSON.stringify({ type }));
    for (const [name, text] of [
      ['shop', SHOP],
      ['lines.spec', head + SPEC],
    ]) {
      project.write(`${folder}/${name}.ts`, text);
      const options = { loader: 'ts', sourcemap: 'inline', sourcefile: `${name}.ts` } as const;
      if (folder.endsWith('compiled'))
        project.write(`${folder}/${name}.js`, transformSync(text, options).code);
    }
  };
  const LOADERS = {
    tsx: { flags: ['--import', tool('tsx').replace(/^/, 'file://')], ending: 'ts' },
    compiled: { flags: ['--enable-source-maps'], ending: 'js' },
  };
  const importsFlags = (withImports) => (withImports ? ['--import', 'givenly/modules'] : []);

  return {
    jest([transformer, options], withImports) {
      write('jest', '', 'commonjs');
      const config = {
        roots: ['jest'],
        moduleNameMapper: { '^\\./shop\\.js$': './shop.ts' },
        transform: {
          '\\.ts$': withImports
            ? ['givenly/jest-transform', { transformer, ...options }]
            : [transformer, options],
        },
        setupFilesAfterEnv: ['givenly/jest'],
      };
      return project.run([project.bin('jest'), '--runInBand', '--config', JSON.stringify(config)]);
    },
    vitest(pool, withImports) {
      write('vitest');
      const test = { include: ['vitest/*.spec.ts'], pool, globals: true, setupFiles: ['givenly/vitest'] };
      const config = `import givenly from 'givenly/vite';
        export default { test: ${JSON.stringify(test)}, plugins: [${withImports ? 'givenly()' : ''}] };`;
      return project.run([
        project.bin('vitest'),
        'run',
        '--config',
        project.write('lines.config.js', config),
      ]);
    },
    mocha(loader, withImports) {
      const { flags, ending } = LOADERS[loader];
      write(`mocha-${loader}`);
      const hook = ['--require', './node_modules/givenly/dist/mocha.js'];
      const spec = `mocha-${loader}/lines.spec.${ending}`;
      return project.run([
        ...flags,
        ...importsFlags(withImports),
        project.bin('mocha'),
        '--no-config',
        ...hook,
        spec,
      ]);
    },
    nodeTest(loader, withImports) {
      const { flags, ending } = LOADERS[loader];
      write(`node-${loader}`, "import 'givenly/node-test'; import { it } from 'node:test'; ");
      const spec = `node-${loader}/lines.spec.${ending}`;
      return project.run([...flags, ...importsFlags(withImports), '--test', '--test-reporter=spec', spec]);
    },
  };
}
