import { isFinite, isInteger } from '../../src/language/intrinsics.js';
import { brandOf } from '../../src/language/reflection.js';
import { unsupportedMode } from '../../src/messages/misuse-of-verification.js';
import { badArgument } from '../../src/messages/misuse.js';
import type { MisuseError } from '../../src/model/errors.js';
import type { Expectation } from '../../src/model/expectation.js';
import { cuttingShort } from '../../src/sessions/pending.js';

/**
 * How many calls a verification wants.
 *
 * @example
 * ```ts
 * const twice: Mode = times(2).description('the reminder goes out too');
 * ```
 */
export interface Mode {
  /** Whether the verification gives a promise. */
  readonly timed: false;
  /** Puts `text` at the top of the failure message. */
  description(text: string): Mode;
}

/**
 * A mode that waits, so that its verification gives a promise.
 *
 * @example
 * ```ts
 * const soon: TimedMode = timeout(200).atLeast(2);
 * ```
 */
export interface TimedMode {
  readonly timed: true;
  description(text: string): this;
}

/**
 * What `timeout` gives: one call is wanted unless a count follows.
 *
 * @example
 * ```ts
 * const soon: Timeout = timeout(200);
 * ```
 */
export interface Timeout extends TimedMode {
  times(count: number): TimedMode;
  atLeast(count: number): TimedMode;
  atLeastOnce(): TimedMode;
  only(): TimedMode;
  calls(count: number): TimedMode;
}

/**
 * What `afterDelay` gives. As it waits out the whole time, it can also tell that a call did not come.
 *
 * @example
 * ```ts
 * const later: AfterDelay = afterDelay(50);
 * ```
 */
export interface AfterDelay extends Omit<Timeout, 'calls' | 'description'>, TimedMode {
  never(): TimedMode;
  atMost(count: number): TimedMode;
  atMostOnce(): TimedMode;
}

const MODE = Symbol.for('givenly.mode');
const ONCE: Expectation = { kind: 'times', count: 1, description: undefined, wait: undefined };
/** The longest that a timer can wait. */
const MAX_DELAY = 2 ** 31 - 1;

class CountMode {
  readonly [MODE]: Expectation;

  constructor(expectation: Expectation) {
    this[MODE] = expectation;
  }

  get timed(): boolean {
    return this[MODE].wait !== undefined;
  }

  description(text: string): CountMode {
    if (typeof text !== 'string')
      throw badMode('description', 'a string', text, "times(2).description('the reminder goes out too')");
    return new (this.constructor as typeof CountMode)({ ...this[MODE], description: text });
  }
}

class WaitingMode extends CountMode {
  times = (count: number): CountMode => this.wanting(times(count));
  never = (): CountMode => this.wanting(never());
  atLeast = (count: number): CountMode => this.wanting(atLeast(count));
  atLeastOnce = (): CountMode => this.wanting(atLeastOnce());
  atMost = (count: number): CountMode => this.wanting(atMost(count));
  atMostOnce = (): CountMode => this.wanting(atMostOnce());
  only = (): CountMode => this.wanting(only());
  calls = (count: number): CountMode => this.wanting(calls(count));

  private wanting(mode: Mode): CountMode {
    const { kind, count } = expectationOf('timeout', mode);
    const holdsAtOnce = kind === 'atMost' || count === 0;
    if (holdsAtOnce && this[MODE].wait?.kind === 'timeout')
      throw cuttingShort('mode', unsupportedMode('timeout with no lower bound'));
    return new CountMode({ ...this[MODE], kind, count });
  }
}

export function expectationOf(word: string, mode: unknown): Expectation {
  if (mode === undefined) return ONCE;
  const expectation = brandOf(mode, MODE) as Expectation | undefined;
  if (typeof expectation !== 'object')
    throw badArgument(
      word,
      'a mode such as times(2) or never()',
      mode,
      'then(mailer).should(times(2)).send(any())',
    );
  return expectation;
}

function badMode(...parts: Parameters<typeof badArgument>): MisuseError {
  return cuttingShort('mode', badArgument(...parts));
}

function counting(kind: Expectation['kind'], count: number, least = 0): Mode {
  if (!isInteger(count) || count < least)
    throw badMode(kind, `a whole number, ${least} or more`, count, `${kind}(2)`);
  return new CountMode({ kind, count, description: undefined, wait: undefined }) as Mode;
}

function waiting(kind: 'timeout' | 'afterDelay', ms: number): unknown {
  if (!isFinite(ms) || ms < 0 || ms > MAX_DELAY)
    throw badMode(kind, 'a number of milliseconds, 0 or more', ms, `${kind}(200)`);
  return new WaitingMode({ ...ONCE, wait: { kind, ms } });
}

/**
 * Exactly this many matching calls.
 *
 * @example
 * ```ts
 * then(mailer).should(times(2)).send(any());
 * ```
 */
export function times(count: number): Mode {
  return counting('times', count);
}

/**
 * No matching call.
 *
 * @example
 * ```ts
 * then(mailer).should(never()).send(any());
 * ```
 */
export function never(): Mode {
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
export function atLeastOnce(): Mode {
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
export function atMostOnce(): Mode {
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
export function only(): Mode {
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
