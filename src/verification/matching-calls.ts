import { keepCaptures, matchArguments, takesRest } from '../matching/arguments.js';
import { differsInCount } from '../matching/arity.js';
import { verdictOrFault } from '../matching/faults.js';
import { holdsMatcher, holdsOwnMatcher } from '../matching/search.js';
import type { Doubt } from '../messages/misuse-of-verification.js';
import type { Call, Capture } from '../model/call.js';

/**
 * Gathers the matching calls, and what captors saw in them. Nothing changes until `accept`.
 *
 * Every spelling of a check gathers its calls here, so this is where a check that passes on finding nothing is held
 * to its rule: for each call, it needs an argument that was compared and differed. Any other miss is a `doubt`.
 */
export class MatchingCalls {
  readonly calls: Call[] = [];
  /** The first call that missed in a way that does not rule it out. */
  doubt: Doubt | undefined;
  private readonly captures: [Call, readonly Capture[]][] = [];

  /** Counts the call if its arguments match. `isExact`: a trailing `undefined` is an argument too, as it is to sinon. */
  offer(call: Call, args: readonly unknown[], isExact = false): boolean {
    if (differsInCount(args, call)) return false;
    const hasMore =
      call.args.length > args.length &&
      !takesRest(args) &&
      (isExact || call.args.findLastIndex((argument) => argument !== undefined) >= args.length);
    // A last argument with no matcher in it says that the test has written the whole list, and so does one of sinon's matchers in sinon's words.
    if (hasMore && !(isExact ? holdsOwnMatcher : holdsMatcher)(args.slice(-1))) return false;
    const compared = hasMore ? call.args.slice(0, args.length) : call.args;
    let captures = undefined as readonly Capture[] | undefined;
    const verdict = verdictOrFault(() => (captures = matchArguments(args, compared)) !== undefined);
    if (verdict !== true || !captures || hasMore) {
      if (verdict) this.doubt ??= { call, args, isExact, fault: verdict === true ? undefined : verdict };
      return false;
    }
    this.calls.push(call);
    if (captures.length > 0) this.captures.push([call, captures]);
    return true;
  }

  keepCaptures(): void {
    for (const [call, captures] of this.captures) keepCaptures(call, captures);
  }

  accept(): void {
    markVerified(this.calls);
    this.keepCaptures();
  }
}

export function markVerified(calls: readonly Call[]): void {
  for (const call of calls) if (call.status === 'unverified') call.status = 'verified';
}
