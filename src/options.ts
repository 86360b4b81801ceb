import { isArray, keys } from './intrinsics.js';
import { isPlainObject } from './shapes.js';
import { state } from './state.js';
import type { Configuration } from './types.js';
import { badArgument, unknownOption } from './wording/misuse.js';

/** What an option must be, in words and as a check, with a right value to show. */
export type Kind = readonly [wanted: string, accepts: (value: unknown) => boolean, example: string];

export const FLAG: Kind = ['true or false', (value): boolean => typeof value === 'boolean', 'true'];
export const ANSWER: Kind = [
  'an answer function',
  (value): boolean => typeof value === 'function',
  'RETURNS_DEEP_STUBS',
];
export const STRICTNESS: Kind = [
  "'strict', 'warn' or 'lenient'",
  (value): boolean => value === 'strict' || value === 'warn' || value === 'lenient',
  "'lenient'",
];

export function listOf(wanted: string, accepts: (item: unknown) => boolean, example: string): Kind {
  return [`an array of ${wanted}`, (value): boolean => isArray(value) && value.every(accepts), example];
}

export function checkOptions(word: string, options: unknown, kinds: Readonly<Record<string, Kind>>): void {
  const known = keys(kinds);
  if (!isPlainObject(options)) {
    throw badArgument(word, 'an object of options', options, `{ strictness: ${STRICTNESS[2]} }`);
  }
  for (const key of keys(options)) {
    const kind = known.includes(key) ? kinds[key] : undefined;
    if (!kind) throw unknownOption(word, key, known);
    const [wanted, accepts, example] = kind;
    const value = options[key];
    if (value !== undefined && !accepts(value))
      throw badArgument(`The option ${key}`, wanted, value, `{ ${key}: ${example} }`);
  }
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
  state.configuration = { ...state.configuration, ...configuration };
}
