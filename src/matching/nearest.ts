import { argumentDifferences } from './differences.js';
import type { Difference } from './rules.js';

/** Explaining a miss costs far more than finding it, so only this many from each end are weighed. */
const CANDIDATES_FROM_EACH_END = 250;

export interface Miss<T> {
  readonly candidate: T;
  readonly differences: readonly Difference[];
}

/** The candidate whose arguments come closest. A difference deep inside counts for less than a wholly different argument. */
export function nearestMiss<T>(
  candidates: readonly T[],
  compare: (candidate: T) => Parameters<typeof argumentDifferences>,
): Miss<T> | undefined {
  const edge = CANDIDATES_FROM_EACH_END;
  const weighed =
    candidates.length > 2 * edge ? [...candidates.slice(0, edge), ...candidates.slice(-edge)] : candidates;
  let nearest: Miss<T> | undefined;
  let least = Infinity;
  for (const candidate of weighed) {
    const differences = argumentDifferences(...compare(candidate));
    const distance = differences.reduce((sum, { path }) => sum + (path.length > 1 ? 1 : 4), 0);
    if (distance > 0 && distance < least) [nearest, least] = [{ candidate, differences }, distance];
  }
  return nearest;
}
