import { badArgument } from '../../src/messages/misuse.js';
import { currentSession } from '../../src/model/current-session.js';
import { STRICTNESS } from '../options/check-options.js';
import { noSession } from './messages.js';

/**
 * How a session treats unused stubbings and calls that miss them: fail, print a warning, or let be.
 * `'per-file'` fails only for a line of stubbing that no test of the spec file used.
 *
 * @example
 * ```ts
 * const level: Strictness = 'warn';
 * setStrictness(level);
 * ```
 */
export type Strictness = 'strict' | 'per-file' | 'warn' | 'lenient';

/**
 * Sets the strictness of the running test. In a `beforeEach` it covers the suite, and those nested in it.
 *
 * @example
 * ```ts
 * beforeEach(() => setStrictness('lenient'));
 * ```
 */
export function setStrictness(level: Strictness): void {
  const [wanted, accepts, example] = STRICTNESS;
  if (!accepts(level)) throw badArgument('setStrictness', wanted, level, `setStrictness(${example})`);
  const session = currentSession();
  if (!session) throw noSession();
  session.testStrictness = level;
}
