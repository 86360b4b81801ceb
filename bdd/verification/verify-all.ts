import { tagOf } from '../../src/language/reflection.js';
import { badArgument, strayArgument } from '../../src/messages/misuse.js';
import { takeSite } from '../../src/model/call-sites.js';
import { subjectOf } from '../../src/model/identity.js';
import { collectFailures } from '../../src/verification/collector.js';

/**
 * Runs every verification in the body, also those after one that fails, and then throws one error that lists each failure.
 * An async body gives a promise, which must be awaited.
 *
 * @example
 * ```ts
 * await verifyAll(async () => {
 *   then(users).should().save(ada);
 *   await then(mailer).should(timeout(200)).send(ada.email);
 * });
 * ```
 */
export function verifyAll(body: () => PromiseLike<unknown>): Promise<void>;
/**
 * Runs every verification in the body, also those after one that fails, and then throws one error that lists each failure.
 *
 * @example
 * ```ts
 * verifyAll(() => recipients.forEach((to) => then(mailer).should().send(to)));
 * ```
 */
export function verifyAll(body: () => void): void;
export function verifyAll(body: () => unknown, ...stray: unknown[]): Promise<void> | void {
  const example = 'verifyAll(() => { then(users).should().save(ada); … });';
  if (typeof body !== 'function') throw badArgument('verifyAll', 'a function', body, example);
  // Calling either would check nothing.
  if (subjectOf(body) || tagOf(body).endsWith('GeneratorFunction'))
    throw badArgument('verifyAll', 'a plain or async function that holds verifications', body, example);
  if (stray.length > 0) throw strayArgument('verifyAll', stray[0], example);
  return collectFailures(body, takeSite(verifyAll));
}
