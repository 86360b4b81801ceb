import { abs, isFinite, isNaN } from '../src/language/intrinsics.js';
import { isDate } from '../src/language/reflection.js';
import { print } from '../src/messages/print.js';
import { markMakers, simple } from './define.js';
import { badMatcher } from './misuses.js';

type Ordered = number | bigint | string | Date;

/** Numbers and bigints compare with each other. Nothing else crosses kinds, so `null` and `'5'` are never above 0. */
function kindOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return isNaN(value) ? undefined : 'number';
  if (isDate(value)) return isNaN(value.getTime()) ? undefined : 'date';
  return typeof value === 'string' ? 'string' : undefined;
}

function requireKind(word: string, bound: unknown, example: string): string {
  const kind = kindOf(bound);
  if (!kind) throw badMatcher(word, 'a number, a bigint, a string or a date', bound, example);
  return kind;
}

function comparing<T>(
  word: string,
  sign: string,
  bound: Ordered,
  test: (actual: Ordered, bound: Ordered) => boolean,
): T {
  const kind = requireKind(word, bound, `${word}(100)`);
  return simple(
    `${sign} ${print(bound)}`,
    (actual) => kindOf(actual) === kind && test(actual as Ordered, bound),
  );
}

/**
 * Matches a greater number, bigint, string or date.
 *
 * @example
 * ```ts
 * given(payments.charge(gt(100))).willReject(new Error('limit'));
 * ```
 */
export function gt<T extends Ordered>(bound: T): T {
  return comparing('gt', '>', bound, (actual, limit) => actual > limit);
}

/**
 * Matches a greater or equal number, bigint, string or date.
 *
 * @example
 * ```ts
 * then(stock).should().reserve('tea', geq(1));
 * ```
 */
export function geq<T extends Ordered>(bound: T): T {
  return comparing('geq', '>=', bound, (actual, limit) => actual >= limit);
}

/**
 * Matches a smaller number, bigint, string or date.
 *
 * @example
 * ```ts
 * then(sessions).should().expire(lt(new Date()));
 * ```
 */
export function lt<T extends Ordered>(bound: T): T {
  return comparing('lt', '<', bound, (actual, limit) => actual < limit);
}

/**
 * Matches a smaller or equal number, bigint, string or date.
 *
 * @example
 * ```ts
 * then(player).should().setVolume(leq(10));
 * ```
 */
export function leq<T extends Ordered>(bound: T): T {
  return comparing('leq', '<=', bound, (actual, limit) => actual <= limit);
}

/**
 * Matches a value from `low` to `high`, both included.
 *
 * @example
 * ```ts
 * then(player).should().setVolume(between(1, 10));
 * ```
 */
export function between<T extends Ordered>(low: T, high: T): T {
  const kind = requireKind('between', low, 'between(1, 5)');
  if (kindOf(high) !== kind || low > high)
    throw badMatcher('between', 'two bounds of one kind, the lower first', [low, high], 'between(1, 5)');
  const test = (actual: unknown): boolean =>
    kindOf(actual) === kind && (actual as T) >= low && (actual as T) <= high;
  return simple(`between ${print(low)} and ${print(high)}`, test);
}

/**
 * Matches a number or a date within `delta` of `value`; for dates, in milliseconds.
 *
 * @example
 * ```ts
 * then(till).should().charge(closeTo(0.3, 0.001));
 * ```
 */
export function closeTo<T extends number | Date>(value: T, delta = 1e-9): T {
  const kind = kindOf(value);
  if (kind !== 'date' && !isFinite(value))
    throw badMatcher('closeTo', 'a finite number or a date', value, 'closeTo(0.3, 0.001)');
  if (!isFinite(delta) || delta < 0)
    throw badMatcher('closeTo', 'a distance of 0 or more', delta, 'closeTo(0.3, 0.001)');
  const test = (actual: unknown): boolean =>
    kindOf(actual) === kind && abs(Number(actual) - Number(value)) <= delta;
  return simple(`within ${delta} of ${print(value)}`, test);
}

markMakers({ gt, geq, lt, leq, between, closeTo });
