import { readFileSync, writeFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';

const ENTRIES = ['index', 'chai', 'mocha', 'vitest', 'jest', 'node-test'];
/** ESM-only, so they are bundled rather than depended on. */
const BUNDLED = ['deep-eql', 'loupe'];

const shared: Options = {
  entry: ENTRIES.map((name) => `bdd/entries/${name}.ts`),
  target: 'es2022',
  noExternal: BUNDLED,
  // One file loads faster than several. The entries can each carry the engine, as its state is global.
  splitting: false,
  // `node:test` has no name without its prefix.
  removeNodeProtocol: false,
  // So that `using` compiles whatever the user's `lib` is.
  dts: { banner: '/// <reference lib="esnext.disposable" />' },
};

function writeLicences(): Promise<void> {
  const licences = BUNDLED.map(
    (name) => `## ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
  );
  writeFileSync('dist/THIRD-PARTY-LICENSES.md', ['# Bundled packages\n', ...licences].join('\n'));
  return Promise.resolve();
}

export default defineConfig(({ sourcemap }) => [
  // `--sourcemap` is for measuring coverage, which adds up only over a single copy of the engine.
  { ...shared, format: 'esm', splitting: Boolean(sourcemap), onSuccess: writeLicences },
  {
    ...shared,
    format: 'cjs',
    noExternal: [...BUNDLED, 'vitest'],
    esbuildOptions(options): void {
      options.alias = { vitest: './bdd/runners/vitest-for-commonjs.ts' };
    },
  },
]);
