import { requireSubjects } from '../../src/doubles/double.js';
import type { AnyFunction } from '../../src/language/types.js';
import { takeSite } from '../../src/model/call-sites.js';
import { Checks } from '../../src/verification/checks.js';
import { historiesOf, verifyNoMore, verifyNone } from '../../src/verification/interactions.js';
import type { Order } from '../../src/verification/order.js';
import { expectationOf, type Mode, type TimedMode } from './mode.js';
import type { Verifier } from '../types/verifier.js';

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
  return startVerifying(mock, mode, undefined, verify);
}

export function startVerifying(
  mock: unknown,
  mode: unknown,
  order: Order | undefined,
  entry: AnyFunction,
): object {
  const checks = new Checks('verify', mock, takeSite(entry));
  checks.finish();
  return checks.should(expectationOf('verify', mode), order);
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

/**
 * Leaves the stubbed calls made so far out of no-more-interactions checks and of `inOrder`. Gives its arguments back.
 *
 * @example
 * ```ts
 * verifyNoMoreInteractions(...ignoreStubs(users, mailer));
 * ```
 */
export function ignoreStubs<T extends [object, ...object[]]>(...doubles: T): T {
  for (const { calls } of historiesOf('ignoreStubs', doubles)) {
    for (const call of calls) if (call.stubbing) call.status = 'ignored';
  }
  return doubles;
}
