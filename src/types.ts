/**
 * How a session treats unused stubbings and calls that miss them: fail, print a warning, or let be.
 *
 * @example
 * ```ts
 * const level: Strictness = 'warn';
 * setStrictness(level);
 * ```
 */
export type Strictness = 'strict' | 'warn' | 'lenient';

/**
 * One call of a mock, as answers, listeners and `mockingDetails` see it.
 *
 * @example
 * ```ts
 * given(users.save(any())).willAnswer((call: Invocation<User>) => call.getArgument<User>(0));
 * ```
 */
export interface Invocation<Result = unknown> {
  readonly args: readonly unknown[];
  /** The member's key, or the name of a function mock. */
  readonly method: string | symbol;
  readonly mock: unknown;
  readonly thisValue: unknown;
  /** The argument at `index`, from 0. A negative index counts from the end. */
  getArgument<T = unknown>(index: number): T;
  /** Runs the real code with this call's `this` and arguments. */
  callRealMethod(): Result;
}

/**
 * Computes what a call gives back.
 *
 * @example
 * ```ts
 * const doubled: Answer<number> = (call) => call.getArgument<number>(0) * 2;
 * ```
 */
export type Answer<Result = unknown> = (invocation: Invocation<Result>) => Result;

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
 * Process-wide defaults, set with `configure`.
 *
 * @example
 * ```ts
 * const defaults: Configuration = { snapshotArguments: true };
 * configure(defaults);
 * ```
 */
export interface Configuration {
  /** The level of sessions that name none. Default: `'strict'`. */
  strictness?: Strictness | undefined;
  /** Copy plain data at each call. Default: `false`. */
  snapshotArguments?: boolean | undefined;
  /** The answer to unstubbed calls. Default: `RETURNS_DEFAULTS`. */
  defaultAnswer?: Answer | undefined;
  /** Note where stubbings and calls were made. Default: `true`. */
  callSites?: boolean | undefined;
}

export type AnyFunction = (...args: never[]) => unknown;

/** Any class, also one that is abstract or has a private constructor. */
export type Class<T = unknown> = (abstract new (...args: never) => T) | HiddenConstructor<T>;

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a private constructor fits no signature
export type HiddenConstructor<T> = Function & { prototype: T };
