import { fieldsOf } from '../src/language/instances.js';
import { isArray, isInteger } from '../src/language/intrinsics.js';
import { isIterable, isIterator, isObject, tagOf } from '../src/language/reflection.js';
import type { Key, NoInfer } from '../src/language/types.js';
import { differences, fieldDifferences, under } from '../src/matching/differences.js';
import { matches } from '../src/matching/equality.js';
import { look, read, readGetters } from '../src/matching/looking.js';
import { conforms } from '../src/matching/matcher.js';
import { ruleOf, type Difference } from '../src/matching/rules.js';
import { print } from '../src/messages/print.js';
import { featureState } from '../src/model/features.js';
import type { IfStored, IfUnknown, Literal, OfKind, Stored, Untyped } from './context.js';
import { checkParts, clause, define, markMakers } from './define.js';
import type { IfOtherOverload, ObjectIn, OnlyTheseFields } from './fields.js';
import { argThat } from './logic.js';
import { badMatcher, endlessIterable } from './misuses.js';

const MAX_ITEMS = 1_000_000;
const iteratorItems = featureState('iterator items', new WeakMap<object, unknown[]>());

function sizeOf(value: unknown, key: 'length' | 'size'): unknown {
  return isObject(value) ? read(value, key) : (value as Record<string, unknown>)[key];
}

function sizeKeyOf(value: unknown): 'length' | 'size' | undefined {
  if (typeof value !== 'string' && !isObject(value)) return undefined;
  return (['length', 'size'] as const).find((key) => typeof sizeOf(value, key) === 'number');
}

/** An iterator gives its items only once, so they are remembered for every later match. */
function itemsOf(iterable: Iterable<unknown>): unknown[] {
  const remembered = isIterator(iterable) ? iteratorItems.get(iterable) : undefined;
  const items = remembered ?? [];
  if (!remembered) {
    if (isIterator(iterable)) iteratorItems.set(iterable, items);
    const collect = (): void => {
      for (const item of iterable) if (items.push(item) > MAX_ITEMS) break;
    };
    if (isObject(iterable) && !isIterator(iterable)) look([iterable], collect);
    else collect();
  }
  if (items.length > MAX_ITEMS) throw endlessIterable(MAX_ITEMS);
  return items;
}

type Sized = { readonly length: number } | { readonly size: number };

type ItemOf<T> = T extends Iterable<infer Item> ? Item : never;

type ItemsIn<Context> = ItemOf<OfKind<Context, Iterable<unknown>, Untyped[]>>[];

/**
 * Matches an object that has these properties, own or inherited, whatever else it has. Each value is matched as an argument is.
 *
 * @example
 * ```ts
 * then(users).should().save(objectContaining({ name: 'Ada', age: gt(30) }));
 * ```
 */
export function objectContaining<T, Place extends string = Stored>(
  fields: NoInfer<IfUnknown<T, Record<PropertyKey, Untyped>, Partial<ObjectIn<T>>>>,
): IfUnknown<T, IfStored<Place, Record<PropertyKey, unknown>, Untyped>, ObjectIn<T>>;
/** For an overload that is not the method's first. */
export function objectContaining<T, Fields extends Record<PropertyKey, Literal>>(
  fields: IfOtherOverload<ObjectIn<T>, Fields, Fields, NoInfer<Partial<ObjectIn<T>>>>,
): IfOtherOverload<ObjectIn<T>, Fields, NoInfer<OnlyTheseFields<Fields>>, ObjectIn<T>>;
/** For a generic helper, whose own type parameter keeps the conditions above from being decided. */
export function objectContaining<T = Record<PropertyKey, unknown>>(
  fields: NoInfer<Partial<NonNullable<T>>>,
): T;
export function objectContaining(wanted: unknown): unknown {
  checkParts([wanted]);
  if (!isObject(wanted) || tagOf(wanted) !== 'Object' || ruleOf(wanted))
    throw badMatcher('objectContaining', 'an object of fields', wanted, "objectContaining({ name: 'Ada' })");
  const keys = [...fieldsOf(wanted), ...readGetters(wanted).keys()];
  // A mock has every key, though it lists only those that the test gave it.
  const has = (actual: object, key: Key): boolean => key in actual || read(actual, key) !== undefined;
  return define({
    test: (actual) =>
      isObject(actual) &&
      keys.every((key) => has(actual, key) && matches(read(wanted, key), read(actual, key))),
    describe: () => `an object containing ${print(wanted)}`,
    explain: (actual) =>
      isObject(actual) ? keys.flatMap((key) => fieldDifferences(key, read(wanted, key), actual, true)) : [],
  });
}

/**
 * Matches an array in which each of the items is found, in any order.
 *
 * @example
 * ```ts
 * then(posts).should().tag(arrayContaining(['news', startsWith('2026')]));
 * ```
 */
export function arrayContaining<T extends readonly unknown[] = Untyped[], Context = T>(
  items: NoInfer<readonly OfKind<Context, readonly unknown[], Untyped[]>[number][]>,
): T & OfKind<Context, readonly unknown[], Untyped[]> {
  if (!isArray(items)) throw badMatcher('arrayContaining', 'an array', items, "arrayContaining(['news'])");
  const lacking = (actual: unknown[]): Difference[] =>
    items
      .filter((item) => !actual.some((other) => conforms(item, other)))
      .map((item) => clause(actual, `contains ${print(item)}`));
  return define(
    {
      test: (actual) =>
        isArray(actual) && items.every((item) => actual.some((other) => matches(item, other))),
      describe: () => `an array containing ${print(items)}`,
      explain: (actual) => (isArray(actual) ? lacking(actual) : []),
    },
    items,
  );
}

/**
 * Matches a string, an array, a map, a set or anything else by its `length` or `size`. The size can be a matcher.
 *
 * @example
 * ```ts
 * then(users).should().saveAll(hasSize(gt(2)));
 * ```
 */
export function hasSize<T extends Sized = Untyped[], Context = T>(
  size: number,
): T & OfKind<Context, Sized, Untyped[]> {
  if (!ruleOf(size) && !(isInteger(size) && size >= 0))
    throw badMatcher('hasSize', 'a whole number or a matcher', size, 'hasSize(2)');
  return define({
    test: (actual) => {
      const key = sizeKeyOf(actual);
      return key !== undefined && matches(size, sizeOf(actual, key));
    },
    describe: () => `something of size ${print(size)}`,
    explain: (actual) => {
      const key = sizeKeyOf(actual);
      return key ? under(key, differences(size, sizeOf(actual, key))) : [];
    },
  });
}

/**
 * Matches an iterable by the array of its items: give that array, a matcher of it, or a predicate.
 * A one-shot iterator is read once, however often it is matched.
 *
 * @example
 * ```ts
 * then(users).should().saveAll(iterableThat([ada, any()]));
 * ```
 */
export function iterableThat<T extends Iterable<unknown> = Untyped[], Context = T>(
  items: NoInfer<ItemsIn<Context> | ((items: ItemsIn<Context>) => boolean)>,
): T & OfKind<Context, Iterable<unknown>, Untyped[]> {
  const wanted: unknown = typeof items === 'function' ? argThat(items) : items;
  if (!isArray(wanted) && !ruleOf(wanted))
    throw badMatcher('iterableThat', 'an array, a matcher or a predicate', items, 'iterableThat([1, 2])');
  return define(
    {
      test: (actual) => isIterable(actual) && matches(wanted, itemsOf(actual)),
      describe: () => `an iterable whose items are ${print(wanted)}`,
      explain: (actual) => (isIterable(actual) ? differences(wanted, itemsOf(actual)) : []),
    },
    [wanted],
  );
}

markMakers({ objectContaining, arrayContaining, hasSize, iterableThat });
