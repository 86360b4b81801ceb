import { refusingOtherWords } from '../../src/doubles/other-words.js';
import { isObject } from '../../src/language/reflection.js';
import { accessorText } from '../../src/language/text.js';
import type { AnyFunction } from '../../src/language/types.js';
import { shouldWithoutBrackets } from '../../src/messages/misuse-of-verification.js';
import { badArgument, strayArgument, unknownWord } from '../../src/messages/misuse.js';
import { takeSite } from '../../src/model/call-sites.js';
import { cuttingShort } from '../../src/sessions/pending.js';
import { Checks } from '../../src/verification/checks.js';
import { orderBehind, type InOrder } from './in-order.js';
import { expectationOf, type Mode, type TimedMode } from './mode.js';
import type { Verifier } from '../types/verifier.js';

const EXAMPLE = 'then(mailer).should(times(2)).send(any());';

class ThenChecks {
  readonly #pending: Checks;

  constructor(checks: Checks) {
    this.#pending = checks;
  }

  should(first?: unknown, second?: unknown): object {
    const checks = ThenChecks.take(this, 'should');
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
    const checks = ThenChecks.take(this, 'shouldHaveRead');
    if (!['string', 'symbol', 'number'].includes(typeof key))
      throw badArgument('shouldHaveRead', "a property's key", key, "then(config).shouldHaveRead('timeout')");
    return checks.shouldHaveRead(
      typeof key === 'symbol' ? key : String(key),
      expectationOf('shouldHaveRead', mode),
    );
  }

  shouldHaveNoInteractions(...stray: unknown[]): void {
    ThenChecks.take(this, 'shouldHaveNoInteractions', stray).shouldHaveNoInteractions();
  }

  shouldHaveNoMoreInteractions(...stray: unknown[]): void {
    ThenChecks.take(this, 'shouldHaveNoMoreInteractions', stray).shouldHaveNoMoreInteractions();
  }

  static take(checks: unknown, word: string, stray: readonly unknown[] = []): Checks {
    if (!isObject(checks) || !(#pending in checks))
      throw badArgument(word, 'then(mock) before its dot', checks, EXAMPLE);
    checks.#pending.finish();
    if (stray.length > 0) throw strayArgument(word, stray[0], `then(mailer).${word}();`);
    return checks.#pending;
  }
}

const WORDS = ['should', 'shouldHaveRead', 'shouldHaveNoInteractions', 'shouldHaveNoMoreInteractions'];

refusingOtherWords(ThenChecks.prototype, (word, checks) => {
  ThenChecks.take(checks, word);
  return unknownWord(
    word,
    'then(…)',
    WORDS,
    word.startsWith('should') ? EXAMPLE : `then(…).should()${accessorText(word)}(…);`,
  );
});
refusingOtherWords(ThenChecks.prototype.should, (word) => cuttingShort('mode', shouldWithoutBrackets(word)));

/** What `then(mock)` gives. `entry` is the function that the test called. */
export function checksOf(mock: unknown, entry: AnyFunction): unknown {
  return new ThenChecks(new Checks('then', mock, takeSite(entry)));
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
