import { gettersOf, isLive, isPlatformObject } from '../language/instances.js';
import { create, get } from '../language/intrinsics.js';
import { attempt, ignoreRejection } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { featureState } from '../model/features.js';
import { state } from '../model/state.js';
import { changedKeys, contentsOf, putBack, valuesIn, type Contents } from './contents.js';

// Comparing and printing change nothing that can be seen. So a value's own code (a getter, `equals`, `toString`,
// an iterator) runs only through `look`, and whatever it writes into the value is taken back.

/** How many objects, nearest first, are protected around each one that is looked at. */
const MAX_PROTECTED = 200;

interface Visit {
  before?: Map<object, Contents>;
  looks?: (() => unknown)[];
}

const running = featureState<{ visit: Visit | undefined }>('looking', { visit: undefined });

/** Caches that the looks in `work` fill stay filled until it ends, so that a used value equals a fresh one. */
export function leavingNoTrace<T>(work: () => T): T {
  const { activity } = state;
  const outer = running.visit;
  const visit: Visit = (running.visit = {});
  if (activity === 'watching') state.activity = 'matching';
  try {
    return work();
  } finally {
    if (visit.before) undo(visit.before, visit.looks ?? []);
    running.visit = outer;
    state.activity = activity;
  }
}

/** Runs code of the values' own. */
export function look<T>(values: readonly unknown[], see: () => T): T {
  const { visit } = running;
  if (!visit) return leavingNoTrace(() => look(values, see));
  protect(values, (visit.before ??= new Map<object, Contents>()));
  (visit.looks ??= []).push(see);
  return see();
}

const { __lookupGetter__: getterOf } = Object.prototype as unknown as {
  __lookupGetter__: (this: object, key: PropertyKey) => (() => unknown) | undefined;
};

/** Reads a property, which may be a getter. */
export function read(value: object, key: PropertyKey): unknown {
  const getter = getterOf.call(value, key);
  if (!getter) return get(value, key);
  return look([value], () => {
    const result: unknown = (readOnHeir(value, getter) ?? { value: get(value, key) as unknown }).value;
    ignoreRejection(result);
    return result;
  });
}

/** What the getters that can be read give. */
export function readGetters(value: object): Map<Key, unknown> {
  return leavingNoTrace(
    () =>
      new Map(
        gettersOf(value).flatMap((key) => attempt(() => [[key, read(value, key)] as const])?.value ?? []),
      ),
  );
}

/** A lazy getter that defines its result as a property may do so for good, so a throwaway heir gets it. */
function readOnHeir(value: object, getter: () => unknown): { readonly value: unknown } | undefined {
  const definesProperty =
    !isPlatformObject(value) && Function.prototype.toString.call(getter).includes('defineProperty');
  return definesProperty ? attempt(() => getter.call(create(value))) : undefined;
}

function protect(values: readonly unknown[], before: Map<object, Contents>): void {
  const limit = before.size + MAX_PROTECTED;
  const queue = [...values];
  for (const value of queue) {
    if (before.size >= limit) return;
    if (typeof value !== 'object' || value === null || before.has(value)) continue;
    // What a socket or a pool that the value merely holds has done cannot be taken back.
    const contents = attempt(() => (values.includes(value) || !isLive(value)) && contentsOf(value))?.value;
    if (!contents) continue;
    before.set(value, contents);
    for (const part of valuesIn(contents)) if (typeof part === 'object') queue.push(part);
  }
}

/**
 * A write that the same looks do not make again was done once, and is remembered where we cannot undo it, as
 * in a `#loaded` flag. Taking it back would break the object, so it stays.
 */
function undo(before: Map<object, Contents>, looks: readonly (() => unknown)[]): void {
  const first = takeBack(before);
  if (first.size === 0) return;
  const { length } = state.captures;
  for (const see of [...looks]) attempt(see);
  state.captures.length = length;
  const second = takeBack(before);
  for (const [value, { keys, after }] of first)
    for (const key of keys)
      if (!second.get(value)?.keys.includes(key)) attempt(() => putBack(value, after, key));
}

function takeBack(before: Map<object, Contents>): Map<object, { keys: Key[]; after: Contents }> {
  const writes = new Map<object, { keys: Key[]; after: Contents }>();
  for (const [value, contents] of before) {
    const after = attempt(() => contentsOf(value))?.value ?? contents;
    const keys = changedKeys(contents, after);
    if (keys.length > 0) writes.set(value, { keys, after });
    for (const key of keys) attempt(() => putBack(value, contents, key));
  }
  return writes;
}
