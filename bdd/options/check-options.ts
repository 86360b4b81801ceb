import { isArray, keys } from '../../src/language/intrinsics.js';
import { isPlainObject } from '../../src/language/reflection.js';
import { badArgument } from '../../src/messages/misuse.js';
import { unknownOption } from './messages.js';

/** What an option must be, in words and as a check, with a right value to show. */
export type Kind = readonly [wanted: string, accepts: (value: unknown) => boolean, example: string];

export const FLAG: Kind = ['true or false', (value): boolean => typeof value === 'boolean', 'true'];
export const ANSWER: Kind = [
  'an answer function',
  (value): boolean => typeof value === 'function',
  'RETURNS_DEEP_STUBS',
];
export const STRICTNESS: Kind = [
  "'per-file', 'strict', 'warn' or 'lenient'",
  (value): boolean => value === 'strict' || value === 'per-file' || value === 'warn' || value === 'lenient',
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
