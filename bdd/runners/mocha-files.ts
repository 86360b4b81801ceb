import { normalizeFile } from '../../src/model/call-sites.js';
import type { SpecFile } from '../../src/model/session.js';
import { judgeSpecFiles, openSpecFile } from '../../src/sessions/spec-file.js';
import type { Suite, Test } from './mocha-runner.js';

type Name = string | undefined;

/** The spec files of one run. mocha puts them all in one tree, and runs the tests that have no suite first. */
export class MochaFiles {
  private readonly open = new Map<Name, SpecFile>();
  private readonly paths: ReadonlySet<string>;

  constructor(private readonly root: Suite) {
    this.paths = new Set([...root.tests, ...root.suites].map(({ file }) => normalizeFile(file ?? '')));
    const lastSuites = new Map(root.suites.map((suite) => [suite.file, suite]));
    for (const [name, suite] of lastSuites) suite.afterAll('givenly', () => this.judge([name]));
  }

  of({ file: name }: Test): SpecFile {
    const file = this.open.get(name) ?? openSpecFile(name, this.paths);
    this.open.set(name, file);
    return file;
  }

  /** For the files whose last suite did not run, or that have none. */
  judgeTheRest(): void {
    this.judge([...this.open.keys()]);
  }

  private judge(names: readonly Name[]): void {
    const ended = names.flatMap((name) => {
      const file = this.open.get(name);
      this.open.delete(name);
      return file ? { file, isWhole: this.hasPassedWhole(name) } : [];
    });
    judgeSpecFiles(ended);
  }

  /** What `.only` leaves out is gone from the tree before any hook runs. */
  private hasPassedWhole(name: Name): boolean {
    return !this.root.hasOnly() && this.testsOf(name).every(({ state }) => state === 'passed');
  }

  testsOf(name: Name): Test[] {
    const { root } = this;
    const tests = root.tests.filter(({ file }) => file === name);
    for (const suite of root.suites) if (suite.file === name) suite.eachTest((test) => tests.push(test));
    return tests;
  }
}
