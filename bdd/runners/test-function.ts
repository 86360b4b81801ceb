import { apply, defineProperty } from '../../src/language/intrinsics.js';
import { isPromise } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import { innermostUnder, needsContext, runWithin } from '../../src/model/current-session.js';
import type { Session } from '../../src/model/session.js';
import { featureState } from '../../src/model/features.js';
import { finishSession, openSession } from '../../src/sessions/lifecycle.js';

export interface Runnable {
  fn?: AnyFunction | undefined;
}

/** Replaces a test's function for its next run. Runners tell a `done` callback by the arity, so that is kept. */
export function wrapOnce(
  test: Runnable,
  around: (run: (args: unknown[]) => unknown, args: unknown[]) => unknown,
): () => void {
  const original = test.fn;
  const unwrap = (): void => void (test.fn = original);
  if (!original) return unwrap;
  function wrapped(this: unknown, ...args: unknown[]): unknown {
    // At once, because a retry copies the test before any hook has run.
    unwrap();
    return around((actual) => apply(original as AnyFunction, this, actual) as unknown, args);
  }
  test.fn = defineProperty(wrapped, 'length', { value: original.length });
  return unwrap;
}

/** Gives the test's code, and all that it starts, the session as its async context, if it needs one. */
export function runTestWithin(test: Runnable, session: Session): (() => void) | undefined {
  return needsContext(session) ? wrapOnce(test, (run, args) => runTest(session, () => run(args))) : undefined;
}

/** The hooks that follow the test's function may have no context. */
export function runTest(session: Session, body: () => unknown): unknown {
  const result = runWithin(session, body);
  const leave = (): void => void (session.hasContext = false);
  if (session.hasContext && isPromise(result)) result.then(leave, leave);
  return result;
}

/** Opens the session of a test. Only `parent`, or a session that was started by hand, can be around it. */
export function openTest(
  specFile: string | undefined,
  isConcurrent: boolean,
  parent?: Session,
  isInBackground = false,
): Session {
  return openSession({
    parent: innermostUnder(parent, false),
    scoped: isConcurrent,
    isTest: true,
    isInBackground,
    specFile,
  });
}

/** Ends the session of a test that has failed. Gives its error, which may be mere text, with any hint. */
export function finishFailedTest(session: Session, error: unknown): unknown {
  const boxed = typeof error === 'string' ? { message: error } : undefined;
  finishSession(session, { error: boxed ?? error });
  return boxed ? boxed.message : error;
}

const hookedRunners = featureState('hooked runners', new WeakSet<object>());

/** False if the hook is in place already, from the other build or from a second import. */
export function claimRunner(key: object): boolean {
  if (hookedRunners.has(key)) return false;
  hookedRunners.add(key);
  return true;
}
