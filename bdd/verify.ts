import { takeSite } from '../src/call-sites.js';
import { requireSubjects } from '../src/doubles/double.js';
import { verifyNoMore, verifyNone } from '../src/verification/interactions.js';
import type { Mode, TimedMode } from '../src/verification/modes.js';
import { Sentence } from '../src/verification/sentence.js';
import type { Verifier } from './fit.js';

/**
 * The classic spelling of `then(mock).should(mode)`.
 *
 * @example
 * ```ts
 * verify(mailer, times(2)).send(any());
 * ```
 */
export function verify<T extends object>(mock: T, mode?: Mode): Verifier<T>;

/**
 * The classic spelling of `then(mock).should(mode)`, with a mode that waits.
 *
 * @example
 * ```ts
 * await verify(mailer, timeout(200)).send(any());
 * ```
 */
export function verify<T extends object>(mock: T, mode: TimedMode): Verifier<T, true>;
export function verify(mock: unknown, mode?: unknown): unknown {
  return new Sentence('verify', mock, takeSite(verify)).should(mode, undefined);
}

/**
 * The classic spelling of `then(mock).shouldHaveNoInteractions()`.
 *
 * @example
 * ```ts
 * verifyNoInteractions(mailer, users);
 * ```
 */
export function verifyNoInteractions(...mocks: [object, ...object[]]): void {
  requireSubjects('verifyNoInteractions', mocks).forEach(verifyNone);
}

/**
 * The classic spelling of `then(mock).shouldHaveNoMoreInteractions()`.
 *
 * @example
 * ```ts
 * verifyNoMoreInteractions(mailer, users);
 * ```
 */
export function verifyNoMoreInteractions(...mocks: [object, ...object[]]): void {
  requireSubjects('verifyNoMoreInteractions', mocks).forEach(verifyNoMore);
}
