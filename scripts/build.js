// Builds dist/. With --sourcemap for measuring coverage; with --no-types for a quick run of some specs.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const ENTRIES = Object.fromEntries(
  Object.values(manifest.exports)
    .flatMap((entry) => entry.import?.default.replace(/^\.\/dist\/(.*)\.js$/, '$1') ?? [])
    .map((name) => [name, name === 'eslint' ? 'lint/index.ts' : `bdd/entries/${name}.ts`]),
);
/** Files in bdd/entries that givenly loads by itself. */
const INTERNAL = Object.fromEntries(
  readdirSync('bdd/entries')
    .map((file) => file.replace(/\.ts$/, ''))
    .filter((name) => !(name in ENTRIES))
    .map((name) => [name, `bdd/entries/${name}.ts`]),
);
const COMMON = {
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
  sourcemap: process.argv.includes('--sourcemap'),
};

/** In Jest's sandbox, each read of a global is a call into Node. */
const LOCAL_GLOBALS = 'const { Array, Boolean, Function, Map, Object, Proxy, Set, Symbol } = globalThis;';

const FOOTERS = {
  // Nothing that a chunk exports is ever assigned to, and a getter would be paid for at each use.
  chunk: 'module.exports = { ...module.exports };',
  // ESLint knows a plugin by its identity, so `require` must give the object that its configurations name.
  eslint:
    'module.exports = module.exports.default; Object.defineProperty(module.exports, "default", { value: module.exports });',
};

const read = (file) => readFileSync(`dist/${file}`, 'utf8');
const built = (ending) => readdirSync('dist').filter((file) => file.endsWith(ending));
// Not the paths in a message's example.
const withCommonJsPaths = (code) =>
  code.replace(/(?<=["']\.\/)([\w-]+)\.js(?=["'])/g, (file, name) =>
    existsSync(`dist/${file}`) || existsSync(`dist/${name}.d.ts`) ? `${name}.cjs` : file,
  );

rmSync('dist', { recursive: true, force: true });

// The entry points share chunks, so each format has one copy of the engine.
const library = await esbuild.build({
  ...COMMON,
  entryPoints: { ...ENTRIES, ...INTERNAL },
  splitting: true,
  external: ['node:*', ...Object.keys(manifest.peerDependencies)],
});

// esbuild splits only ES modules, so the CommonJS files are made from those.
for (const file of built('.js')) {
  const source = read(file);
  const { code } = await esbuild.transform(source, {
    format: 'cjs',
    platform: 'node',
    define: { 'import.meta.url': 'fileUrl' },
    footer: FOOTERS[file.replace(/-.*|\.js$/, '')] ?? '',
    banner: `"use strict";${LOCAL_GLOBALS}${source.includes('import.meta.url') ? 'const fileUrl = require("node:url").pathToFileURL(__filename).href;' : ''}`,
  });
  // Vitest refuses to be required. A worker keeps a copy of it for in-source tests.
  const required = code.replace('require("vitest")', '(globalThis.__vitest_index__ ?? {})');
  writeFileSync(`dist/${file.replace(/js$/, 'cjs')}`, withCommonJsPaths(required));
}

// The command is one file, which nothing else loads. The CommonJS packages in it need a `require`.
const command = await esbuild.build({
  ...COMMON,
  entryPoints: { migrate: 'migrate/main.ts' },
  platform: 'node',
  banner: {
    js: "#!/usr/bin/env node\nimport { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
  },
});

const bundled = [library, command]
  .flatMap(({ metafile }) => Object.keys(metafile.inputs))
  .flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
const licences = [...new Set(bundled)].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${folder} is bundled, and has no licence file to ship.`);
  return `## ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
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
