import deepEql from 'deep-eql';
import { get, getPrototypeOf, is, isArray, isView } from '../language/intrinsics.js';
import {
  classNameOf,
  gettersOfHiddenState,
  isDate,
  isError,
  isIterable,
  isIterator,
  isMap,
  isPlainObject,
  isSet,
  tagOf,
} from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { MisuseError } from '../model/errors.js';
import { doubleOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { tooDeep } from './misuses.js';
import { ruleOf } from './rules.js';

/** Plain nesting is unlimited. Only sets and object-keyed maps recurse, as their members must be paired by trial. */
const MAX_NESTED_SETS = 200;
/** A getter can make a new object each time, without end. */
const MAX_OBJECTS_BEHIND_GETTERS = 100_000;
/** Small values are compared before watching for cycles would pay. */
const CYCLE_WATCH_AFTER = 32;

/** deep-eql knows what these hold; any other object that shows no fields is hiding its state. */
const BUILT_IN_VALUE = /^(?:Arguments|Date|RegExp|String|Number|Boolean|ArrayBuffer|Temporal\..*)$/;

/** Whether `actual` is what `wanted` asks for: equal to it, or accepted by the matchers in it. */
export function matches(wanted: unknown, actual: unknown): boolean {
  if (typeof wanted !== 'object' || wanted === null) return is(wanted, actual);
  return compare(wanted, actual, undefined);
}

function compare(wanted: unknown, actual: unknown, outer: Comparison | undefined): boolean {
  const { activity, captures } = state;
  const captured = captures.length;
  let verdict = false;
  if (activity === 'watching') state.activity = 'matching';
  try {
    const rule = ruleOf(wanted);
    // Predicates written in JavaScript, and those of other libraries, give any truthy value.
    verdict = rule ? Boolean(rule.test(actual) as unknown) : new Comparison(outer).run(wanted, actual);
  } catch (error) {
    // A throwing getter or predicate is a miss, which the failure message explains.
    if (error instanceof MisuseError && error.code !== 'SMART_NULL') throw error;
  } finally {
    state.activity = activity;
    if (!verdict && captures.length > captured) captures.length = captured;
  }
  return verdict;
}

/** deep-eql compares one level at a time and hands back the pairs below, so depth never fills the stack. */
class Comparison {
  private readonly queue: unknown[] = [];
  private readonly outer: Comparison | undefined;
  private readonly nesting: number;
  private seen: Map<object, Set<object>> | undefined;
  private objects = 0;
  private behindGetters = 0;

  constructor(outer: Comparison | undefined) {
    this.outer = outer;
    this.nesting = outer ? outer.nesting + 1 : 0;
    if (this.nesting > MAX_NESTED_SETS) throw tooDeep(MAX_NESTED_SETS, 'sets');
  }

  run(wanted: unknown, actual: unknown): boolean {
    if (!this.defer(wanted, actual)) return false;
    for (let index = 0; index < this.queue.length; index += 2) {
      if (!this.compareLevel(this.queue[index] as object, this.queue[index + 1])) return false;
    }
    return true;
  }

  private defer(wanted: unknown, actual: unknown): boolean {
    if (typeof wanted !== 'object' || wanted === null) return is(wanted, actual);
    if (wanted !== actual) this.queue.push(wanted, actual);
    return true;
  }

  private compareLevel(wanted: object, actual: unknown): boolean {
    if (ruleOf(wanted)) return matches(wanted, actual);
    if (typeof actual !== 'object' || actual === null) return false;
    const double = doubleOf(wanted);
    if (double ?? doubleOf(actual)) return double === doubleOf(actual);
    if (hasEquals(wanted) && hasEquals(actual)) return Boolean(wanted.equals(actual));
    if (!ofOneClass(wanted, actual)) return false;
    const isData = (isArray(wanted) && isArray(actual)) || (isPlainObject(wanted) && isPlainObject(actual));
    if (++this.objects > CYCLE_WATCH_AFTER || !isData) {
      if (this.isAssumedEqual(wanted, actual)) return true;
      this.assumeEqual(wanted, actual);
    }
    return isData ? this.compareFields(wanted, actual) : this.compareInstances(wanted, actual);
  }

  private compareInstances(wanted: object, actual: object): boolean {
    if (isMap(wanted)) return isMap(actual) && this.compareMaps(wanted, actual);
    if (isSet(wanted)) return isSet(actual) && this.compareSets(wanted, actual);
    if (isError(wanted)) {
      return (
        this.compareKeys(wanted, actual, ['name', 'message']) &&
        this.compareFields({ ...wanted }, { ...actual })
      );
    }
    if (tagOf(wanted) === 'DataView')
      return deepEql(bytesOf(wanted as DataView), bytesOf(actual as DataView));
    if (isView(wanted) || BUILT_IN_VALUE.test(tagOf(wanted))) return this.compareFields(wanted, actual);
    if (isIterator(wanted)) return false;
    const getters = gettersOfHiddenState(wanted);
    if (getters) return this.compareHidden(wanted, actual, getters);
    return !gettersOfHiddenState(actual) && this.compareFields(wanted, actual);
  }

  private compareFields(wanted: object, actual: object): boolean {
    let isRoot = true;
    const comparator = (left: unknown, right: unknown): boolean | null => {
      if (!isRoot) return this.defer(left, right);
      isRoot = false;
      return null;
    };
    return deepEql(wanted, actual, { comparator, memoize: false } as never);
  }

  private compareKeys(wanted: object, actual: object, keys: readonly Key[]): boolean {
    return keys.every((key) => this.defer(get(wanted, key), get(actual, key)));
  }

  private compareHidden(wanted: object, actual: object, getters: readonly Key[]): boolean {
    if (++this.behindGetters > MAX_OBJECTS_BEHIND_GETTERS)
      throw tooDeep(MAX_OBJECTS_BEHIND_GETTERS, 'getters');
    if (!gettersOfHiddenState(actual)) return false;
    // Platform collections (URLSearchParams, Headers, FormData) show their state only by iteration.
    if (Symbol.toStringTag in wanted && isIterable(wanted)) {
      return this.defer([...wanted], [...(actual as Iterable<unknown>)]);
    }
    return getters.length > 0 && this.compareKeys(wanted, actual, getters);
  }

  private compareMaps(wanted: Map<unknown, unknown>, actual: Map<unknown, unknown>): boolean {
    if (wanted.size !== actual.size) return false;
    const unshared = (from: typeof wanted, other: typeof wanted): unknown[] =>
      [...from].filter(([key]) => !other.has(key));
    return (
      [...wanted].every(([key, value]) => !actual.has(key) || this.defer(value, actual.get(key))) &&
      this.pairUp(unshared(wanted, actual), unshared(actual, wanted))
    );
  }

  private compareSets(wanted: Set<unknown>, actual: Set<unknown>): boolean {
    const unshared = (from: typeof wanted, other: typeof wanted): unknown[] =>
      [...from].filter((item) => !other.has(item));
    return wanted.size === actual.size && this.pairUp(unshared(wanted, actual), unshared(actual, wanted));
  }

  /** Gives each wanted item an actual one of its own. A broad matcher yields its partner if it has another. */
  private pairUp(wanted: readonly unknown[], actual: readonly unknown[]): boolean {
    const captured = state.captures.length;
    const partners = new Map<number, unknown>();
    const place = (item: unknown, tried: Set<number>): boolean => {
      const fits = (index: number): boolean => !tried.has(index) && compare(item, actual[index], this);
      let slot = actual.findIndex((_, index) => !partners.has(index) && fits(index));
      if (slot < 0)
        slot = actual.findIndex(
          (_, index) => partners.has(index) && fits(index) && place(partners.get(index), tried.add(index)),
        );
      if (slot >= 0) partners.set(slot, item);
      return slot >= 0;
    };
    if (!wanted.every((item) => place(item, new Set()))) return false;
    if (state.captures.length === captured) return true;
    // Captors also saw the pairings that were tried and given up.
    state.captures.length = captured;
    return [...partners].every(([index, item]) => compare(item, actual[index], this));
  }

  private isAssumedEqual(wanted: object, actual: object): boolean {
    return (
      this.seen?.get(wanted)?.has(actual) === true || this.outer?.isAssumedEqual(wanted, actual) === true
    );
  }

  private assumeEqual(wanted: object, actual: object): void {
    this.seen ??= new Map();
    this.seen.set(wanted, (this.seen.get(wanted) ?? new Set<object>()).add(actual));
  }
}

export function hasEquals(value: object): value is { equals(other: unknown): unknown } {
  return typeof (value as { equals?: unknown }).equals === 'function';
}

/** A literal can stand for an instance, as it can in TypeScript; instances of two classes cannot. */
export function ofOneClass(left: object, right: object): boolean {
  if (getPrototypeOf(left) === getPrototypeOf(right)) return true;
  if (tagOf(left) !== tagOf(right)) return false;
  if (isPlainObject(left) || isPlainObject(right)) return true;
  // Dates from fake timers are of a subclass that the test never sees.
  if (isDate(left)) return true;
  const ofTwoRealms = left instanceof Object !== right instanceof Object;
  return ofTwoRealms && classNameOf(left) === classNameOf(right);
}

function bytesOf(view: DataView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}
