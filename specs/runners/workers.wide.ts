import { expect } from 'chai';
import { projectOf } from '../support/project.js';
import { underEachRunner } from '../support/spec-files.js';

const project = projectOf('specs/runners/fixtures', 'workers');

const WORKERS = {
  Jest: [['--runInBand=false', '--maxWorkers=2', '--no-cache']],
  Vitest: ['threads', 'vmThreads'].map((pool) => [`--pool=${pool}`, '--isolate', '--maxWorkers=2']),
};

const fileWith = (name) => `
  configure({ strictness: 'per-file' });
  const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
  const withAda = () => {
    const users = mock('users');
    given(users.find('dead in ${name}')).willReturn('Bob');
    given(users.find('ada')).willReturn('Ada');
    return users;
  };
  it.concurrent('needs no user', async () => void (await pause().then(withAda)));
  it.concurrent('needs Ada', async () => void (await pause().then(withAda)).find('ada'));
  it.each(['ada', 'eve'])('looks for %s', (id) => {
    const users = mock('users');
    given(users.find('ada')).willReturn('Ada');
    users.find(id);
  });
  it.todo('finds nobody');`;

describe("'per-file' with workers, concurrent tests and tables", function () {
  this.timeout(180_000);
  before(project.create);

  underEachRunner(project, (run, name) => {
    const files = { a: fileWith('a'), b: fileWith('b') };

    for (const args of WORKERS[name] ?? []) {
      it(`names the dead line of each file: ${args.join(' ')}`, () => {
        const { output, status } = run(files, args);
        const reported = output.match(/(?<=^\s*users\.find\(')[^']*(?='\) +at)/gm);
        expect(reported?.sort(), output).to.deep.equal(['dead in a', 'dead in b']);
        expect(status).to.equal(1);
      });
    }

    if (WORKERS[name])
      it('excuses the line of a table when a filter picks one row', () => {
        const { output, status } = run(files, ['-t', 'looks for eve']);
        expect(status, output).to.equal(0);
      });
  });
});
