import deepEql from 'deep-eql';
import { fieldsOf, hasOnlyIdentity } from '../language/instances.js';
import { hasOwn, is, isArray } from '../language/intrinsics.js';
import {
  enumerableKeys,
  isDate,
  isIterable,
  isMap,
  isObject,
  isPlainObject,
  isSet,
  tagOf,
} from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { MisuseError } from '../model/errors.js';
import { doubleOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { isOneShot, itemsIn, pairUp } from './collections.js';
import { comparedParts, hasUsersKinds, isUsersKind, type Kind } from './compared-parts.js';
import { verdictOfEquals } from './equals-methods.js';
import { leavingNoTrace, read } from './looking.js';
import { tooDeep } from './misuses.js';
import {
  BUILT_IN_VALUE,
  bytesOf,
  fieldValue,
  haveSameBytes,
  isSame,
  MISSING,
  ofOneClass,
  partsOf,
  printDifferently,
  unsteadyFieldsOf,
  type Part,
} from './parts.js';
import { ruleOf } from './rules.js';
import { holdsMatcher } from './search.js';
import { readableParts } from './unreadable.js';

/** Plain nesting is unlimited. Only sets and object-keyed maps recurse, as their members must be paired by trial. */
const MAX_NESTED_SETS = 200;
/** A getter or a proxy can make a new object each time, without end. */
const MAX_OBJECTS_BEHIND_GETTERS = 100_000;
/** Small values are compared before watching for cycles would pay. */
const CYCLE_WATCH_AFTER = 32;
/** Only a value that seems to have no end is worth reading twice. */
const COPY_WATCH_AFTER = 1000;

/** Whether `actual` is what `wanted` asks for: equal to it, or accepted by the matchers in it. */
export function matches(wanted: unknown, actual: unknown): boolean {
  return verdictAtSight(wanted, actual) ?? compare(wanted, actual, undefined);
}

/** Primitives and functions need no closer look, unless `compareBy` may have named them. */
function verdictAtSight(wanted: unknown, actual: unknown): boolean | undefined {
  if (typeof wanted === 'object' && wanted !== null) return undefined;
  return isSame(wanted, actual) || (hasUsersKinds() ? undefined : false);
}

function compare(wanted: unknown, actual: unknown, outer: Comparison | undefined, isCopy = false): boolean {
  const { activity, captures } = state;
  const captured = captures.length;
  const rule = ruleOf(wanted);
  let verdict = false;
  if (activity === 'watching') state.activity = 'matching';
  try {
    // Predicates written in JavaScript, and those of other libraries, give any truthy value.
    verdict = rule
      ? Boolean(rule.test(actual) as unknown)
      : leavingNoTrace(() => new Comparison(outer).run(wanted, actual, isCopy));
  } catch (error) {
    // A throwing getter or predicate is a miss, which the failure message explains.
    if (error instanceof MisuseError && error.code !== 'SMART_NULL') throw error;
    if (!rule?.isVerdict?.(error)) state.predicateFault = { error };
  } finally {
    state.activity = activity;
    if (!verdict && captures.length > captured) captures.length = captured;
  }
  return verdict;
}

/** What a predicate or a comparison threw while `work` ran. A miss that comes of that says nothing about the value. */
export function predicateFaultIn(work: () => void): { readonly error: unknown } | undefined {
  const before = state.predicateFault;
  work();
  return state.predicateFault === before ? undefined : state.predicateFault;
}

interface Pair extends Omit<Part, 'key'> {
  /** The kinds that made these two their part, and are not applied to them again. */
  readonly spent?: readonly Kind[] | undefined;
}

/** Compares one level at a time and queues the pairs below, so depth never fills the stack. */
class Comparison {
  private readonly queue: Pair[] = [];
  private readonly outer: Comparison | undefined;
  private readonly nesting: number;
  private seen: Map<object, Set<object>> | undefined;
  private objects = 0;
  private copies = 0;
  /** Whether the level at hand is part of a copy that a getter made. */
  private isInCopy = false;

  constructor(outer: Comparison | undefined) {
    this.outer = outer;
    this.nesting = outer ? outer.nesting + 1 : 0;
    if (this.nesting > MAX_NESTED_SETS) throw tooDeep(MAX_NESTED_SETS, 'sets');
  }

  run(wanted: unknown, actual: unknown, isCopy: boolean): boolean {
    if (!this.defer(wanted, actual, isCopy || this.outer?.isInCopy)) return false;
    for (const pair of this.queue) {
      this.isInCopy = pair.isCopy === true;
      if (!this.compareLevel(pair)) return false;
    }
    return true;
  }

  private defer(wanted: unknown, actual: unknown, isCopy = this.isInCopy, spent?: Pair['spent']): boolean {
    const verdict = verdictAtSight(wanted, actual);
    if (verdict !== undefined) return verdict;
    if (wanted !== actual) this.queue.push({ wanted, actual, isCopy, spent });
    return actual !== MISSING;
  }

  private compareLevel({ wanted, actual, spent }: Pair): boolean {
    if (ruleOf(wanted)) return matches(wanted, actual);
    const parts = comparedParts(wanted, actual, spent);
    if (parts === 'identity') return false;
    const readable = !(typeof parts === 'object' && isUsersKind(parts.kind)) && readableParts(wanted, actual);
    if (readable) return this.defer(...readable);
    if (typeof parts === 'object') {
      if (isObject(wanted) && isObject(actual) && this.isRevisited(wanted, actual)) return true;
      if (isObject(parts.wanted)) this.countCopy();
      return this.defer(parts.wanted, parts.actual, this.isInCopy, [...(spent ?? []), parts.kind]);
    }
    if (typeof wanted !== 'object' || wanted === null || typeof actual !== 'object' || actual === null)
      return false;
    return (!parts || ofOneClass(wanted, actual)) && this.compareObjects(wanted, actual);
  }

  private compareObjects(wanted: object, actual: object): boolean {
    const double = doubleOf(wanted);
    if (double ?? doubleOf(actual)) return double === doubleOf(actual);
    const verdict = verdictOfEquals(wanted, actual);
    if (verdict !== undefined) return verdict && this.compareMatchersIn(wanted, actual);
    if (!ofOneClass(wanted, actual)) return false;
    const areLiterals = isPlainObject(wanted) && isPlainObject(actual);
    const mayBeCycle = ++this.objects > CYCLE_WATCH_AFTER || !(areLiterals || isArray(wanted));
    if (mayBeCycle && this.isRevisited(wanted, actual)) return true;
    if (this.objects > COPY_WATCH_AFTER) this.countCopy(unsteadyFieldsOf(wanted).length);
    if (areLiterals) return this.compareLiterals(wanted, actual);
    if (isArray(wanted))
      return this.compareItems(wanted, actual as unknown[]) && this.compareParts(wanted, actual);
    if (hasOnlyIdentity(wanted) || hasOnlyIdentity(actual)) return false;
    const bytes = bytesOf(wanted);
    if (bytes) return haveSameBytes(bytes, bytesOf(actual));
    return this.compareParts(wanted, actual) && this.compareContents(wanted, actual);
  }

  /** An `equals` method may overlook a field, but not one in which the test has put a matcher. */
  private compareMatchersIn(wanted: object, actual: object): boolean {
    if (!holdsMatcher([wanted]) || this.isRevisited(wanted, actual)) return true;
    return fieldsOf(wanted).every((key) => {
      const field = read(wanted, key);
      return !holdsMatcher([field]) || this.defer(field, fieldValue(actual, key));
    });
  }

  private compareLiterals(wanted: Record<Key, unknown>, actual: Record<Key, unknown>): boolean {
    const fields = enumerableKeys(wanted);
    return (
      fields.length === enumerableKeys(actual).length &&
      fields.every((key) => hasOwn(actual, key) && this.defer(read(wanted, key), read(actual, key)))
    );
  }

  private compareItems(wanted: readonly unknown[], actual: readonly unknown[]): boolean {
    if (wanted.length !== actual.length) return false;
    for (let index = 0; index < wanted.length; index++) {
      const isHole = wanted[index] === undefined && index in wanted !== index in actual;
      if (isHole || !this.defer(wanted[index], actual[index])) return false;
    }
    return true;
  }

  private compareParts(wanted: object, actual: object): boolean {
    const parts = partsOf(
      wanted,
      actual,
      this.isInCopy ? undefined : (one, other) => compare(one, other, this, true),
    );
    if (!parts) return false;
    if (parts.getters.some(({ isCopy }) => isCopy)) this.countCopy();
    return (
      parts.fields.every((key) => this.defer(fieldValue(wanted, key), fieldValue(actual, key))) &&
      parts.getters.every((part) => this.defer(part.wanted, part.actual, part.isCopy)) &&
      !printDifferently(wanted, actual, parts, (one, other) => this.arePrintsAlike(one, other))
    );
  }

  /** As with getters, what is inside a copy makes no more copies. */
  private arePrintsAlike(one: unknown, other: unknown): boolean {
    return this.isInCopy ? isObject(one) || is(one, other) : compare(one, other, this, true);
  }

  private countCopy(count = 1): void {
    this.copies += count;
    if (this.copies > MAX_OBJECTS_BEHIND_GETTERS) throw tooDeep(MAX_OBJECTS_BEHIND_GETTERS, 'getters');
  }

  private compareContents(wanted: object, actual: object): boolean {
    if (isMap(wanted)) return isMap(actual) && this.compareMaps(wanted, actual);
    if (isSet(wanted)) return isSet(actual) && this.compareSets(wanted, actual);
    if (isDate(wanted)) return is(wanted.getTime(), (actual as Date).getTime());
    if (BUILT_IN_VALUE.test(tagOf(wanted))) return deepEql(wanted, actual);
    // Headers, FormData and a collection with only #private fields show what they hold by iteration.
    const isCollection = isIterable(wanted) && isIterable(actual) && fieldsOf(wanted).length === 0;
    if (!isCollection) return true;
    return !isOneShot(wanted) && !isOneShot(actual) && this.compareItems(itemsIn(wanted), itemsIn(actual));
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

  private pairUp(wanted: readonly unknown[], actual: readonly unknown[]): boolean {
    return pairUp(wanted, actual, (one, other) => compare(one, other, this));
  }

  private isAssumedEqual(wanted: object, actual: object): boolean {
    return (
      this.seen?.get(wanted)?.has(actual) === true || this.outer?.isAssumedEqual(wanted, actual) === true
    );
  }

  /** Notes the pair. Met again, it is part of a cycle, and the rest of the comparison decides. */
  private isRevisited(wanted: object, actual: object): boolean {
    if (this.isAssumedEqual(wanted, actual)) return true;
    this.seen ??= new Map();
    this.seen.set(wanted, (this.seen.get(wanted) ?? new Set<object>()).add(actual));
    return false;
  }
}
