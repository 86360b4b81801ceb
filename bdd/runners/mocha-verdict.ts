import { realSetImmediate, resolved } from '../../src/language/intrinsics.js';
import { isThenable } from '../../src/language/reflection.js';
import { runWithin } from '../../src/model/current-session.js';
import type { Session } from '../../src/model/session.js';
import { checkSession, explainFailure } from '../../src/sessions/lifecycle.js';
import type { Test } from './mocha-runner.js';

/** mocha reports a test as soon as its function ends, so that is when the verdict comes. */
export function runChecked(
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
