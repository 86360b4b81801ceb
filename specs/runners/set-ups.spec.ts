import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { projectOf, under } from '../support/project.js';
import { expectOutcomes, STORIES } from '../support/runners.js';

// One suite of stories under mocha and node:test, with each way of loading the hook. scripts/test-versions.js runs this on other versions too.

const project = projectOf('specs/runners/fixtures');
const { write } = project;
const HOOK = './node_modules/givenly/dist/mocha.cjs';
const expectStories = (result, count) => expectOutcomes(result, 'strict', count);
const copyOf = (file, name) => write(name, readFileSync(join(project.cwd, file), 'utf8'));

describe('set-ups', function () {
  this.timeout(180_000);
  before(project.create);

  under('mocha', () => {
    const setUp = () => write('setup.cjs', "require('givenly/mocha');");
    const twoFiles = () => ['stories.mocha.cjs', copyOf('stories.mocha.cjs', 'second.mocha.cjs')];

    for (const [title, args] of Object.entries({
      'required by mocha': () => ['--require', HOOK],
      'required in a setup file': () => ['--require', setUp()],
      'imported in a setup file, in parallel': () => [
        '--require',
        write('setup.js', "import 'givenly/mocha';"),
        '--parallel',
        '--jobs',
        '2',
      ],
      'given to --file': () => ['--file', setUp()],
    })) {
      it(title, () => expectStories(project.mocha([...args(), ...twoFiles()]), 2 * STORIES));
    }

    it('has the root hooks of an earlier plugin inside the session', () => {
      const plugin = write(
        'plugin.cjs',
        `const audit = (exports.audit = require('givenly').mockFn());
        exports.mochaHooks = { beforeEach: () => void audit(), afterEach: () => void audit() };`,
      );
      const spec = write(
        'audit.cjs',
        `for (const n of [1, 2]) it('PASS: ' + n, () => require('givenly').then(require('./plugin.cjs').audit).should()());`,
      );
      expectStories(project.mocha(['--require', plugin, '--require', HOOK, spec]), 2);
    });

    it('waits for the line after done()', () => {
      const spec = write(
        'done.cjs',
        `const { given, mock } = require('givenly');
        it('PASS: the subject calls back, then uses the stubbing', (done) => {
          const log = given(mock().write('saved')).willReturn(true).getMock();
          done();
          log.write('saved');
        });`,
      );
      expectStories(project.mocha(['--require', HOOK, spec, 'lifecycle.mocha.js']), 18);
    });

    it('explains a timeout', () => {
      const spec = write(
        'late.cjs',
        "require('./timeouts.cjs')((ms, title, body) => it(title, body).timeout(ms), require('givenly'));",
      );
      expectStories(project.mocha(['--require', HOOK, spec]), 3);
    });

    it('stops the run where it cannot hook in', () => {
      const spec = write('exports.cjs', "exports.test = () => void require('givenly').mock();");
      const { status, stderr } = project.run([
        project.bin('mocha'),
        '--no-config',
        '--ui',
        'exports',
        '--require',
        setUp(),
        spec,
      ]);
      expect(status).to.equal(1);
      expect(stderr).to.include('require: givenly/mocha');
    });

    for (const entry of ['node-test', 'jest', 'vitest']) {
      it(`stops the run under the hook of ${entry}`, () => {
        const args = [
          '--no-config',
          '--require',
          write('other.cjs', `require('givenly/${entry}');`),
          'stories.mocha.cjs',
        ];
        const { status, output } = project.run([project.bin('mocha'), ...args]);
        expect(status).to.equal(1);
        expect(output).to.include('require: givenly/mocha').and.not.include('passing');
      });
    }
  });

  under('chai', () => {
    it('takes the plugin', () => {
      const spec = write(
        'plugin.chai.js',
        `import * as loaded from 'chai'; import * as givenly from 'givenly'; import plugin from 'givenly/chai';
        const { expect, use } = loaded.default ?? loaded;
        use(plugin);
        const mailer = givenly.mock('mailer');
        mailer.send('ada');
        expect(mailer).to.have.been.calledOnceWith(givenly.anyString()).and.received('send');
        expect([1]).not.to.include(2).and.not.deep.equal([2]);
        expect(() => expect(mailer.send).to.have.been.calledWith('bob')).to.throw("got 'ada', wanted 'bob'");`,
      );
      expect(project.run([spec])).to.include({ output: '', status: 0 });
    });
  });

  describe('node:test', () => {
    it("keeps a subtest's hooks, and its parent's server, in the subtest's session", () => {
      const { tests, stderr } = project.nodeTest('--import', 'givenly/node-test', 'subtests.node-test.js');
      expectStories({ tests: tests.filter(({ title }) => !title.startsWith('PARENT')), stderr }, 12);
    });

    it('explains a timeout', () => {
      const spec = write(
        'late.js',
        `import 'givenly/node-test'; import { it } from 'node:test'; import * as givenly from 'givenly'; import late from './timeouts.cjs';
        const alive = setInterval(() => {}, 10);
        late((timeout, title, body) => it(title, { timeout }, body), givenly);
        it('PASS: the last', () => clearInterval(alive));`,
      );
      const { output } = project.run(['--test', '--test-reporter=spec', spec]);
      expect(output)
        .to.match(/timed out[^]*Hint from givenly[^]*got 2, wanted 1/)
        .and.match(/pass 2\n/)
        .and.include('1 stubbing was never used');
    });

    for (const [kind, start] of Object.entries({
      fork: (file, execArgv) =>
        `(await import('node:child_process')).fork('${file}', { execArgv: ${execArgv} })`,
      worker: (file, execArgv) =>
        `new (await import('node:worker_threads')).Worker('${file}', { execArgv: ${execArgv} }).on('error', () => {})`,
    })) {
      const outputOf = (file, execArgv = "['--import', 'givenly/node-test']") =>
        project.run([write('parent.js', start(file, execArgv))]).stdout;

      it(`starts no run in a ${kind} that has inherited the flag`, () => {
        const job = write(
          'job.js',
          `import { writeSync } from 'node:fs';
          process.on('exit', (code) => writeSync(1, 'ended with ' + code));
          setTimeout(() => { throw new Error('out of paper'); });`,
        );
        expect(outputOf(job)).to.equal(outputOf(job, '[]')).and.equal('ended with 1');
      });

      for (const [first, declare] of Object.entries({
        test: 'forgetful()',
        suite: "describe('mail', () => void forgetful())",
        hook: "beforeEach(() => stub()); it('sends', () => {})",
      }))
        it(`checks the tests of a ${kind} that begins with a ${first}`, () => {
          const spec = write(
            'forked.js',
            `import { beforeEach, describe, it } from 'node:test'; import { given, mock } from 'givenly';
            const stub = () => void given(mock('mailer').send()).willReturn(true);
            const forgetful = () => it('sends', () => stub());
            ${declare}; it('saves', () => stub());`,
          );
          expect(outputOf(spec))
            .to.match(/ fail 2\n/)
            .and.include('never used');
        });
    }

    it("fails the run under mocha's hook", () => {
      const spec = write(
        'wrong.js',
        "import 'givenly/mocha'; import { it } from 'node:test'; import { mock } from 'givenly'; it('mocks', () => void mock());",
      );
      const { status, output } = project.run(['--test', spec]);
      expect(status).to.equal(1);
      expect(output).to.include("import 'givenly/node-test'");
    });
  });
});
