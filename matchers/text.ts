import { isRegExp } from '../src/language/reflection.js';
import { print } from '../src/messages/print.js';
import type { OfKind } from './context.js';
import { markMakers, simple } from './define.js';
import { badMatcher } from './misuses.js';

function textual<T>(word: string, verb: string, part: unknown, test: (actual: string) => boolean): T {
  if (typeof part !== 'string') throw badMatcher(word, 'a string', part, `${word}('@example.com')`);
  return simple(`a string ${verb} ${print(part)}`, (actual) => typeof actual === 'string' && test(actual));
}

function toRegExp(pattern: unknown): RegExp {
  try {
    if (typeof pattern === 'string' || isRegExp(pattern)) return new RegExp(pattern);
  } catch {
    // Reported below, like any other bad pattern.
  }
  throw badMatcher('matches', 'a regular expression', pattern, 'matches(/^order-\\d+$/)');
}

/**
 * Matches a string that contains `part`.
 *
 * @example
 * ```ts
 * then(log).should().write(contains('declined'));
 * ```
 */
export function contains<T extends string = string, Context = T>(part: string): T & OfKind<Context, string> {
  return textual('contains', 'containing', part, (actual) => actual.includes(part));
}

/**
 * Matches a string that starts with `part`.
 *
 * @example
 * ```ts
 * given(http.get(startsWith('/users'))).willResolve([]);
 * ```
 */
export function startsWith<T extends string = string, Context = T>(
  part: string,
): T & OfKind<Context, string> {
  return textual('startsWith', 'starting with', part, (actual) => actual.startsWith(part));
}

/**
 * Matches a string that ends with `part`.
 *
 * @example
 * ```ts
 * then(mailer).should().sendTo(endsWith('@example.com'));
 * ```
 */
export function endsWith<T extends string = string, Context = T>(part: string): T & OfKind<Context, string> {
  return textual('endsWith', 'ending with', part, (actual) => actual.endsWith(part));
}

/**
 * Matches a string in which the pattern is found. Anchor it to match the whole string.
 *
 * @example
 * ```ts
 * then(orders).should().cancel(matches(/^order-\d+$/));
 * ```
 */
export function matches<T extends string = string, Context = T>(
  pattern: RegExp | string,
): T & OfKind<Context, string> {
  const regExp = toRegExp(pattern);
  // `search` ignores `lastIndex`, so a global pattern gives the same verdict each time.
  return simple(
    `a string matching ${print(regExp)}`,
    (actual) => typeof actual === 'string' && actual.search(regExp) >= 0,
  );
}

markMakers({ contains, startsWith, endsWith, matches });
