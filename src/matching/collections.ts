import { state } from '../model/state.js';
import { look } from './looking.js';

/** An iterable can go on without end. */
const MAX_ITEMS = 100_000;

/** Gives each wanted item an actual one of its own. A broad matcher yields its partner if it has another. */
export function pairUp(
  wanted: readonly unknown[],
  actual: readonly unknown[],
  matches: (wanted: unknown, actual: unknown) => boolean,
): boolean {
  const captured = state.captures.length;
  const partners = new Map<number, unknown>();
  const place = (item: unknown, tried: Set<number>): boolean => {
    const fits = (index: number): boolean => !tried.has(index) && matches(item, actual[index]);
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
  return [...partners].every(([index, item]) => matches(item, actual[index]));
}

/** It hands out one and the same iterator, so reading its items would use them up. */
export function isOneShot(collection: Iterable<unknown>): boolean {
  return look([collection], () => collection[Symbol.iterator]() === collection[Symbol.iterator]());
}

export function itemsIn(collection: Iterable<unknown>): unknown[] {
  return look([collection], () => {
    const items: unknown[] = [];
    for (const item of collection) if (items.push(item) > MAX_ITEMS) break;
    return items;
  });
}
