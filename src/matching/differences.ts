import { get, hasOwn, isArray, isView, max } from '../language/intrinsics.js';
import { enumerableKeys, gettersOfHiddenState, isError, isMap, isSet } from '../language/reflection.js';
import { doubleOf } from '../model/identity.js';
import { during } from '../model/state.js';
import { comparedCount } from './arguments.js';
import { hasEquals, ofOneClass } from './equality.js';
import { conforms } from './matcher.js';
import { ruleOf, type Difference } from './rules.js';

const MAX_DEPTH = 40;
const MAX_PER_LEVEL = 25;

/** Says where and why `actual` misses. The verdict is always equality's: this only looks for the place. */
export function differences(
  wanted: unknown,
  actual: unknown,
  ancestors: readonly unknown[] = [],
): Difference[] {
  if (conforms(wanted, actual)) return [];
  const whole: Difference = { path: [], wanted, actual };
  try {
    const rule = ruleOf(wanted);
    // A matcher with nothing to explain is tested once more, to bring out an error that it may throw.
    const explain = (): Difference[] =>
      rule ? (rule.explain?.(actual) ?? (rule.test(actual), [])) : inside(wanted, actual, ancestors);
    const found = during('matching', explain);
    return found.length > 0 ? found : [whole];
  } catch (error) {
    return [{ ...whole, kind: 'threw', error }];
  }
}

export function under(key: PropertyKey, found: readonly Difference[]): Difference[] {
  return found.map((difference) => ({ ...difference, path: [key, ...difference.path] }));
}

/** The differences in one property of `actual`, own or inherited. */
export function fieldDifferences(
  key: PropertyKey,
  wanted: unknown,
  actual: object,
  ancestors?: readonly unknown[],
): Difference[] {
  try {
    const found = differences(wanted, get(actual, key), ancestors);
    const isMissing = found.length > 0 && !(key in actual);
    return under(key, isMissing ? [{ path: [], wanted, actual: undefined, kind: 'missing' }] : found);
  } catch (error) {
    return [{ path: [key], wanted, actual: undefined, kind: 'unreadable', error }];
  }
}

/** The first step of each path is the argument's index. */
export function argumentDifferences(wanted: readonly unknown[], actual: readonly unknown[]): Difference[] {
  return collect(indexes(comparedCount(wanted, actual)), (index) => {
    const found = differences(wanted[index], actual[index]);
    const kind = index >= actual.length ? 'missing' : index >= wanted.length ? 'unexpected' : undefined;
    return under(
      index,
      kind && found.length > 0 ? [{ path: [], wanted: wanted[index], actual: actual[index], kind }] : found,
    );
  });
}

function inside(wanted: unknown, actual: unknown, ancestors: readonly unknown[]): Difference[] {
  if (typeof wanted !== 'object' || typeof actual !== 'object' || wanted === null || actual === null)
    return [];
  if (ancestors.length >= MAX_DEPTH || doubleOf(wanted) || doubleOf(actual) || !ofOneClass(wanted, actual))
    return [];
  if (!isView(wanted) && hasEquals(wanted) && hasEquals(actual)) return [];
  if (!gettersOfHiddenState(wanted) !== !gettersOfHiddenState(actual) && !isError(wanted)) return [];
  const path = [...ancestors, wanted];
  if (isMap(wanted) && isMap(actual)) return insideMaps(wanted, actual, path);
  return collect(keysToCompare(wanted, actual), (key): Difference[] => {
    const [isWanted, isThere] = [hasOwn(wanted, key), hasOwn(actual, key)];
    if (isThere && !isWanted)
      return [{ path: [key], wanted: undefined, actual: get(actual, key), kind: 'unexpected' }];
    const part: unknown = get(wanted, key);
    if (isWanted && !isThere) return [{ path: [key], wanted: part, actual: undefined, kind: 'missing' }];
    return path.includes(part) ? [] : fieldDifferences(key, part, actual, path);
  });
}

function keysToCompare(wanted: object, actual: object): Iterable<PropertyKey> {
  if (isArray(wanted) || isView(wanted))
    return indexes(max((wanted as unknown[]).length, (actual as unknown[]).length));
  if (isSet(wanted)) return [];
  const shown = [...enumerableKeys(wanted), ...enumerableKeys(actual)];
  return new Set(isError(wanted) ? ['name', 'message', ...shown] : (gettersOfHiddenState(wanted) ?? shown));
}

function insideMaps(
  wanted: Map<unknown, unknown>,
  actual: Map<unknown, unknown>,
  ancestors: readonly unknown[],
): Difference[] {
  const keys = [...new Set([...wanted.keys(), ...actual.keys()])];
  return collect(
    keys.filter((key) => typeof key === 'string' || typeof key === 'number'),
    (key): Difference[] => {
      const pair = { path: [key], wanted: wanted.get(key), actual: actual.get(key) };
      if (wanted.has(key) !== actual.has(key))
        return [{ ...pair, kind: wanted.has(key) ? 'missing' : 'unexpected' }];
      return ancestors.includes(pair.wanted)
        ? []
        : under(key, differences(pair.wanted, pair.actual, ancestors));
    },
  );
}

function* indexes(count: number): Iterable<number> {
  for (let index = 0; index < count; index++) yield index;
}

function collect<K>(keys: Iterable<K>, find: (key: K) => Difference[]): Difference[] {
  const found: Difference[] = [];
  for (const key of keys) if (found.push(...find(key)) >= MAX_PER_LEVEL) break;
  return found;
}
