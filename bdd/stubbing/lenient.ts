import { refusal, refusingOtherWords } from '../../src/doubles/other-words.js';
import { defineProperty, keys } from '../../src/language/intrinsics.js';
import { unknownWord } from '../../src/messages/misuse.js';
import { lenientGivenWords, type given, type WillWords } from './given.js';
import { lenientTakesNothing, lenientWithoutBrackets } from './messages.js';
import { lenientWhenWords, type DoWords, type when } from './when.js';

/**
 * Every way to start a stubbing, free of strictness.
 *
 * @example
 * ```ts
 * const optional: Lenient = lenient();
 * ```
 */
export interface Lenient extends WillWords<never>, DoWords<never> {
  readonly given: typeof given;
  readonly when: typeof when;
}

/**
 * Starts a stubbing that may go unused, and that calls may miss.
 *
 * @example
 * ```ts
 * lenient().given(clock.now()).willReturn(0);
 * lenient().willDoNothing().given(log).write(any());
 * ```
 */
export function lenient(): Lenient;
export function lenient(...stray: unknown[]): Lenient {
  if (stray.length > 0) throw lenientTakesNothing(stray[0]);
  return refusingOtherWords({ ...WORDS }, (word) =>
    unknownWord(word, 'lenient()', keys(WORDS), 'lenient().given(clock.now()).willReturn(0);'),
  );
}

const WORDS = { ...lenientGivenWords, ...lenientWhenWords } as Lenient;

for (const word of keys(WORDS))
  defineProperty(lenient, word, { value: refusal(() => lenientWithoutBrackets(word)) });
