import { isObject } from '../src/brands.js';
import { beginSite, endSite, fillSite } from '../src/call-sites.js';
import { subjectOf } from '../src/identity.js';
import { get } from '../src/intrinsics.js';
import type { Mode, TimedMode } from '../src/verification/modes.js';
import { Sentence } from '../src/verification/sentence.js';
import { badArgument } from '../src/wording/misuse.js';
import type { Verifier } from './fit.js';
import { orderBehind, type InOrder } from './in-order.js';
import { resolveWithView } from './module-view.js';
import type * as vocabulary from './vocabulary.js';

/**
 * The compiler takes the module for a promise too. It picks the overload to unwrap by a subtype test of `this`,
 * which the module fails for want of the optional key, while `givenly.then(mock)` needs only to be assignable.
 */
type NotAPromise = void | { readonly then?: unknown; readonly 'givenly: not a promise'?: never };

/** As a property, `then` would be unwrapped again. As an index signature it is not. */
type ModuleView = typeof vocabulary &
  Readonly<Record<`the${string}`, <T extends object>(mock: T) => Then<T>>>;

class Checks {
  readonly #sentence: Sentence;

  constructor(sentence: Sentence) {
    this.#sentence = sentence;
  }

  should(first?: unknown, second?: unknown): object {
    const order = orderBehind(first);
    if (!order && second !== undefined)
      throw badArgument(
        'should',
        'an inOrder first and then a mode',
        first,
        'then(users).should(order, times(2)).find(any());',
      );
    return this.#sentence.should(order ? second : first, order);
  }

  shouldHaveRead(key: unknown, mode?: unknown): Promise<void> | undefined {
    return this.#sentence.shouldHaveRead(key, mode);
  }

  shouldHaveNoInteractions(): void {
    this.#sentence.shouldHaveNoInteractions();
  }

  shouldHaveNoMoreInteractions(): void {
    this.#sentence.shouldHaveNoMoreInteractions();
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
  const site = beginSite();
  if (site) endSite(fillSite(site, verifyOrResolve));
  return new Checks(new Sentence('then', mock, site));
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
