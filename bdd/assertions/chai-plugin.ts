import * as sinonChai from 'sinon-chai';
import { installPlugin } from './chai-installation.js';
import './vitest-types.js';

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
  installPlugin(chai, utils, sinonChai);
}
