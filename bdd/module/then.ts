import { get } from '../../src/language/intrinsics.js';
import { isObject } from '../../src/language/reflection.js';
import { strayArgument } from '../../src/messages/misuse.js';
import { subjectOf } from '../../src/model/identity.js';
import { resolveWithView } from './module-view.js';
import type * as vocabulary from './vocabulary.js';
import { checksOf, type Then } from '../verification/then.js';

/**
 * The compiler takes the module for a promise too. It picks the overload to unwrap by a subtype test of `this`,
 * which the module fails for want of the optional key, while `givenly.then(mock)` needs only to be assignable.
 */
type NotAPromise = void | { readonly then?: unknown; readonly 'givenly: not a promise'?: never };

/** As a property, `then` would be unwrapped again. As an index signature it is not. */
type ModuleView = typeof vocabulary &
  Readonly<Record<`the${string}`, <T extends object>(mock: T) => Then<T>>>;

interface ThenFunction {
  <T extends object>(this: NotAPromise, mock: T): Then<T>;
  /** Not for tests: this is how `await import('givenly')` calls it. */
  (resolve: (module: ModuleView) => void, reject: (error: unknown) => void): void;
}

/**
 * Starts a verification of a mock, a spy or a mocked function.
 *
 * @example
 * ```ts
 * then(mailer).should(times(2)).send(any());
 * then(users).shouldHaveNoMoreInteractions();
 * ```
 */
export let then = verifyOrResolve as ThenFunction;

function verifyOrResolve(this: unknown, mock: unknown, reject?: unknown): unknown {
  if (typeof reject === 'function' && typeof mock === 'function' && isObject(this) && !subjectOf(mock)) {
    return resolveImport(this, mock as (module: object) => void);
  }
  if (reject !== undefined && typeof reject !== 'function')
    throw strayArgument('then', reject, 'then(mailer).should(times(2)).send(any());');
  return checksOf(mock, verifyOrResolve);
}

/**
 * A module that exports `then` looks like a promise, and `await import(…)` would wait on it for ever. So `then`
 * is hidden just while `resolve` looks for it. Exports are live, so this also hides it in a user's
 * `export * from 'givenly'`, and the import gives the true namespace, which Node's REPL and `vm` insist on.
 */
function resolveImport(module: object, resolve: (module: object) => void): void {
  then = undefined as never;
  try {
    if (get(module, 'then') === undefined) resolve(module);
    else resolveWithView(module, resolve);
  } finally {
    then = verifyOrResolve as ThenFunction;
  }
}
