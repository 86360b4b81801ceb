import { apply, defineProperty } from '../../src/intrinsics.js';
import type { Session } from '../../src/model.js';
import { runWithin } from '../../src/sessions/current.js';
import { state } from '../../src/state.js';
import type { AnyFunction } from '../../src/types.js';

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

/** False if the hook is in place already, from the other build or from a second import. */
export function claimRunner(key: object): boolean {
  if (state.hookedRunners.has(key)) return false;
  state.hookedRunners.add(key);
  return true;
}
