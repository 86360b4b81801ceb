import { badArgument } from '../../src/messages/misuse.js';
import { takeSite } from '../../src/model/call-sites.js';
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
export function verifyAll(body: () => unknown): Promise<void> | void {
  if (typeof body !== 'function')
    throw badArgument(
      'verifyAll',
      'a function',
      body,
      'verifyAll(() => { then(users).should().save(ada); … });',
    );
  return collectFailures(body, takeSite(verifyAll));
}
