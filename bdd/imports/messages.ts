import { cannotInstrument, IMPORT_SET_UPS } from '../../src/messages/misuse-of-doubles.js';
import type { MisuseError } from '../../src/model/errors.js';

/** A module in which the real thing would stay. */
export interface Miss {
  readonly file: string;
  readonly cause: 'early' | 'syntax' | 'Jest' | 'require' | 'fixed';
  /** The parser's complaint. */
  readonly fault?: string;
}

/** next/jest adds a config's patterns to its own, which go on ignoring every package. */
const UNDER_NEXT =
  "config.transformIgnorePatterns = ['/node_modules/(?!next/)'];   // under next/jest, on the config that it gives";
const HAND_OVER = "Hand a mock to your runner's own module mocking, or to the code as an argument";
const FACTORY =
  "jest.mock('./rates.js', () => ({ rateOf: require('givenly').mockFn() }));   // docs/module-recipes.md has each runner's way";

export function importsNotSetUp(word: string, obstacle: string | undefined): MisuseError {
  return obstacle
    ? cannotInstrument(
        `${word} cannot work in this run, as Node refused the set-up's hooks: ${obstacle}`,
        'Lift that restriction, or pass a mock in instead',
        'const rateOf = mockFn();',
      )
    : cannotInstrument(
        `${word} needs one line of set-up, beside the hook.`,
        "Add your runner's",
        ...IMPORT_SET_UPS,
      );
}

export function notExported(word: string, name: string): MisuseError {
  return cannotInstrument(
    `${word} got ${name}, which no module exports. It may be a method, a global, a bound copy or a local function, or its module may be one that the set-up does not reach, as a package that Jest does not transform can be.`,
    'Pass a named or default export, or replace the function where it is kept',
    `mockMethod(holder, '${name}');   // a method or a global`,
    "transformIgnorePatterns: ['/node_modules/(?!the-package/)']   // a package under Jest",
    UNDER_NEXT,
  );
}

export function missed(name: string, { file, cause, fault }: Miss): MisuseError {
  const start = `${name} cannot be replaced in ${file}`;
  switch (cause) {
    case 'early':
      return cannotInstrument(
        `${start}, which could not be rewritten: it did not pass through the set-up, or returned before its end.`,
        'The set-up must come before your own modules load, and cover each of them',
        'require: [tsx, givenly/modules, ./setup.ts]',
        "transform: { '\\\\.[cm]?[jt]sx?$': 'givenly/jest-transform' }   // keep your transformer, if you name one",
      );
    case 'syntax':
      return cannotInstrument(
        `${start}, which could not be rewritten: ${fault}.`,
        'The set-up reads standard JavaScript, so it must come after your compiler',
        'node --import tsx --import givenly/modules',
      );
    case 'Jest':
      return cannotInstrument(
        `${start}: under Jest's native ES modules, what is imported from CommonJS or from Node is a copy that nothing can change.`,
        'Hand a mock to Jest, and import the code afterwards',
        "jest.unstable_mockModule('node:os', () => ({ hostname: mockFn() }));",
        "const { host } = await import('./host.js');",
      );
    case 'require':
      return cannotInstrument(
        `${start}: that ES module was loaded by require(), and before Node 22.15 its imports then pass no hook.`,
        'Use a later Node, or import the module',
        "const invoice = await import('./invoice.js');",
      );
    case 'fixed':
      return cannotInstrument(
        `${start}, which imports it from a module that the set-up has not rewritten.`,
        ...UNREWRITTEN,
      );
  }
}

const UNREWRITTEN = [
  'Let the set-up reach that module',
  'require: [tsx, givenly/modules, ./setup.ts]   # mocha, node:test: before any file that imports it',
  "await import('the-package');   // an ES module that is required needs Node 22.15",
  "test: { server: { deps: { inline: ['the-package'] } } }   // Vitest's vm pools",
  "transformIgnorePatterns: ['/node_modules/(?!the-package/)']   // Jest",
  UNDER_NEXT,
] as const;

export function loadedAgain(name: string, file: string): MisuseError {
  return cannotInstrument(
    `${name} was mocked in an old copy of ${file}, and was never called. This test loaded that file again, and the new copy has the real function.`,
    'Reset first, then import what you mock, and the code under test last',
    'vi.resetModules();   // or jest.resetModules()',
    "mockImport((await import('./rates.js')).rateOf);",
    "const { bill } = await import('./invoice.js');",
  );
}

export function fixedExport(name: string): MisuseError {
  return cannotInstrument(
    `${name} cannot be replaced: its module has no such export, has frozen it, or is one that the set-up has not rewritten.`,
    HAND_OVER,
    FACTORY,
  );
}

export function readOnlyExport(word: string, name: string, file: string): MisuseError {
  return cannotInstrument(
    `${word} cannot replace ${name}: ${file} exports it in a frozen object.`,
    'Pass a mock in instead',
    `const ${name} = mockFn();`,
  );
}
