import './vitest-types.js';
import { requireSubject } from '../../src/doubles/double.js';
import type { AnyFunction } from '../../src/language/types.js';
import { installAdditions } from './chai-additions.js';
import { guardNegatedEquality } from './chai-equality.js';
import { assertionExample } from './messages.js';
import { installSinonChai } from './sinon-chai.js';
import { callView, queryOn } from './sinon-spy.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- how chai's types are extended
  namespace Chai {
    interface LanguageChains {
      always: Assertion;
    }

    // sinon-chai's own declarations take only sinon's spies, and need sinon's types.
    interface Assertion {
      called: Assertion;
      calledOnce: Assertion;
      calledTwice: Assertion;
      calledThrice: Assertion;
      calledWithNew: Assertion;
      callCount(count: number): Assertion;
      calledBefore(other: object): Assertion;
      calledAfter(other: object): Assertion;
      calledImmediatelyBefore(other: object): Assertion;
      calledImmediatelyAfter(other: object): Assertion;
      calledOn(thisValue: unknown): Assertion;
      calledWith(...args: unknown[]): Assertion;
      calledOnceWith(...args: unknown[]): Assertion;
      calledWithExactly(...args: unknown[]): Assertion;
      calledOnceWithExactly(...args: unknown[]): Assertion;
      calledWithMatch(...args: unknown[]): Assertion;
      returned(value: unknown): Assertion;
      thrown(errorOrName?: unknown): Assertion;
      /** The mock's method was called with exactly these arguments; with none given, with any. */
      received(method: string | symbol, ...args: unknown[]): Assertion;
      /** The mock has had a call or a write. */
      interactions: Assertion;
      /** The mock has a call or a write that has not been verified. */
      unverifiedInteractions: Assertion;
      /** Deep equality by givenly's rules, with matchers at any depth. */
      conformTo(expected: unknown): Assertion;
    }
  }
}

/**
 * The chai plugin: the real sinon-chai, with whole mocks as subjects, `received`, `interactions`,
 * `unverifiedInteractions` and `conformTo`.
 *
 * @example
 * ```ts
 * use(givenlyChai);
 * expect(mailer.send).to.have.been.calledWith(objectContaining({ to: 'ada@example.com' }));
 * ```
 */
export function givenlyChai(chai: object, utils: object): void {
  const plugin = { chai: chai as Chai.ChaiStatic, utils: utils as Chai.ChaiUtils };
  installSinonChai(plugin);
  installAdditions(plugin);
  guardNegatedEquality(plugin);
}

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
