import { refusingOtherWords } from '../../src/doubles/other-words.js';
import { keys } from '../../src/language/intrinsics.js';
import { brandOf } from '../../src/language/reflection.js';
import { badArgument, unknownWord } from '../../src/messages/misuse.js';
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

export const MODE = Symbol.for('givenly.mode');
export const ONCE: Expectation = { kind: 'times', count: 1, description: undefined, wait: undefined };

export class CountMode {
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

export function badMode(...parts: Parameters<typeof badArgument>): MisuseError {
  return cuttingShort('mode', badArgument(...parts));
}

refusingOtherWords(CountMode.prototype, (word, mode) =>
  cuttingShort(
    'mode',
    unknownWord(
      word,
      'this mode',
      [...keys(mode), 'description'],
      'then(mailer).should(times(between(2, 4))).send(any());',
    ),
  ),
);
