// Builds dist/. With --sourcemap for measuring coverage; with --no-types for a quick run of some specs.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as esbuild from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const ENTRIES = Object.values(manifest.exports).flatMap(
  (entry) => entry.import?.default.replace(/^\.\/dist\/(.*)\.js$/, 'bdd/entries/$1.ts') ?? [],
);
const BUNDLED = ['deep-eql', 'loupe', 'acorn', 'cjs-module-lexer'];

/** In Jest's sandbox, each read of a global is a call into Node. */
const LOCAL_GLOBALS = 'const { Array, Boolean, Function, Map, Object, Proxy, Set, Symbol } = globalThis;';

const read = (file) => readFileSync(`dist/${file}`, 'utf8');
const built = (ending) => readdirSync('dist').filter((file) => file.endsWith(ending));
const withCommonJsPaths = (code) => code.replace(/(["']\.\/[\w-]+)\.js(?=["'])/g, '$1.cjs');

rmSync('dist', { recursive: true, force: true });

// The entry points share chunks, so each format has one copy of the engine.
await esbuild.build({
  entryPoints: [...ENTRIES, 'bdd/entries/loader-thread.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  external: ['node:*', ...Object.keys(manifest.peerDependencies)],
  sourcemap: process.argv.includes('--sourcemap'),
});

// esbuild splits only ES modules, so the CommonJS files are made from those.
for (const file of built('.js')) {
  const source = read(file);
  const { code } = await esbuild.transform(source, {
    format: 'cjs',
    platform: 'node',
    define: { 'import.meta.url': 'fileUrl' },
    // Nothing that a chunk exports is ever assigned to, and a getter would be paid for at each use.
    footer: file.startsWith('chunk-') ? 'module.exports = { ...module.exports };' : '',
    banner: `"use strict";${LOCAL_GLOBALS}${source.includes('import.meta.url') ? 'const fileUrl = require("node:url").pathToFileURL(__filename).href;' : ''}`,
  });
  // Vitest refuses to be required. A worker keeps a copy of it for in-source tests.
  const required = code.replace('require("vitest")', '(globalThis.__vitest_index__ ?? {})');
  writeFileSync(`dist/${file.replace(/js$/, 'cjs')}`, withCommonJsPaths(required));
}

const licences = BUNDLED.map((name) => {
  const places = createRequire(import.meta.url)
    .resolve.paths(name)
    .map((folder) => `${folder}/${name}/LICENSE`);
  return `## ${name}\n\n${readFileSync(places.find(existsSync), 'utf8')}`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.md', ['# Bundled packages\n', ...licences].join('\n'));

if (!process.argv.includes('--no-types')) {
  const tsup = await import('tsup');
  // The banner lets `using` compile whatever the user's `lib` is.
  const dts = { only: true, banner: '/// <reference lib="esnext.disposable" />' };
  await tsup.build({ entry: ENTRIES, format: 'esm', dts, config: false, silent: true });
  for (const file of built('.d.ts'))
    writeFileSync(`dist/${file.replace(/ts$/, 'cts')}`, withCommonJsPaths(read(file)));
}
