import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Change } from '../migration.js';
import { folderWith } from '../project/git.js';

const HOOKS = {
  Vitest: "add 'givenly/vitest' to setupFiles in the Vitest configuration",
  Jest: "add 'givenly/jest' to setupFilesAfterEnv in the Jest configuration",
  mocha: 'add givenly/mocha to require in .mocharc, or pass --require givenly/mocha',
  'node:test': 'pass --import givenly/node-test to node --test',
};
type Runner = keyof typeof HOOKS;

const SIGNS: [Runner, RegExp][] = [
  ['Vitest', /\bvitest\b/],
  ['Jest', /\bjest\b/],
  ['mocha', /\b_?mocha\b/],
  ['node:test', /\bnode:test\b|\s--test\b/],
];

const COMPILER = 'node_modules/typescript/package.json';
const OLDEST_COMPILER = '5.4';

interface Manifest {
  version?: string;
  scripts?: Record<string, string>;
  dependencies?: object;
  devDependencies?: object;
}

/** The package's own first, then those of the workspace around it. */
function manifestsAbove(start: string): Manifest[] {
  const folder = folderWith('package.json', start);
  if (!folder) return [];
  const outer = dirname(folder) === folder ? [] : manifestsAbove(dirname(folder));
  return [manifestAt(join(folder, 'package.json')), ...outer];
}

function manifestAt(path: string): Manifest {
  try {
    return { ...(JSON.parse(readFileSync(path, 'utf8').trim()) as Manifest) };
  } catch {
    return {};
  }
}

/** The version of the TypeScript that compiles the moved specs, if it cannot read givenly's types. */
function oldCompilerOf(changes: readonly Change[]): string | undefined {
  const typed = changes.find(({ path }) => /\.[cm]?tsx?$/.test(path));
  const folder = typed && folderWith(COMPILER, dirname(typed.path));
  const version = folder && manifestAt(join(folder, COMPILER)).version;
  return version && version.localeCompare(OLDEST_COMPILER, 'en', { numeric: true }) < 0 ? version : undefined;
}

/** Goes by what the specs import, then by the test script, then by what is installed. */
function runnerOf(changes: readonly Change[], manifests: readonly Manifest[]): Runner | undefined {
  const imports = changes.flatMap(
    ({ text }) => text.match(/['"](vitest|node:test|@jest\/globals|mocha)['"]/g) ?? [],
  );
  const clues = manifests.flatMap(({ scripts, dependencies, devDependencies }) => [
    scripts?.test,
    Object.values(scripts ?? {}).join(' '),
    Object.keys({ ...dependencies, ...devDependencies })
      .filter((name) => /^(vitest|jest|mocha)$/.test(name))
      .join(' '),
  ]);
  return [imports.join(' '), ...clues]
    .map((clue) => SIGNS.find(([, sign]) => sign.test(clue ?? ''))?.[0])
    .find(Boolean);
}

export function nextSteps(changes: readonly Change[]): string {
  const manifests = manifestsAbove(dirname((changes[0] as Change).path));
  const runner = runnerOf(changes, manifests);
  const isInstalled = manifests.some(
    ({ dependencies, devDependencies }) => 'givenly' in { ...dependencies, ...devDependencies },
  );
  const oldCompiler = oldCompilerOf(changes);
  const steps = [
    ...(isInstalled ? [] : ['Install givenly: npm install --save-dev givenly']),
    ...(oldCompiler
      ? [
          `Upgrade TypeScript: givenly's types need ${OLDEST_COMPILER} or later, and the project has ${oldCompiler}.`,
        ]
      : []),
    'Run your formatter and the suite. The same tests should pass and fail as before, with no further set-up.',
    runner
      ? `Add the hook for ${runner}, which undoes each test's changes: ${HOOKS[runner]}.`
      : "Add the hook for your runner, which undoes each test's changes: givenly/mocha, givenly/jest, givenly/vitest or givenly/node-test.",
    "With the hook, call configure({ strictness: 'per-file' }) in a setup file. It reports only the stubbings that no test of a file uses.",
    ...(changes.some(({ before }) => /\bsinon\b/.test(before) && /[cC]alled(Once)?With/.test(before))
      ? [
          "calledWith, in sinon-chai too, now compares by givenly's equality. Unlike sinon's, it sees symbol keys that only the actual argument has: name them in what the test expects.",
        ]
      : []),
  ];
  return ['Next steps:', ...steps.map((step, index) => `  ${index + 1}. ${step}`)].join('\n');
}
