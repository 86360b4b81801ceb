import { entries } from '../../src/language/intrinsics.js';
import { isObject } from '../../src/language/reflection.js';
import type { Call } from '../../src/model/call.js';
import type { Settings } from '../../src/model/double.js';
import { during } from '../../src/model/activity.js';
import type { Strictness } from '../sessions/strictness.js';
import { asDefaultReply, invocationOf, type Answer, type Invocation } from '../stubbing/invocation.js';
import { ANSWER, checkOptions, FLAG, listOf, STRICTNESS, type Kind } from '../options/check-options.js';
import { loggedCall } from './messages.js';

/**
 * What an invocation listener is told after each call.
 *
 * @example
 * ```ts
 * mock<Mailer>({ invocationListeners: [(report: InvocationReport) => log.push(report.invocation.method)] });
 * ```
 */
export interface InvocationReport {
  readonly invocation: Invocation;
  readonly threw: boolean;
  readonly returnedValue: unknown;
  readonly thrownValue: unknown;
}

/**
 * The options that every kind of double takes.
 *
 * @example
 * ```ts
 * const options: DoubleOptions<Mailer> = { name: 'mailer', strictness: 'lenient' };
 * ```
 */
export interface DoubleOptions<T> {
  /** What failure messages call it. */
  name?: string | undefined;
  /** Stubs the double as it is made. No answer or real code of the double runs in this block. */
  stubbing?: ((mock: T) => void) | undefined;
  /** The answer to unstubbed calls. */
  defaultAnswer?: Answer | undefined;
  /** Overrides the session's strictness for this double. */
  strictness?: Strictness | undefined;
  /** Records no calls, so memory stays flat and verifying is a misuse. */
  stubOnly?: boolean | undefined;
  /** Copies plain data at each call, so that later mutation does not rewrite history. */
  snapshotArguments?: boolean | undefined;
  /** Prints each call with `console.log`. */
  verboseLogging?: boolean | undefined;
  /** Told of each call and write, after it has been answered. */
  invocationListeners?: readonly ((report: InvocationReport) => void)[] | undefined;
  /**
   * Keeps three rules of ts-mockito's, for a suite that was moved from it: unstubbed calls give `null`, so do the
   * unstubbed fields of a class, and a call matches only with as many arguments as were written.
   */
  like?: 'ts-mockito' | undefined;
}

/**
 * The options of `mock`.
 *
 * @example
 * ```ts
 * const options: MockOptions<Config> = { values: { retries: 0 }, without: ['schedule'] };
 * ```
 */
export interface MockOptions<T> extends DoubleOptions<T> {
  /** Data properties. */
  values?: Partial<T> | undefined;
  /** Keys that read as `undefined`, for code that asks whether a method is there. */
  without?: readonly PropertyKey[] | undefined;
}

export type AllOptions = MockOptions<never> & { useConstructor?: readonly unknown[] | undefined };

const isFunction = (value: unknown): boolean => typeof value === 'function';

export const DOUBLE_OPTIONS: Readonly<Record<string, Kind>> = {
  name: ['a string', (value): boolean => typeof value === 'string', "'mailer'"],
  stubbing: ['a function', isFunction, '(users) => given(users.find(1)).willReturn(ada)'],
  defaultAnswer: ANSWER,
  strictness: STRICTNESS,
  stubOnly: FLAG,
  snapshotArguments: FLAG,
  verboseLogging: FLAG,
  invocationListeners: listOf('functions', isFunction, '[(report) => log.push(report)]'),
  like: ["'ts-mockito'", (value): boolean => value === 'ts-mockito', "'ts-mockito'"],
};

export const INSTANCE_OPTIONS: Readonly<Record<string, Kind>> = {
  ...DOUBLE_OPTIONS,
  values: ['an object', isObject, '{ id: 7 }'],
  without: listOf('keys', (key) => ['string', 'symbol', 'number'].includes(typeof key), "['schedule']"),
};

export const MOCK_OPTIONS: Readonly<Record<string, Kind>> = {
  ...INSTANCE_OPTIONS,
  useConstructor: listOf('constructor arguments', () => true, "['sales']"),
};

export function readOptions(
  word: string,
  nameOrOptions: unknown,
  kinds: Readonly<Record<string, Kind>>,
): AllOptions {
  if (nameOrOptions === undefined) return {};
  if (typeof nameOrOptions === 'string') return { name: nameOrOptions };
  checkOptions(word, nameOrOptions, kinds);
  return nameOrOptions as AllOptions;
}

const givesNull: Answer = () => null;

export function settingsFrom(options: AllOptions, fallbackAnswer?: Answer): Settings {
  const listeners = options.invocationListeners?.map(
    (listen) =>
      (call: Call): void =>
        listen(reportOf(call)),
  );
  const isMoved = options.like !== undefined;
  return {
    defaultReply: asDefaultReply(
      options.defaultAnswer ?? fallbackAnswer ?? (isMoved ? givesNull : undefined),
    ),
    countsArguments: isMoved,
    hasFields: isMoved,
    strictness: options.strictness,
    stubOnly: options.stubOnly,
    snapshotArguments: options.snapshotArguments,
    without: options.without?.map((key) => (typeof key === 'number' ? String(key) : key)),
    listeners: options.verboseLogging ? [log, ...(listeners ?? [])] : listeners,
  };
}

function reportOf(call: Call): InvocationReport {
  const threw = call.outcome === 'threw';
  return {
    invocation: invocationOf(call),
    threw,
    returnedValue: threw || call.access === 'set' ? undefined : call.result,
    thrownValue: threw ? call.result : undefined,
  };
}

function log(call: Call): void {
  const line = loggedCall(call);
  // Logging the console's own calls through it would never end.
  during(call.member.double.self === console ? 'printing' : 'watching', () => console.log(line));
}

/** Whether the options say more than a name. */
export function hasSettings(options: AllOptions): boolean {
  return entries(options).some(([key, value]) => key !== 'name' && value !== undefined);
}
