import { assign } from '../../src/language/intrinsics.js';
import { anchor } from '../../src/model/call-sites.js';
import type { Details } from '../../src/model/errors.js';
import { report } from '../../src/verification/collector.js';

export interface Plugin {
  readonly chai: Chai.ChaiStatic;
  readonly utils: Chai.ChaiUtils;
}

export function isNegated({ utils }: Plugin, assertion: object): boolean {
  return utils.flag(assertion, 'negate') === true;
}

/** Fails as chai's `assert` would, except that `#{this}` in the user's text stays text. */
export function fail(
  { chai, utils }: Plugin,
  assertion: object,
  message: string,
  { diff, cause }: Details = {},
): void {
  const prefix = utils.flag(assertion, 'message') as string | undefined;
  const error = new chai.AssertionError(prefix ? `${prefix}: ${message}` : message);
  assign(error, { showDiff: diff !== undefined }, diff, cause === undefined ? {} : { cause });
  anchor(error);
  const raise = (): never => {
    throw error;
  };
  if (!utils.flag(assertion, 'soft')) return report(error);
  // Vitest's `expect.soft` takes down what one of its own matchers throws.
  (assertion as { toSatisfy(check: () => never): void }).toSatisfy(raise);
}
