import { forgetAll, forgetCalls } from '../../src/calls/history.js';
import { historiesOf } from '../../src/verification/interactions.js';

/**
 * Forgets the calls, and keeps the stubbings.
 *
 * @example
 * ```ts
 * clearInvocations(mailer, users);
 * ```
 */
export function clearInvocations(...doubles: [object, ...object[]]): void {
  historiesOf('clearInvocations', doubles).forEach(forgetCalls);
}

/**
 * Forgets calls, stubbings and written values.
 *
 * @example
 * ```ts
 * reset(mailer, users);
 * ```
 */
export function reset(...doubles: [object, ...object[]]): void {
  historiesOf('reset', doubles).forEach(forgetAll);
}
