import { isFinite, isInteger } from '../../src/language/intrinsics.js';
import { ruleOf } from '../../src/matching/rules.js';
import { unsupportedMode } from '../../src/messages/misuse-of-verification.js';
import { strayArgument } from '../../src/messages/misuse.js';
import type { Condition, Expectation } from '../../src/model/expectation.js';
import { cuttingShort } from '../../src/sessions/pending.js';
import { needsNoCall } from '../../src/verification/expectations.js';
import { invocationOf, type Invocation } from '../stubbing/invocation.js';
import {
  badMode,
  CountMode,
  expectationOf,
  MODE,
  ONCE,
  type AfterDelay,
  type Mode,
  type Timeout,
} from './mode.js';

/** The longest that a timer can wait. */
const MAX_DELAY = 2 ** 31 - 1;

class WaitingMode extends CountMode {
  times = (count: number): CountMode => this.wanting(times(count));
  never = (...stray: []): CountMode => this.wanting(never(...stray));
  atLeast = (count: number): CountMode => this.wanting(atLeast(count));
  atLeastOnce = (...stray: []): CountMode => this.wanting(atLeastOnce(...stray));
  atMost = (count: number): CountMode => this.wanting(atMost(count));
  atMostOnce = (...stray: []): CountMode => this.wanting(atMostOnce(...stray));
  only = (...stray: []): CountMode => this.wanting(only(...stray));
  calls = (count: number): CountMode => this.wanting(calls(count));

  private wanting(mode: Mode): CountMode {
    const expectation = expectationOf('timeout', mode);
    const { kind, count, condition } = expectation;
    if (
      (needsNoCall(expectation) || (kind === 'atLeast' && count === 0)) &&
      this[MODE].wait?.kind === 'timeout'
    )
      throw cuttingShort('mode', unsupportedMode('timeout with no lower bound'));
    return new CountMode({ ...this[MODE], kind, count, condition });
  }
}

function counting(kind: Expectation['kind'], count: number, least = 0): Mode {
  if (!isInteger(count) || count < least)
    throw badMode(kind, `a whole number, ${least} or more`, count, `${kind}(2)`);
  return new CountMode({ kind, count, description: undefined, wait: undefined }) as Mode;
}

function refuseStray(word: string, stray: readonly unknown[]): void {
  if (stray.length > 0)
    throw cuttingShort('mode', strayArgument(word, stray[0], `then(mailer).should(${word}()).send(any());`));
}

function meeting(condition: Condition): Mode {
  return new CountMode({ ...ONCE, kind: 'condition', count: 0, condition }) as Mode;
}

function waiting(kind: 'timeout' | 'afterDelay', ms: number): unknown {
  if (!isFinite(ms) || ms < 0 || ms > MAX_DELAY)
    throw badMode(kind, 'a number of milliseconds, 0 or more', ms, `${kind}(200)`);
  return new WaitingMode({ ...ONCE, wait: { kind, ms } });
}

/**
 * Exactly this many matching calls, or a number of them that a matcher accepts.
 *
 * @example
 * ```ts
 * then(mailer).should(times(2)).send(any());
 * then(mailer).should(times(between(2, 4))).send(any());
 * ```
 */
export function times(count: number): Mode {
  const rule = ruleOf(count);
  return rule && !rule.takesRest ? meeting({ matcher: count }) : counting('times', count);
}

/**
 * No matching call.
 *
 * @example
 * ```ts
 * then(mailer).should(never()).send(any());
 * ```
 */
export function never(...stray: []): Mode {
  refuseStray('never', stray);
  return times(0);
}

/**
 * This many matching calls, or more.
 *
 * @example
 * ```ts
 * then(mailer).should(atLeast(2)).send(any());
 * ```
 */
export function atLeast(count: number): Mode {
  return counting('atLeast', count);
}

/**
 * One matching call, or more.
 *
 * @example
 * ```ts
 * then(mailer).should(atLeastOnce()).send(any());
 * ```
 */
export function atLeastOnce(...stray: []): Mode {
  refuseStray('atLeastOnce', stray);
  return atLeast(1);
}

/**
 * This many matching calls, or fewer.
 *
 * @example
 * ```ts
 * then(mailer).should(atMost(3)).send(any());
 * ```
 */
export function atMost(count: number): Mode {
  return counting('atMost', count);
}

/**
 * One matching call, or none.
 *
 * @example
 * ```ts
 * then(mailer).should(atMostOnce()).send(any());
 * ```
 */
export function atMostOnce(...stray: []): Mode {
  refuseStray('atMostOnce', stray);
  return atMost(1);
}

/**
 * One matching call, and no other call on the mock.
 *
 * @example
 * ```ts
 * then(mailer).should(only()).send(any());
 * ```
 */
export function only(...stray: []): Mode {
  refuseStray('only', stray);
  return counting('only', 1);
}

/**
 * In order only: takes the next `count` matching calls, and leaves any more for later steps.
 *
 * @example
 * ```ts
 * then(users).should(order, calls(2)).find(any());
 * ```
 */
export function calls(count: number): Mode {
  return counting('calls', count, 1);
}

/**
 * Passes as soon as the wanted calls have come, and fails if they have not within `ms`.
 *
 * @example
 * ```ts
 * await then(mailer).should(timeout(200).atLeast(2)).send(any());
 * ```
 */
export function timeout(ms: number): Timeout {
  return waiting('timeout', ms) as Timeout;
}

/**
 * Waits the whole of `ms`, and then counts. Mockito calls it `after`, a word that mocha owns.
 *
 * @example
 * ```ts
 * await then(mailer).should(afterDelay(50).never()).send(any());
 * ```
 */
export function afterDelay(ms: number): AfterDelay {
  return waiting('afterDelay', ms) as AfterDelay;
}

/**
 * A mode of your own. `accepts` is given the matching calls, oldest first; `description` says what it wants of them.
 *
 * @example
 * ```ts
 * const inPairs = verificationMode('an even number of calls', (calls) => calls.length % 2 === 0);
 * then(mailer).should(inPairs).send(any());
 * ```
 */
export function verificationMode(
  description: string,
  accepts: (calls: readonly Invocation[]) => boolean,
): Mode {
  const example = "verificationMode('an even number of calls', (calls) => calls.length % 2 === 0)";
  if (typeof description !== 'string')
    throw badMode('verificationMode', 'a description first', description, example);
  if (typeof accepts !== 'function')
    throw badMode('verificationMode', 'a function of the calls', accepts, example);
  return meeting({
    text: description,
    accepts: (calls) => accepts(calls.map((call) => invocationOf(call, call.args))),
  });
}
