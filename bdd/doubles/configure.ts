import { setDefaults } from '../../src/model/defaults.js';
import type { Strictness } from '../sessions/strictness.js';
import { asDefaultReply, type Answer } from '../stubbing/invocation.js';
import { ANSWER, checkOptions, FLAG, STRICTNESS } from '../options/check-options.js';

/**
 * Process-wide defaults, set with `configure`.
 *
 * @example
 * ```ts
 * const defaults: Configuration = { snapshotArguments: true };
 * configure(defaults);
 * ```
 */
export interface Configuration {
  /** The level of sessions that name none. Default: `'strict'`. */
  strictness?: Strictness | undefined;
  /** Copy plain data at each call. Default: `false`. */
  snapshotArguments?: boolean | undefined;
  /** The answer to unstubbed calls. Default: `RETURNS_DEFAULTS`. */
  defaultAnswer?: Answer | undefined;
  /** Note where stubbings and calls were made. Default: `true`. */
  callSites?: boolean | undefined;
}

/**
 * Sets process-wide defaults. Keys that are left out keep their value; `undefined` resets one.
 *
 * @example
 * ```ts
 * configure({ strictness: 'warn', snapshotArguments: true });
 * ```
 */
export function configure(configuration: Configuration): void {
  checkOptions('configure', configuration, {
    strictness: STRICTNESS,
    snapshotArguments: FLAG,
    defaultAnswer: ANSWER,
    callSites: FLAG,
  });
  const { defaultAnswer, ...others } = configuration;
  const answer = 'defaultAnswer' in configuration && { defaultReply: asDefaultReply(defaultAnswer) };
  setDefaults({ ...others, ...answer });
}
