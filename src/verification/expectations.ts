import { conforms } from '../matching/matcher.js';
import { notAVerdict } from '../messages/misuse-of-verification.js';
import type { Call } from '../model/call.js';
import { during } from '../model/activity.js';
import type { Expectation } from '../model/expectation.js';

/** How the number of matching calls stands to a mode. Only with `too many` can no later call put it right. */
export type Standing = 'right' | 'too few' | 'too many' | 'wrong';

export function standingOf(
  { kind, count, condition }: Expectation,
  found: number,
  calls: readonly Call[] = [],
): Standing {
  if (!condition) {
    if (kind !== 'atMost' && found < count) return 'too few';
    return kind !== 'atLeast' && found > count ? 'too many' : 'right';
  }
  const holds =
    'matcher' in condition
      ? conforms(condition.matcher, found)
      : during('judging', () => condition.accepts(calls));
  if ('text' in condition && typeof holds !== 'boolean') throw notAVerdict(condition.text, holds);
  if (holds) return 'right';
  return found === 0 ? 'too few' : 'wrong';
}

/** Whether the check holds when it finds nothing. The test's own judgement is known only by what it has just passed. */
export function needsNoCall({ kind, count, condition }: Expectation, found?: number): boolean {
  if (condition) return 'matcher' in condition ? conforms(condition.matcher, 0) : found === 0;
  return kind === 'atMost' || (kind === 'times' && count === 0);
}
