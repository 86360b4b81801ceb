import { requireSubject } from '../../src/doubles/double.js';
import type { AnyFunction } from '../../src/language/types.js';
import { assertionExample } from './messages.js';
import { callView, queryOn } from './sinon-spy.js';

/**
 * One call, as the subject of sinon-chai's assertions.
 *
 * @example
 * ```ts
 * const first: SpyCall<Mailer['send']> | null = getCall(mailer.send, 0);
 * ```
 */
export interface SpyCall<F extends AnyFunction> {
  readonly args: Parameters<F>;
  readonly thisValue: unknown;
  readonly returnValue: ReturnType<F> | undefined;
  readonly exception: unknown;
}

/**
 * sinon's `fn.getCall(index)` for TypeScript, where a mocked function has only its own type.
 * A negative index counts from the end; there is `null` if no such call was made.
 *
 * @example
 * ```ts
 * expect(getCall(mailer.send, 1)).to.have.been.calledWith(reminder);
 * ```
 */
export function getCall<F extends AnyFunction>(fn: F, index: number): SpyCall<F> | null {
  return callView(
    queryOn(requireSubject('getCall', fn, assertionExample('getCall'))),
    index,
  ) as SpyCall<F> | null;
}
