import { DISPOSE, resolved } from '../../src/language/intrinsics.js';
import { isThenable } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import { badArgument } from '../../src/messages/misuse.js';
import { takeSite } from '../../src/model/call-sites.js';
import {
  contextSession,
  currentSession,
  innermostUnder,
  runWithin,
} from '../../src/model/current-session.js';
import { finishSession, openSession } from '../../src/sessions/lifecycle.js';
import { checkOptions, STRICTNESS } from '../options/check-options.js';
import type { Strictness } from './strictness.js';
import type { Session as Scope } from '../../src/model/session.js';

function open(word: 'startSession' | 'withSession', options: SessionOptions, entry: AnyFunction): Scope {
  checkOptions(word, options, { strictness: STRICTNESS });
  const scoped = word === 'withSession';
  const context = contextSession();
  // Another `withSession` that is still waiting is a neighbour, not a parent, unless this code runs inside it.
  const parent = scoped ? innermostUnder(context?.closed ? undefined : context) : currentSession();
  return openSession({ parent, scoped, strictness: options.strictness, site: takeSite(entry) });
}

/**
 * The options of `startSession` and `withSession`.
 *
 * @example
 * ```ts
 * const options: SessionOptions = { strictness: 'warn' };
 * ```
 */
export interface SessionOptions {
  strictness?: Strictness | undefined;
}

/**
 * What `startSession` gives. Disposing of it finishes it.
 *
 * @example
 * ```ts
 * const session: Session = startSession();
 * session.finish();
 * ```
 */
export interface Session extends Disposable {
  /** Undoes all that happened, and throws the first fault. Given the test's own error, it only adds hints to that. */
  finish(error?: unknown): void;
}

/**
 * Opens a session by hand, where no runner hook does. For tests that overlap, use `withSession`.
 *
 * @example
 * ```ts
 * using session = startSession({ strictness: 'strict' });
 * ```
 */
export function startSession(options: SessionOptions = {}): Session {
  const session = open('startSession', options, startSession);
  const finish = (error?: unknown): void =>
    finishSession(session, error === undefined || error === null ? undefined : { error });
  return { finish, [DISPOSE]: (): void => finish() };
}

/**
 * Runs sync or async code in a session of its own, and gives its result.
 *
 * @example
 * ```ts
 * await withSession(async () => {
 *   given(users.load(1)).willResolve(ada);
 *   await greeter.greet(1);
 * });
 * ```
 */
export function withSession<T>(body: () => T, options: SessionOptions = {}): T {
  if (typeof body !== 'function')
    throw badArgument('withSession', 'a function', body, "withSession(() => { … }, { strictness: 'warn' })");
  const session = open('withSession', options, withSession);
  const pass = <V>(value: V): V => {
    finishSession(session);
    return value;
  };
  const fail = (error: unknown): never => {
    finishSession(session, { error });
    throw error;
  };
  let result: T;
  try {
    result = runWithin(session, body);
  } catch (error) {
    return fail(error);
  }
  return isThenable(result) ? (resolved(result).then(pass, fail) as T) : pass(result);
}
