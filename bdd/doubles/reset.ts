import type { History } from '../../src/model/double.js';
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
  for (const history of historiesOf('reset', doubles)) {
    forgetCalls(history);
    history.stubbings = [];
    history.written = undefined;
    history.children = [];
  }
}

function forgetCalls(history: History): void {
  history.calls = [];
  history.reads = 0;
}
