import { is } from '../src/language/intrinsics.js';
import { RULE } from '../src/language/symbols.js';
import { markMaker, REMAINING_ARGUMENTS } from '../src/matching/matcher.js';
import type { Call, Capture } from '../src/model/call.js';
import { currentSession } from '../src/model/current-session.js';
import { PerSession } from '../src/model/session.js';
import { state } from '../src/model/state.js';
import { define, simple, type RemainingArguments } from './define.js';
import { nothingCaptured } from './misuses.js';

interface Catch {
  readonly call: Call;
  readonly captures: readonly Capture[];
}

/**
 * Collects arguments, for assertions after the call.
 *
 * @example
 * ```ts
 * const sent: Captor<Mail> = captor();
 * ```
 */
export interface Captor<T> {
  /** A matcher of anything. It captures only when the whole call matches, and each call once. */
  capture(): T;
  /** `anyArgs()` that captures: each value is the list of a call's remaining arguments. It must come last. */
  captureArgs<A>(this: { readonly value: readonly unknown[] }): A & RemainingArguments;
  /** The last value. Reading it before any capture is a misuse. */
  readonly value: T;
  readonly values: T[];
}

/**
 * Makes a captor, for verifications and stubbings alike.
 *
 * @example
 * ```ts
 * const sent = captor<Mail>();
 * then(mailer).should().send(sent.capture());
 * expect(sent.value.to).to.equal('ada@example.com');
 * ```
 */
export function captor<T>(): Captor<T> {
  /** By the call's position, in the order of capture. */
  const catches = new PerSession(new Map<number, Catch>(), (from) => new Map(from));
  const values = (): T[] =>
    [...catches.in(currentSession()).values()].flatMap(({ call, captures }) =>
      call.status === 'erased' ? [] : captures.map(({ value }) => value as T),
    );

  const keep = (call: Call, captures: readonly Capture[]): void => {
    const byCall = catches.in(currentSession(call.member.double.session));
    // The position of a rehearsal is given to the next call.
    if (byCall.get(call.position)?.call.status === 'erased') byCall.delete(call.position);
    const known = byCall.get(call.position)?.captures ?? [];
    const isNew = (capture: Capture): boolean =>
      !known.some(
        ({ argument, value }) =>
          argument === capture.argument && (argument === 'rest' || is(value, capture.value)),
      );
    byCall.set(call.position, { call, captures: [...known, ...captures.filter(isNew)] });
  };

  const made: Captor<T> = {
    capture: () =>
      simple('anything (captured)', (value) => state.captures.push({ value, keep, argument: 0 }) > 0),
    captureArgs: () =>
      define({ ...REMAINING_ARGUMENTS[RULE], describe: () => '...any arguments (captured)', keepRest: keep }),
    get value(): T {
      const all = values();
      if (all.length === 0) throw nothingCaptured();
      return all.at(-1) as T;
    },
    get values(): T[] {
      return values();
    },
  };
  return markMaker(made, 'captor.capture()');
}
