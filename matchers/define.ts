import { entries } from '../src/language/intrinsics.js';
import { isAsyncFunction, isPromise } from '../src/language/reflection.js';
import type { AnyFunction } from '../src/language/types.js';
import { markMaker, Matcher } from '../src/matching/matcher.js';
import type { Difference, Rule } from '../src/matching/rules.js';
import { checkWanted } from '../src/matching/search.js';
import { during } from '../src/model/activity.js';
import type { MisuseError } from '../src/model/errors.js';
import { cuttingShort } from '../src/sessions/pending.js';
import { asyncCheck, badMatcher } from './misuses.js';

/** The one cast: a matcher is typed as the argument that it stands for. */
export function define<T>(rule: Rule, parts: readonly unknown[] = []): T {
  checkParts(parts);
  return new Matcher(rule) as T;
}

export function simple<T>(description: string, test: (actual: unknown) => boolean): T {
  return define({ test, describe: () => description });
}

/** The reason for a miss that is no single wrong value: "wanted one that `is gift-wrapped`". */
export function clause(actual: unknown, text: string): Difference {
  return { path: [], actual, wanted: simple(text, () => false), kind: 'clause' };
}

/** Guards a user's check. A promise is truthy and its rejection comes too late, so it would match everything. */
export function synchronous<T>(
  word: string,
  check: (actual: T) => unknown,
  example: string,
): (actual: unknown) => unknown {
  if (typeof check !== 'function') throw badMatcher(word, 'a function', check, example);
  if (isAsyncFunction(check)) throw cuttingShort('arguments', asyncCheck(word));
  return (actual) => {
    const result = during('judging', () => check(actual as T));
    if (!isPromise(result)) return result;
    result.catch(() => undefined);
    throw asyncCheck(word);
  };
}

export function described<T>(
  word: 'matcher' | 'where',
  description: string,
  predicate: (actual: T) => unknown,
): T {
  const example =
    word === 'where'
      ? "where('is gift-wrapped', (order) => order.gift)"
      : "matcher<User>('an adult', (user) => user.age >= 18)";
  if (typeof description !== 'string') throw badMatcher(word, 'a description first', description, example);
  const test = synchronous(word, predicate, example);
  return simple(description, (actual) => Boolean(test(actual)));
}

export function markMakers(makers: Readonly<Record<string, object>>): void {
  for (const [name, maker] of entries(makers))
    markMaker(maker, `${name}(${(maker as AnyFunction).length > 0 ? '…' : ''})`);
}

export function checkParts(parts: readonly unknown[]): void {
  try {
    checkWanted(parts);
  } catch (error) {
    throw cuttingShort('arguments', error as MisuseError);
  }
}

/** Marks the type of `anyArgs()`. */
export interface RemainingArguments {
  readonly 'givenly: remaining arguments': true;
}
