import type { Call, Capture } from '../model/call.js';
import { state } from '../model/state.js';
import { matches } from './equality.js';
import { ruleOf } from './rules.js';

const NO_CAPTURES: readonly Capture[] = [];

/**
 * Matches a whole argument list, where a missing argument is `undefined`.
 * A miss gives `undefined`; a match gives what captors saw, for `keepCaptures`.
 */
export function matchArguments(
  wanted: readonly unknown[],
  actual: readonly unknown[],
): readonly Capture[] | undefined {
  const { captures } = state;
  const start = captures.length;
  try {
    const count = comparedCount(wanted, actual);
    for (let index = 0; index < count; index++) {
      const seen = captures.length;
      if (!matches(wanted[index], actual[index])) return undefined;
      if (captures.length > seen) for (const capture of captures.slice(seen)) capture.argument = index;
    }
    const keep = count < wanted.length ? ruleOf(wanted[count])?.keepRest : undefined;
    if (keep) captures.push({ value: actual.slice(count), keep, argument: 'rest' });
    return captures.length > start ? captures.slice(start) : NO_CAPTURES;
  } finally {
    if (captures.length > start) captures.length = start;
  }
}

/** Whether the list ends with `anyArgs()`. */
export function takesRest(wanted: readonly unknown[]): boolean {
  return wanted.length > 0 && ruleOf(wanted[wanted.length - 1])?.takesRest === true;
}

/** How many positions take part: all of both lists, or those before `anyArgs()`. */
export function comparedCount(wanted: readonly unknown[], actual: readonly unknown[]): number {
  if (takesRest(wanted)) return wanted.length - 1;
  return wanted.length > actual.length ? wanted.length : actual.length;
}

export function keepCaptures(call: Call, captures: readonly Capture[]): void {
  if (captures.length === 0) return;
  for (const keep of new Set(captures.map((capture) => capture.keep))) {
    keep(
      call,
      captures.filter((capture) => capture.keep === keep),
    );
  }
}

/** Notes what a captor saw in the argument that is being matched. It is kept only if the whole call matches. */
export function offerCapture(value: unknown, keep: Capture['keep']): void {
  state.captures.push({ value, keep, argument: 0 });
}
