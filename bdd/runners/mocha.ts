import { defineProperty } from '../../src/language/intrinsics.js';
import { enter } from '../../src/model/current-session.js';
import { featureState } from '../../src/model/features.js';
import type { Session, TestRun } from '../../src/model/session.js';
import { explainFailure, finishSession } from '../../src/sessions/lifecycle.js';
import { settleLeftovers } from '../../src/sessions/run.js';
import { refuseOtherRunners } from './detect.js';
import { wrongRunner } from './messages.js';
import { MochaFiles } from './mocha-files.js';
import { standByForGlobals } from './mocha-globals.js';
import { listenFirst, whenRunnerShows, type Runner, type Suite, type Test } from './mocha-runner.js';
import { runChecked } from './mocha-verdict.js';
import { isSharedBySource } from './own-lines.js';
import { claimRunner, openTest, wrapOnce } from './test-function.js';

// Sessions follow the runner's events, which cost far less than a `beforeEach` and an `afterEach` would.

/** None of these comes until all hooks of the test before it are over. */
const NEXT_STEPS = new Set(['test', 'suite', 'suite end']);

/** By root suite, which a program may run several times, each with a new runner. */
const trees = featureState(
  'mocha',
  new WeakMap<Suite, { readonly files: MochaFiles; isFollowed: boolean }>(),
);

function hookIn(this: { readonly test: Test }): void {
  let root = this.test.parent;
  while (root.parent) root = root.parent;
  const tree = trees.get(root) ?? { files: new MochaFiles(root), isFollowed: false };
  if (!trees.has(root))
    root.afterAll('givenly', () => {
      if (!tree.isFollowed) throw wrongRunner('givenly/mocha', 'mocha', 'mocha');
      settleLeftovers();
      tree.files.judgeTheRest();
    });
  trees.set(root, tree);
  whenRunnerShows(this.test, (runner) => {
    tree.isFollowed = true;
    if (claimRunner(runner)) follow(runner, tree.files);
  });
}

function follow(runner: Runner, files: MochaFiles): void {
  let running: { test: Test; session: Session; unwrap: () => void } | undefined;

  const start = (test: Test): void => {
    const isShared: TestRun['isShared'] = (line) => {
      const sources = files.testsOf(test.file).map(({ body }) => body);
      return isSharedBySource(line, test.body ?? '', sources);
    };
    const run = { file: files.of(test), hasBegun: false, isShared };
    const session = openTest(run, { isConcurrent: false });
    // After a timeout, mocha goes on in the async context of the test that timed out.
    enter(session);
    const unwrap = wrapOnce(test, (body, args) => {
      run.hasBegun = true;
      return runChecked(test, session, body, args);
    });
    running = { test, session, unwrap };
  };

  /** The undoing waits until the user's `afterEach` hooks have seen the calls. */
  const finish = (): void => {
    if (!running) return;
    const { test, session, unwrap } = running;
    running = undefined;
    unwrap();
    try {
      finishSession(session, test.state === 'passed' ? undefined : { error: undefined });
    } catch (fault) {
      runner.fail(test, fault);
    }
  };

  listenFirst(runner, (event, subject, error) => {
    if (event === 'fail' || event === 'retry') {
      // A timeout, an uncaught error and a hook's error do not pass through the wrapper.
      if (running && (subject === running.test || subject?.type === 'hook'))
        explainFailure(running.session, error);
    } else if (isNextStep(event, subject, running?.test)) finish();
    if (event === 'test' && subject && subject.state === undefined) start(subject);
  });
  if (runner.test) start(runner.test);
}

function isNextStep(event: string, subject: Test | undefined, running: Test | undefined): boolean {
  if (event === 'hook') return subject?.title.startsWith('"after all"') === true;
  if (event === 'pending') return subject !== running;
  // With --fail-hook-affected-tests, the tests that a hook has failed are announced before the `afterEach` hooks run.
  return NEXT_STEPS.has(event) && (event !== 'test' || subject?.state === undefined);
}

refuseOtherRunners('givenly/mocha', 'mocha');
const markAsTaken = standByForGlobals(hookIn);

/**
 * The root hooks that open one session for each mocha test.
 *
 * @example
 * ```yaml
 * # .mocharc.yml
 * require: givenly/mocha
 * ```
 */
export const mochaHooks: Record<'beforeAll' | 'beforeEach' | 'afterAll', () => void> = defineProperty(
  {
    get beforeAll() {
      markAsTaken();
      return hookIn;
    },
    beforeEach: hookIn,
    afterAll: settleLeftovers,
  },
  // There for set-ups that name each hook. mocha takes only what is enumerable, and would run it for every test.
  'beforeEach',
  { enumerable: false },
);
