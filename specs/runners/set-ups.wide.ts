import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, run } from '../support/processes.js';
import { installed, projectOf, under } from '../support/project.js';
import { COUNTS, expectOutcomes, STORIES } from '../support/runners.js';

// The set-ups of the runners that are slow to start. scripts/test-versions.js runs this on other versions too.

const project = projectOf('specs/runners/fixtures', 'wide-set-ups');
const { write } = project;
const expectStories = (result, count) => expectOutcomes(result, 'strict', count);
const copyOf = (file, name) => write(name, readFileSync(join(project.cwd, file), 'utf8'));

describe('further set-ups', function () {
  this.timeout(180_000);
  before(project.create);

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
