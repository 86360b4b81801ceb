import { resolved } from '../../src/language/intrinsics.js';
import { isThenable } from '../../src/language/reflection.js';
import { innermostUnder, runWithin } from '../../src/model/current-session.js';
import type { Session } from '../../src/model/session.js';
import { state } from '../../src/model/state.js';
import {
  checkSession,
  closeSession,
  explainFailure,
  finishSession,
  openSession,
} from '../../src/sessions/lifecycle.js';
import { settleAll } from '../../src/sessions/pending.js';
import { claimRunner, wrapOnce, type Runnable } from './test-function.js';

interface Test extends Runnable {
  readonly file?: string;
  readonly state?: string;
  readonly err?: unknown;
}

interface Suite {
  afterEach(title: string, hook: (this: Context) => void): void;
}

export interface Context {
  readonly currentTest: Test;
  /** The running hook. Its `error` fails the test without stopping the run. */
  readonly test: { readonly parent: Suite; error(error: unknown): void };
}

const TITLE = 'givenly';

/**
 * The verdict comes when the test's function ends, since mocha aborts the run if `afterEach` throws.
 * The undoing waits until the user's `afterEach` hooks have seen the calls.
 */
export function createRootHooks(): Record<'beforeAll' | 'beforeEach' | 'afterAll', (this: Context) => void> {
  let running: { session: Session; unwrap: () => void } | undefined;
  let isHooked = false;

  function afterEach(this: Context): void {
    if (!running) return;
    const { session, unwrap } = running;
    running = undefined;
    unwrap();
    try {
      // A timeout or an uncaught error did not pass through the wrapper; a failed hook or a skip leaves no error.
      finishSession(
        session,
        this.currentTest.state === 'passed' ? undefined : { error: this.currentTest.err },
      );
    } catch (fault) {
      this.test.error(fault);
    }
  }

  return {
    beforeAll(): void {
      const root = this.test.parent;
      isHooked = claimRunner(root) || isHooked;
      // Added now, so that it comes after the root hooks in the spec files.
      if (isHooked) root.afterEach(TITLE, afterEach);
    },
    beforeEach(): void {
      if (!isHooked) return;
      const test = this.currentTest;
      const session = openSession({ parent: innermostUnder(undefined), scoped: false, specFile: test.file });
      // After a timeout, mocha goes on in the async context of the test that timed out.
      state.context?.enterWith(session);
      running = { session, unwrap: wrapOnce(test, (run, args) => runChecked(session, run, args)) };
    },
    afterAll(): void {
      if (running) closeSession(running.session);
      settleAll(state.pending);
    },
  };
}

function runChecked(session: Session, run: (args: unknown[]) => unknown, [done]: unknown[]): unknown {
  const pass = (): void => checkSession(session);
  const fail = (error: unknown): never => {
    explainFailure(session, error);
    throw error;
  };
  let result: unknown;
  try {
    result = runWithin(session, () =>
      run(typeof done === 'function' ? [checkedDone(session, done as (error?: unknown) => void)] : []),
    );
  } catch (error) {
    fail(error);
  }
  if (done) return result;
  return isThenable(result) ? resolved(result).then(pass, fail) : pass();
}

function checkedDone(session: Session, done: (error?: unknown) => void): (error?: unknown) => void {
  return (error) => {
    let outcome = error;
    try {
      if (error) explainFailure(session, error);
      else checkSession(session);
    } catch (fault) {
      outcome = fault;
    }
    done(outcome);
  };
}

/**
 * The root hooks that open one session for each mocha test.
 *
 * @example
 * ```yaml
 * # .mocharc.yml
 * require: givenly/mocha
 * ```
 */
export const mochaHooks: Record<'beforeAll' | 'beforeEach' | 'afterAll', () => void> = createRootHooks();
