import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, run } from '../support/processes.js';
import { installed, projectOf } from '../support/project.js';
import { COUNTS, expectOutcomes, STORIES } from '../support/runners.js';

// One suite of stories under each runner and each way of loading its hook. scripts/test-versions.js runs this on other versions too.

const project = projectOf('specs/runners/fixtures');
const { write } = project;
const HOOK = './node_modules/givenly/dist/mocha.cjs';
const expectStories = (result, count) => expectOutcomes(result, 'strict', count);
const copyOf = (file, name) => write(name, readFileSync(join(project.cwd, file), 'utf8'));

function under(name, body) {
  const found = installed(name);
  if (found) describe(`${name} ${found.version}`, body);
}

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

  under('jest', () => {
    it('runs the stories, with concurrent tests beside the others or after them', () => {
      const setupFilesAfterEnv = [write('setup.cjs', "require('givenly/jest');"), 'givenly/jest'];
      expectStories(project.jest({ testMatch: ['**/stories.jest.cjs'], setupFilesAfterEnv }), STORIES);
    });

    it('explains a timeout, and shares its matchers and fake timers', () => {
      write(
        'late.other.cjs',
        "require('./timeouts.cjs')((ms, title, body) => it(title, body, ms), require('givenly'));",
      );
      write('native.other.cjs', "require('./native.cjs')({ it, expect }, jest, require('givenly'));");
      expectStories(project.jest({ testMatch: ['**/*.other.cjs'] }), 14);
    });

    it('stops the run under the hook of another runner', () => {
      for (const entry of ['mocha', 'node-test'])
        expect(() =>
          project.jest({ testMatch: ['**/stories.jest.cjs'], setupFilesAfterEnv: [`givenly/${entry}`] }),
        ).to.throw("setupFilesAfterEnv: ['givenly/jest']");
    });
  });

  under('vitest', () => {
    const sharedWorker = { isolate: false, fileParallelism: false };
    for (const [title, config] of Object.entries({
      'named in setupFiles, in a shared worker': () => sharedWorker,
      "imported by the user's setup file, in a shared worker": () => ({
        ...sharedWorker,
        setupFiles: [write('setup.js', "import 'givenly/vitest';")],
      }),
    })) {
      it(title, () => {
        const include = ['stories.vitest.js', copyOf('stories.vitest.js', 'second.vitest.js')];
        expectStories(project.vitest({ include, ...config() }), 2 * COUNTS.Vitest);
      });
    }

    it('explains a timeout, and shares its matchers, fake timers and chai', () => {
      const head = "import * as givenly from 'givenly'; import { expect, it, vi } from 'vitest';";
      write(
        'late.native.js',
        `${head} import late from './timeouts.cjs'; late((ms, title, body) => it(title, body, ms), givenly);`,
      );
      write(
        'own.native.js',
        `${head} import native from './native.cjs'; native({ it, expect }, vi, givenly);`,
      );
      expectStories(project.vitest({ include: ['*.native.js'] }), 16);
    });

    it('stops the run under the hook of another runner', () => {
      for (const entry of ['mocha', 'node-test', 'jest'])
        expect(() =>
          project.vitest({ include: ['stories.vitest.js'], setupFiles: [`givenly/${entry}`] }),
        ).to.throw("setupFiles: ['givenly/vitest']");
    });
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

  // These two run the lines that the manual gives, as it gives them.
  const byHand = () =>
    write(
      'by-hand.js',
      readFileSync(`${ROOT}docs/runners.md`, 'utf8').match(/```js\n(import \{ startSession[^]*?)```/)[1],
    );
  const twoSpecs = () =>
    ['a', 'b'].map((name) =>
      write(
        `${name}.spec.js`,
        `import { given, mock, then } from 'givenly';
      const users = mock('users');
      describe('${name}', () => {
        it('leaves a stubbing unused', () => { users.find(2); given(users.find(1)).willReturn('Ada'); });
        it('starts clean', () => then(users).shouldHaveNoInteractions());
        it('fails a verification', () => { users.find(2); then(users).should().find(1); });
      });`,
      ),
    );

  under('jasmine', () => {
    it('takes a helper file', () => {
      const { output } = project.run([project.bin('jasmine'), `--helper=${byHand()}`, ...twoSpecs()]);
      expect(output)
        .to.include('6 specs, 4 failures')
        .and.include('1 stubbing was never used')
        .and.match(/users\.find\(2\) +at a\.spec\.js/);
    });
  });

  under('bun', () => {
    const bun = (...args) => {
      const binaries = join(installed('bun').folder, '../@oven');
      const binary =
        readdirSync(binaries)
          .map((name) => join(binaries, name, 'bin/bun'))
          .find(existsSync) ?? project.bin('bun');
      return run(binary, ['test', ...args], { cwd: project.cwd });
    };

    it('takes a preloaded file', () =>
      expect(bun('--preload', byHand(), ...twoSpecs()).output)
        .to.match(/2 pass\n +4 fail/)
        .and.include('1 stubbing was never used')
        .and.include('got 2, wanted 1'));

    it('stops the run under the hook of another runner', () => {
      for (const entry of ['node-test', 'vitest'])
        expect(
          bun('--preload', write('other.js', `import 'givenly/${entry}';`), ...twoSpecs()).output,
        ).to.include('in a file given to --preload');
    });
  });
});
