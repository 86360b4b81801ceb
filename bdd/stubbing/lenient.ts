import { lenientGivenWords, type given, type WillWords } from './given.js';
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
export function lenient(): Lenient {
  return { ...lenientGivenWords, ...lenientWhenWords } as Lenient;
}
