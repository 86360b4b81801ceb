import { isError } from '../src/language/reflection.js';
import { clip } from '../src/language/text.js';
import type { AnyFunction, NoInfer } from '../src/language/types.js';
import { differences } from '../src/matching/differences.js';
import { matches, predicateFaultIn } from '../src/matching/equality.js';
import { conforms } from '../src/matching/matcher.js';
import { print } from '../src/messages/print.js';
import type { Accepted, Known } from './context.js';
import { define, described, markMakers, synchronous } from './define.js';
import { badMatcher } from './misuses.js';

function joined(word: 'and' | 'or', parts: readonly unknown[]): () => string {
  if (parts.length === 0) throw badMatcher(word, 'one matcher or more', undefined, `${word}(gt(1), lt(5))`);
  return () => `(${parts.map((part) => print(part)).join(` ${word} `)})`;
}

/** A function's name, or for want of one its text, which is only shown. */
function titleOf(check: AnyFunction): string {
  return check.name || clip(String(check).replace(/\s+/g, ' '), 80);
}

/**
 * Matches what all of the matchers or values match.
 *
 * @example
 * ```ts
 * then(player).should().setVolume(and(gt(0), lt(10)));
 * ```
 */
export function and<T>(this: unknown extends T ? never : unknown, ...parts: [NoInfer<T>, ...NoInfer<T>[]]): T;
/** Where no parameter says what the type is. */
export function and<T>(...parts: [T, ...T[]]): T;
/** For a spread list, and for a stored matcher of several types. */
export function and<Parts extends unknown[]>(
  this: Parts extends [] ? never : unknown,
  ...parts: Parts
): Parts[number];
export function and(...parts: unknown[]): unknown {
  return define(
    {
      test: (actual) => parts.every((part) => matches(part, actual)),
      describe: joined('and', parts),
      explain: (actual) => parts.flatMap((part) => differences(part, actual)),
    },
    parts,
  );
}

/**
 * Matches what any of the matchers or values matches.
 *
 * @example
 * ```ts
 * then(player).should().setVolume(orElse(0, gt(5)));
 * ```
 */
export function or<T>(this: unknown extends T ? never : unknown, ...parts: [NoInfer<T>, ...NoInfer<T>[]]): T;
/** Where no parameter says what the type is. */
export function or<T>(...parts: [T, ...T[]]): T;
/** For a spread list, and for a stored matcher of several types. */
export function or<Parts extends unknown[]>(
  this: Parts extends [] ? never : unknown,
  ...parts: Parts
): Parts[number];
export function or(...parts: unknown[]): unknown {
  return define(
    {
      test: (actual) => parts.some((part) => matches(part, actual)),
      describe: joined('or', parts),
      explain: (actual) =>
        parts.flatMap((part) => differences(part, actual)).filter(({ kind }) => kind === 'threw'),
    },
    parts,
  );
}

/**
 * Matches what the matcher or value does not.
 *
 * @example
 * ```ts
 * then(mailer).should().sendTo(not(endsWith('@example.com')));
 * ```
 */
export function not<T>(part: T): T;
export function not(...parts: unknown[]): unknown {
  if (parts.length !== 1) throw badMatcher('not', 'one matcher or value', parts, 'not(oneOf(1, 2))');
  const [part] = parts;
  const test = (actual: unknown): boolean => {
    let isMatch = false;
    return !predicateFaultIn(() => (isMatch = conforms(part, actual))) && !isMatch;
  };
  return define(
    {
      test,
      describe: () => `not ${print(part)}`,
      explain: (actual) => differences(part, actual).filter(({ kind }) => kind === 'threw'),
    },
    parts,
  );
}

/**
 * Matches what the predicate accepts. If it throws, that is a miss, and the failure shows the error.
 *
 * @example
 * ```ts
 * then(users).should().save(argThat((user) => user.age >= 18, 'an adult'));
 * ```
 */
export function argThat<T>(predicate: (actual: Known<T>) => unknown, description?: string): Accepted<T> {
  const test = synchronous('argThat', predicate, 'argThat((user) => user.age >= 18)');
  if (description !== undefined && typeof description !== 'string')
    throw badMatcher('argThat', 'a string as its description', description, "argThat(isAdult, 'an adult')");
  return define({
    test: (actual) => Boolean(test(actual)),
    describe: () => description ?? `a value that satisfies ${titleOf(predicate)}`,
  });
}

/**
 * Matches what the check does not throw on. The check's own error becomes the failure's reason.
 *
 * @example
 * ```ts
 * then(users).should().save(assertArg((user) => expect(user.name).to.equal('Ada')));
 * ```
 */
export function assertArg<T>(check: (actual: Known<T>) => unknown): Accepted<T> {
  const run = synchronous('assertArg', check, "assertArg((user) => expect(user.name).to.equal('Ada'))");
  // A predicate given by mistake never throws, and must not match everything.
  return define({
    test: (actual) => run(actual) !== false,
    isVerdict: (error) => !/^(?:Type|Reference)Error$/.test(isError(error) ? error.name : ''),
    describe: () => `a value that passes ${check.name || 'the assertions'}`,
  });
}

/**
 * Makes a named matcher of your domain, to store and reuse.
 *
 * @example
 * ```ts
 * const aValidUser = matcher<User>('a valid user', (user) => user.email.includes('@'));
 * then(users).should().save(aValidUser);
 * ```
 */
export function matcher<T>(description: string, predicate: (actual: Known<T>) => unknown): Accepted<T> {
  return described<unknown>('matcher', description, predicate as (actual: unknown) => unknown) as Accepted<T>;
}

markMakers({ and, or, not, argThat, assertArg });
