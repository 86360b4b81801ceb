import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support/processes.js';
import { projectOf } from '../support/project.js';

describe('a suite that the command has moved', function () {
  this.timeout(120_000);
  const project = projectOf('specs/migrate/fixtures');
  const files = readdirSync(`${ROOT}specs/migrate/fixtures/suites`);
  const read = (file) => readFileSync(join(project.cwd, 'suites', file), 'utf8');
  const migrate = () => project.run([`${ROOT}dist/migrate.js`, 'migrate', '--force', 'suites']);
  let [was, is, report]: any[] = []; // eslint-disable-line @typescript-eslint/no-explicit-any

  function verdictsIn(folder) {
    const suites = files
      .filter((file) => file.includes('.suite.'))
      .map((file) => join(project.cwd, folder, file));
    const { stdout, stderr } = project.run(['--import', 'tsx/esm', 'verdicts.js', ...suites]);
    expect(stderr).to.equal('');
    return JSON.parse(stdout);
  }

  before(() => {
    project.create();
    was = verdictsIn('suites');
    report = migrate();
    is = verdictsIn('suites');
  });

  it('passed before, and passes with no hook installed', () => {
    expect(was.none.failed).to.deep.equal({});
    expect(is.none.failed).to.deep.equal({});
    expect(is.none.passed).to.equal(was.none.passed).and.be.above(70);
  });

  it('fails in the same tests for each fault in its subject', () => {
    const failures = (verdicts) =>
      Object.entries(verdicts).map(([fault, { failed }]) => [fault, Object.keys(failed)]);
    expect(failures(is)).to.deep.equal(failures(was));
    expect(failures(was).filter(([, tests]) => tests.length === 0)).to.deep.equal([['none', []]]);
  });

  it('no longer needs the old libraries', () => {
    for (const file of files.filter((name) => name !== 'partly.suite.js'))
      expect(read(file), file).not.to.match(/from '(sinon|.*ts-mockito)'/);
  });

  it('is told what stays, at the lines where it now is', () => {
    const marked = read('partly.suite.js')
      .split('\n')
      .flatMap((line, index) =>
        line.includes('// stays: ') ? [[index + 1, line.split('// stays: ')[1]]] : [],
      );
    const listed = report.stdout.match(/^suites\/.*/gm);
    expect(listed).to.have.length(marked.length);
    marked.forEach(([line, reason], index) =>
      expect(listed[index]).to.contain(`partly.suite.js:${line}: `).and.contain(reason),
    );
    expect(read('partly.suite.js'))
      .to.contain("mockMethod(Calendar, 'today')")
      .and.contain('givenlyMock(Catalogue, {');
  });

  it('compiles, as it did before', () => {
    cpSync(`${ROOT}specs/migrate/fixtures/suites`, join(project.cwd, 'before'), { recursive: true });
    expect(project.run([project.bin('typescript', 'tsc')])).to.include({ output: '', status: 0 });
  });

  it('is not changed by a second run', () => {
    const texts = files.map(read);
    expect(migrate().stdout).to.contain('Moved 0 doubles in 0 files');
    expect(files.map(read)).to.deep.equal(texts);
  });
});
