import { hasOnlyIdentity } from '../language/instances.js';
import { isArray, max } from '../language/intrinsics.js';
import { isError, isMap, isRegExp } from '../language/reflection.js';
import { doubleOf } from '../model/identity.js';
import { during } from '../model/activity.js';
import { comparedCount } from './arguments.js';
import { comparedParts, kindsOf, type ComparedParts } from './compared-parts.js';
import { verdictOfEquals } from './equals-methods.js';
import { leavingNoTrace, read } from './looking.js';
import { conforms } from './matcher.js';
import { bytesOf, fieldValue, MISSING, nextDifference, ofOneClass, partsOf } from './parts.js';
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
    const found = during('matching', () => leavingNoTrace(explain));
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
  mustBeThere = false,
): Difference[] {
  try {
    const found = differences(wanted, read(actual, key));
    const isMissing = (mustBeThere || found.length > 0) && !(key in actual);
    return isMissing ? partDifferences(key, wanted, MISSING, []) : under(key, found);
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
  const parts = ancestors.length < MAX_DEPTH ? comparedParts(wanted, actual) : undefined;
  if (parts === 'identity') return [];
  if (typeof parts === 'object') return insideComparedParts(parts, [...ancestors, wanted]);
  if (typeof wanted !== 'object' || typeof actual !== 'object' || wanted === null || actual === null)
    return [];
  if (ancestors.length >= MAX_DEPTH || doubleOf(wanted) || doubleOf(actual) || !ofOneClass(wanted, actual))
    return [];
  if (bytesOf(wanted)) return insideLists(numbersOf(wanted), numbersOf(actual), ancestors);
  if (verdictOfEquals(wanted, actual) === false || hasOnlyIdentity(wanted) || hasOnlyIdentity(actual))
    return [];
  const path = [...ancestors, wanted];
  if (isMap(wanted) && isMap(actual))
    return orElse(insideMaps(wanted, actual, path), () => insideParts(wanted, actual, path));
  if (isArray(wanted))
    return orElse(insideLists(wanted, actual as unknown[], path), () => insideParts(wanted, actual, path));
  return isRegExp(wanted) ? [] : insideParts(wanted, actual, path);
}

/** Parts that differ as wholes are shown by the values themselves, which print as those parts. */
function insideComparedParts(
  { kind, wanted, actual }: ComparedParts,
  ancestors: readonly unknown[],
): Difference[] {
  if (kindsOf(wanted).includes(kind)) return [];
  return differences(wanted, actual, ancestors).filter(
    ({ path, kind }) => path.length > 0 || kind === 'threw',
  );
}

function orElse(found: Difference[], findMore: () => Difference[]): Difference[] {
  return found.length > 0 ? found : findMore();
}

function numbersOf(buffer: object): ArrayLike<unknown> {
  return 'length' in buffer ? (buffer as Uint8Array) : (bytesOf(buffer) ?? []);
}

function insideLists(
  wanted: ArrayLike<unknown>,
  actual: ArrayLike<unknown>,
  ancestors: readonly unknown[],
): Difference[] {
  const found: Difference[] = [];
  const end = max(wanted.length, actual.length);
  let index = nextDifference(wanted, actual);
  for (; index < end && found.length < MAX_PER_LEVEL; index = nextDifference(wanted, actual, index + 1)) {
    const [one, other] = [wanted, actual].map((list) => (index < list.length ? list[index] : MISSING));
    found.push(...partDifferences(index, one, other, ancestors));
  }
  return found;
}

function insideParts(wanted: object, actual: object, ancestors: readonly unknown[]): Difference[] {
  const { fields = [], getters = [] } = partsOf(wanted, actual, conforms) ?? {};
  const inGetters = (areCopies: boolean): Difference[] =>
    collect(
      getters.filter(({ isCopy = false }) => isCopy === areCopies),
      (part) => partDifferences(part.key, part.wanted, part.actual, ancestors),
    );
  const inFields = collect(fields, (key): Difference[] => {
    const part = fieldValue(wanted, key);
    try {
      return partDifferences(key, part, fieldValue(actual, key), ancestors);
    } catch (error) {
      return [{ path: [key], wanted: part, actual: undefined, kind: 'unreadable', error }];
    }
  });
  // Getters are often worked out from the fields, and would only say the same again.
  return orElse(isError(wanted) ? [...inGetters(false), ...inFields] : inFields, () =>
    orElse(inGetters(false), () => inGetters(true)),
  );
}

function partDifferences(
  key: PropertyKey,
  wanted: unknown,
  actual: unknown,
  ancestors: readonly unknown[],
): Difference[] {
  if (wanted === MISSING) return [{ path: [key], wanted: undefined, actual, kind: 'unexpected' }];
  if (actual === MISSING) return [{ path: [key], wanted, actual: undefined, kind: 'missing' }];
  return ancestors.includes(wanted) ? [] : under(key, differences(wanted, actual, ancestors));
}

function insideMaps(
  wanted: Map<unknown, unknown>,
  actual: Map<unknown, unknown>,
  ancestors: readonly unknown[],
): Difference[] {
  const all = [...new Set([...wanted.keys(), ...actual.keys()])];
  const entry = (map: typeof wanted, key: unknown): unknown => (map.has(key) ? map.get(key) : MISSING);
  return collect(
    all.filter((key) => typeof key === 'string' || typeof key === 'number'),
    (key) => partDifferences(key, entry(wanted, key), entry(actual, key), ancestors),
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
