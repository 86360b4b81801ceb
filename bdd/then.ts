import { isObject } from '../src/brands.js';
import { beginSite, endSite, fillSite } from '../src/call-sites.js';
import { subjectOf } from '../src/identity.js';
import type { Mode, TimedMode } from '../src/verification/modes.js';
import { Sentence } from '../src/verification/sentence.js';
import { badArgument } from '../src/wording/misuse.js';
import type { Verifier } from './fit.js';
import { orderBehind, type InOrder } from './in-order.js';
import { resolveWithView } from './module-view.js';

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

/**
 * Starts a verification of a mock, a spy or a mocked function.
 *
 * @example
 * ```ts
 * then(mailer).should(times(2)).send(any());
 * then(users).shouldHaveNoMoreInteractions();
 * ```
 */
export function then<T extends object>(mock: T): Then<T>;
export function then(this: unknown, mock: unknown, reject?: unknown): unknown {
  if (typeof reject === 'function' && typeof mock === 'function' && isObject(this) && !subjectOf(mock)) {
    return resolveWithView(this, mock as (view: object) => void);
  }
  const site = beginSite();
  if (site) endSite(fillSite(site, then));
  return new Checks(new Sentence('then', mock, site));
}
