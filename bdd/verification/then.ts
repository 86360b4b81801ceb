import { get } from '../../src/language/intrinsics.js';
import { isObject } from '../../src/language/reflection.js';
import { badArgument } from '../../src/messages/misuse.js';
import { takeSite } from '../../src/model/call-sites.js';
import { subjectOf } from '../../src/model/identity.js';
import { Checks } from '../../src/verification/checks.js';
import { orderBehind, type InOrder } from './in-order.js';
import { expectationOf, type Mode, type TimedMode } from './modes.js';
import { resolveWithView } from './module-view.js';
import type { Verifier } from '../types/verifier.js';
import type * as vocabulary from '../entries/vocabulary.js';

/**
 * The compiler takes the module for a promise too. It picks the overload to unwrap by a subtype test of `this`,
 * which the module fails for want of the optional key, while `givenly.then(mock)` needs only to be assignable.
 */
type NotAPromise = void | { readonly then?: unknown; readonly 'givenly: not a promise'?: never };

/** As a property, `then` would be unwrapped again. As an index signature it is not. */
type ModuleView = typeof vocabulary &
  Readonly<Record<`the${string}`, <T extends object>(mock: T) => Then<T>>>;

class ThenChecks {
  readonly #pending: Checks;

  constructor(checks: Checks) {
    this.#pending = checks;
  }

  should(first?: unknown, second?: unknown): object {
    const checks = this.#take();
    const order = orderBehind(first);
    if (!order && second !== undefined)
      throw badArgument(
        'should',
        'an inOrder first and then a mode',
        first,
        'then(users).should(order, times(2)).find(any());',
      );
    return checks.should(expectationOf('should', order ? second : first), order);
  }

  shouldHaveRead(key: unknown, mode?: unknown): unknown {
    const checks = this.#take();
    if (!['string', 'symbol', 'number'].includes(typeof key))
      throw badArgument('shouldHaveRead', "a property's key", key, "then(config).shouldHaveRead('timeout')");
    return checks.shouldHaveRead(
      typeof key === 'symbol' ? key : String(key),
      expectationOf('shouldHaveRead', mode),
    );
  }

  shouldHaveNoInteractions(): void {
    this.#take().shouldHaveNoInteractions();
  }

  shouldHaveNoMoreInteractions(): void {
    this.#take().shouldHaveNoMoreInteractions();
  }

  #take(): Checks {
    this.#pending.finish();
    return this.#pending;
  }
}

/**
 * What can be checked of a mock.
 *
 * @example
 * ```ts
 * const checks: Then<Mailer> = then(mailer);
 * checks.shouldHaveNoInteractions();
 * ```
 */
export interface Then<T> {
  /** Checks the call or write that follows. One is wanted unless a mode says otherwise. */
  should(mode?: Mode): Verifier<T>;
  should(mode: TimedMode): Verifier<T, true>;
  should(order: InOrder, mode?: Mode): Verifier<T>;
  should(order: InOrder, mode: TimedMode): Verifier<T, true>;
  /** Counts the reads of a property. Reads are not interactions. */
  shouldHaveRead(key: keyof T, mode?: Mode): void;
  shouldHaveRead(key: keyof T, mode: TimedMode): Promise<void>;
  shouldHaveNoInteractions(): void;
  /** Fails if any call or write has not been verified. */
  shouldHaveNoMoreInteractions(): void;
}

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
  return new ThenChecks(new Checks('then', mock, takeSite(verifyOrResolve)));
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
