import { apply, defineProperty } from '../../src/language/intrinsics.js';
import { isPromise, put } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import { contextSession, innermostUnder, needsContext, runWithin } from '../../src/model/current-session.js';
import type { Session, TestRun } from '../../src/model/session.js';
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

export interface TestOpening {
  readonly isConcurrent: boolean;
  /** The test around a subtest. */
  readonly parent?: Session | undefined;
  readonly isInBackground?: boolean;
  /** The async context that the test will have, if it is not that of the running code. */
  readonly context?: Session | undefined;
  /** The file that declares the test, if it is not the one that runs. */
  readonly specFile?: string | undefined;
}

/** Opens the session of a test. Only its parent test, or a session that was started by hand, can be around it. */
export function openTest(test: TestRun, opening: TestOpening): Session {
  const { isConcurrent, parent, isInBackground = false, context = contextSession() } = opening;
  const isAround = context && !context.closed && context.test === parent?.test;
  return openSession({
    parent: innermostUnder(isAround ? context : parent, false),
    scoped: isConcurrent,
    test,
    isInBackground,
    specFile: opening.specFile ?? test.file.name,
  });
}

/** A runner reads a test's function when the hooks are over. Wrapping it instead would add frames to every failure. */
export function noteBeginning(test: Runnable, run: TestRun): void {
  const { fn } = test;
  const set = (value: unknown): unknown => put(test, 'fn', value);
  const get = (): unknown => {
    run.hasBegun = true;
    set(fn);
    return fn;
  };
  defineProperty(test, 'fn', { get, set, configurable: true });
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
