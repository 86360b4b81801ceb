import { apply, defineProperty } from '../../src/language/intrinsics.js';
import type { AnyFunction } from '../../src/language/types.js';
import { runWithin } from '../../src/model/current-session.js';
import type { Session } from '../../src/model/session.js';
import { featureState } from '../../src/model/state.js';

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

/** Gives the test's code, and all that it starts, the session as its async context. */
export function runTestWithin(test: Runnable, session: Session): () => void {
  return wrapOnce(test, (run, args) => runWithin(session, () => run(args)));
}

const hookedRunners = featureState('hooked runners', new WeakSet<object>());

/** False if the hook is in place already, from the other build or from a second import. */
export function claimRunner(key: object): boolean {
  if (hookedRunners.has(key)) return false;
  hookedRunners.add(key);
  return true;
}
