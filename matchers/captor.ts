import { markMaker } from '../src/matching/matcher.js';
import { ERASED, type Call, type Capture, type Layer, type Layered, type Session } from '../src/model.js';
import { currentSession } from '../src/sessions/current.js';
import { layerOf } from '../src/sessions/layers.js';
import { state } from '../src/state.js';
import { is } from '../src/intrinsics.js';
import { nothingCaptured } from '../src/wording/misuse-of-matchers.js';
import { simple } from './define.js';

interface Catch {
  readonly call: Call;
  readonly captures: Capture[];
}

/** By the call's position, in the order of capture. */
interface Catches extends Layer {
  readonly byCall: Map<number, Catch>;
}

function fork(from: Catches, session: Session): Catches {
  return {
    session,
    byCall: new Map(
      [...from.byCall].map(([at, { call, captures }]) => [at, { call, captures: [...captures] }]),
    ),
  };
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
  const base: Catches = { session: undefined, byCall: new Map() };
  const layers: Layered<Catches> = { base, active: base };
  const catchesIn = (session: Session | undefined): Catches['byCall'] =>
    layerOf(layers, session, fork).byCall;
  const values = (): T[] =>
    [...catchesIn(currentSession()).values()].flatMap(({ call, captures }) =>
      call.flags & ERASED ? [] : captures.map(({ value }) => value as T),
    );

  const keep = (call: Call, captures: readonly Capture[]): void => {
    const byCall = catchesIn(currentSession(call.member.double.session));
    // The position of a rehearsal is given to the next call.
    if ((byCall.get(call.position)?.call.flags ?? 0) & ERASED) byCall.delete(call.position);
    const known = byCall.get(call.position)?.captures ?? [];
    const isNew = (capture: Capture): boolean =>
      !known.some(({ argument, value }) => argument === capture.argument && is(value, capture.value));
    byCall.set(call.position, { call, captures: [...known, ...captures.filter(isNew)] });
  };

  const made: Captor<T> = {
    capture: () =>
      simple('anything (captured)', (value) => state.captures.push({ value, keep, argument: 0 }) > 0),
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
