import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import givenly from 'givenly/eslint';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SOURCE = ['src/**/*.ts', 'matchers/**/*.ts', 'bdd/**/*.ts', 'lint/**/*.ts', 'migrate/**/*.ts'];

/** The folders of src/. Each may import only those before it. */
const CORE = [
  'language',
  'model',
  'matching',
  'messages',
  'sessions',
  'calls',
  'doubles',
  'real-objects',
  'stubbing',
  'verification',
];

/** The folders of bdd/. Each may import only those before it. */
const FACADE = [
  'types',
  'options',
  'sessions',
  'stubbing',
  'doubles',
  'real-objects',
  'verification',
  'injection',
  'assertions',
  'runners',
  'imports',
  'module',
  'entries',
];

const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports go one way: see docs/architecture.md.',
});
const outside = ['specs', 'examples', 'bench', 'docs', 'scripts', 'dist', 'lint', 'migrate'];
const hostModules = {
  regex: '^(node:|chai$|sinon|mocha$|vitest$|jest|@jest/)',
  allowTypeImports: true,
  message: 'The main entry point runs in a browser, with no runner and no chai.',
};
const state = {
  regex: '(^|/)src/model/state\\.js$',
  message: 'Only the core touches its state. Ask it through a named function.',
};
// The core has folders of the same names, so this goes by how the path starts.
const laterThan = (folder) =>
  FACADE.slice(FACADE.indexOf(folder) + 1).map((later) => folders(later, `bdd/${later}`));
const inFacade = (folder) => [folders(...outside), ...laterThan(folder), state];
const restrict = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist', 'coverage', '.tmp'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  // Prettier breaks lines as it sees fit, and leaves no doubt about where a statement ends.
  { languageOptions: { globals: globals.node }, rules: { 'no-unexpected-multiline': 'off' } },
  {
    files: SOURCE,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 280],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
      // Handing functions around without their object is this library's job.
      '@typescript-eslint/unbound-method': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'CallExpression > MemberExpression.callee[object.name=/^(Object|Reflect|Array|Math|JSON|Number|Date|Promise)$/]',
          message: 'A test may have mocked this. Take it from src/language/intrinsics.ts.',
        },
      ],
    },
  },
  restrict(['src/**'], { regex: '.', message: 'Put this file in a folder of CORE.' }),
  CORE.map((folder, index) =>
    restrict(
      [`src/${folder}/**`],
      folders(...CORE.slice(index + 1), 'matchers', 'bdd', ...outside),
      hostModules,
    ),
  ),
  restrict(['matchers/**'], folders('bdd', ...outside), state, hostModules),
  restrict(['bdd/**'], { regex: '.', message: 'Put this file in a folder of FACADE.' }),
  FACADE.map((folder) => restrict([`bdd/${folder}/**`], ...inFacade(folder), hostModules)),
  restrict(['bdd/assertions/{chai-plugin,chai-plugin-for-node}.ts'], ...inFacade('assertions')),
  restrict(['bdd/runners/{vitest,node-test}.ts'], ...inFacade('runners')),
  // The set-up for imports runs before the tests, also on another thread, and loads none of the engine.
  restrict(['bdd/imports/set-up/**'], folders('src', 'matchers', ...outside), ...laterThan('imports')),
  restrict(['lint/**'], folders('src', 'matchers', 'bdd', ...outside.filter((name) => name !== 'lint'))),
  restrict(
    ['migrate/**'],
    folders('src', 'matchers', 'bdd', ...outside.filter((name) => name !== 'migrate')),
  ),
  { files: ['bdd/imports/set-up/**', 'lint/**', 'migrate/**'], rules: { 'no-restricted-syntax': 'off' } },
  {
    files: ['bdd/entries/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Program > :not(ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source])',
          message: 'An entry point only re-exports.',
        },
      ],
    },
  },
  restrict(['specs/**', 'examples/**', 'bench/**', 'docs/**'], {
    regex: '^(\\.\\./)+(src|matchers|bdd|lint|migrate|dist)/',
    message: 'Use a public entry point.',
  }),
  {
    files: ['specs/**', 'examples/**'],
    languageOptions: { globals: { ...globals.mocha, ...globals.jest } },
    rules: {
      // chai's assertions are property reads.
      '@typescript-eslint/no-unused-expressions': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  // A type spec's values are often there only for their types.
  { files: ['specs/types/fixtures/**'], rules: { '@typescript-eslint/no-unused-vars': 'off' } },
  // Type specs are compiled and never run, so they are no tests.
  {
    files: ['specs/**', 'examples/**'],
    ignores: ['specs/types/fixtures/**'],
    ...givenly.configs.recommended,
  },
  { files: ['**/*.cjs', '**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
