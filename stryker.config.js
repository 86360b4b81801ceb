import specs from './scripts/in-process-specs.js';

export default {
  // Only specs that run in mocha's own process can see a planted fault. The hooks and imports are tested in child processes.
  mutate: ['{src,matchers,bdd}/**/*.ts', '!bdd/{runners,imports}/**'],
  specs: specs.filter((file) => !/^specs\/(docs|lint|migrate|package)\//.test(file)),
  plugins: ['./scripts/stryker-runner.js'],
  testRunner: 'specs',
  testRunnerNodeArgs: ['--import', 'tsx/esm'],
  buildCommand: 'node scripts/build.js --no-types',
  // A fault in code that runs only while the library loads would need a new process and every spec.
  ignoreStatic: true,
  disableTypeChecks: false,
  timeoutMS: 4000,
  // `specs` is our runner's option.
  warnings: { unknownOptions: false },
  concurrency: 2,
  tempDirName: '.tmp/stryker',
  ignorePatterns: ['.tmp', 'coverage', 'dist'],
  reporters: ['progress-append-only', 'clear-text', 'html', 'json'],
  clearTextReporter: { reportMutants: false, reportTests: false },
  htmlReporter: { fileName: '.tmp/mutation/index.html' },
  jsonReporter: { fileName: '.tmp/mutation/report.json' },
  thresholds: { break: 90 },
};
