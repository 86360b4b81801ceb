import { deleteProperty, get, hasOwn, isArray } from '../language/intrinsics.js';
import { put } from '../language/reflection.js';
import { accessorText, clip, firstDifference } from '../language/text.js';
import type { Difference } from '../matching/rules.js';
import { during } from '../model/activity.js';
import { preview, type Style } from './preview.js';
import { describe, print } from './print.js';

const same = (value: unknown): unknown => value;
const FOR_RUNNERS: Style = {
  depth: 10,
  entries: 50,
  text: 1000,
  values: 300,
  label: same,
  primitive: same,
  describe,
};

export interface Diff {
  readonly actual: unknown;
  readonly expected: unknown;
}

/**
 * The pair that a runner draws its diff from. `expected` is the actual value with only the
 * differences put right, so a satisfied matcher does not show.
 */
export function diffOf(value: unknown, found: readonly Difference[]): Diff {
  return during('printing', () => {
    const actual = [preview(value, FOR_RUNNERS)];
    const expected = [preview(value, FOR_RUNNERS)];
    // Last first, so that dropping an item from a list does not move those still to come.
    for (const difference of found.toReversed()) patch(actual, expected, [0, ...difference.path], difference);
    return { actual: actual[0], expected: expected[0] };
  });
}

function patch(
  actual: object,
  expected: object,
  [key = 0, ...rest]: readonly PropertyKey[],
  difference: Difference,
): void {
  const actualPart: unknown = get(actual, key);
  const expectedPart: unknown = get(expected, key);
  const [next] = rest;
  const { actual: got, wanted } = difference;
  if (next === undefined && typeof got === 'string' && typeof wanted === 'string') {
    const start = firstDifference(got, wanted) - FOR_RUNNERS.text / 2;
    const excerpt = (text: string): string =>
      clip(start > 0 ? `…${text.slice(start)}` : text, FOR_RUNNERS.text);
    put(actual, key, excerpt(got));
    put(expected, key, excerpt(wanted));
  } else if (next === undefined) {
    if (difference.kind !== 'unexpected') put(expected, key, preview(difference.wanted, FOR_RUNNERS));
    else if (isArray(expected)) expected.splice(Number(key), 1);
    else deleteProperty(expected, key);
  } else if (canHold(actualPart, next, difference) && canHold(expectedPart, next, difference)) {
    patch(actualPart, expectedPart, rest, difference);
  } else {
    // The place is inside a Map, or was cut from the preview.
    const place = clip(rest.map(accessorText).join(''), FOR_RUNNERS.text);
    put(actual, key, `…${place}: ${print(difference.actual)}`);
    put(expected, key, `…${place}: ${print(difference.wanted)}`);
  }
}

function canHold(part: unknown, key: PropertyKey, { kind }: Difference): part is object {
  if (typeof part !== 'object' || part === null || part instanceof Map) return false;
  if (isArray(part)) return typeof key === 'number' && key < FOR_RUNNERS.entries;
  return kind === 'missing' || hasOwn(part, key);
}
