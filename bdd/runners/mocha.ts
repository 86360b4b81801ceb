import { realSetImmediate, resolved } from '../../src/language/intrinsics.js';
import { isThenable } from '../../src/language/reflection.js';
import { enter, runWithin } from '../../src/model/current-session.js';
import type { Session } from '../../src/model/session.js';
import { featureState } from '../../src/model/features.js';
import { state } from '../../src/model/state.js';
import { checkSession, closeSession, explainFailure, finishSession } from '../../src/sessions/lifecycle.js';
import { settleAll } from '../../src/sessions/pending.js';
import { refuseOtherRunners } from './detect.js';
import { standByForGlobals } from './mocha-globals.js';
import { claimRunner, openTest, wrapOnce, type Runnable } from './test-function.js';

interface Test extends Runnable {
  readonly file?: string;
  readonly state?: string;
  readonly err?: unknown;
}

interface Suite {
  /** mocha has no public way to put a hook before the others. */
  readonly _beforeEach?: { readonly fn: unknown }[];
  beforeEach(title: string, hook: (this: Context) => void): void;
  afterEach(title: string, hook: (this: Context) => void): void;
  afterAll(title: string, hook: (this: Context) => void): void;
}

interface Context {
  readonly currentTest: Test;
  /** The running hook. Its `error` fails the test without stopping the run. */
  readonly test: { readonly parent: Suite; error(error: unknown): void };
}

const TITLE = 'givenly';

// The verdict comes when the test's function ends, since mocha aborts the run if `afterEach` throws.
// The undoing waits until the user's `afterEach` hooks have seen the calls.

const current = featureState<{ running?: { test: Test; session: Session; unwrap: () => void } | undefined }>(
  'mocha',
  {},
);

/** Puts the session around every other hook, those of the spec files and of other plugins too. */
function beforeAll(this: Context): void {
  const root = this.test.parent;
  if (!claimRunner(root)) return;
  const hooks = root._beforeEach ?? [];
  if (!hooks.some(({ fn }) => fn === beforeEach)) root.beforeEach(TITLE, beforeEach);
  hooks.unshift(
    ...hooks.splice(
      hooks.findIndex(({ fn }) => fn === beforeEach),
      1,
    ),
  );
  root.afterEach(TITLE, afterEach);
  root.afterAll(TITLE, afterAll);
}

function beforeEach(this: Context): void {
  const test = this.currentTest;
  if (current.running?.test === test) return;
  const session = openTest(test.file, false);
  // After a timeout, mocha goes on in the async context of the test that timed out.
  enter(session);
  current.running = {
    test,
    session,
    unwrap: wrapOnce(test, (run, args) => runChecked(test, session, run, args)),
  };
}

function afterEach(this: Context): void {
  const { running } = current;
  if (!running) return;
  current.running = undefined;
  running.unwrap();
  try {
    // A timeout or an uncaught error did not pass through the wrapper; a failed hook or a skip leaves no error.
    finishSession(
      running.session,
      this.currentTest.state === 'passed' ? undefined : { error: this.currentTest.err },
    );
  } catch (fault) {
    this.test.error(fault);
  }
}

function afterAll(): void {
  if (current.running) closeSession(current.running.session);
  current.running = undefined;
  settleAll(state.pending);
}

function runChecked(
  test: Test,
  session: Session,
  run: (args: unknown[]) => unknown,
  [done]: unknown[],
): unknown {
  const pass = (): void => checkSession(session);
  const fail = (error: unknown): never => {
    explainFailure(session, error);
    throw error;
  };
  let result: unknown;
  try {
    result = runWithin(session, () =>
      run(typeof done === 'function' ? [checkedDone(test, session, done as (error?: unknown) => void)] : []),
    );
  } catch (error) {
    fail(error);
  }
  if (done) return result;
  return isThenable(result) ? resolved(result).then(pass, fail) : pass();
}

/** The code that calls `done` may go on to use a stubbing on its next line, so the verdict waits for it. */
function checkedDone(
  test: Test,
  session: Session,
  done: (error?: unknown) => void,
): (error?: unknown) => void {
  const check = (): void => {
    if (test.state === 'failed') return;
    let fault: unknown;
    try {
      checkSession(session);
    } catch (error) {
      fault = error;
    }
    done(fault);
  };
  return (error) => {
    if (!error) return void realSetImmediate(check);
    explainFailure(session, error);
    done(error);
  };
}

refuseOtherRunners('givenly/mocha', 'mocha');
const markAsTaken = standByForGlobals(beforeAll);

/**
 * The root hooks that open one session for each mocha test.
 *
 * @example
 * ```yaml
 * # .mocharc.yml
 * require: givenly/mocha
 * ```
 */
export const mochaHooks: Record<'beforeAll' | 'beforeEach' | 'afterAll', () => void> = {
  get beforeAll() {
    markAsTaken();
    return beforeAll;
  },
  beforeEach,
  afterAll,
};
