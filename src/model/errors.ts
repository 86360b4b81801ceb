import { assign, defineProperty } from '../language/intrinsics.js';
import { brandOf } from '../language/reflection.js';
import { FAULT } from '../language/symbols.js';
import { anchor, type Site } from './call-sites.js';

export type VerificationCode =
  | 'WANTED_BUT_NOT_INVOKED'
  | 'ARGUMENTS_DIFFER'
  | 'TOO_FEW_CALLS'
  | 'TOO_MANY_CALLS'
  | 'NEVER_WANTED'
  | 'OUT_OF_ORDER'
  | 'UNWANTED_INTERACTIONS'
  | 'CONDITION_NOT_MET'
  | 'SEVERAL_FAILURES';

export type StrictnessCode = 'UNUSED_STUBBING' | 'ARGUMENT_MISMATCH' | 'UNSTUBBED_CALL';

export type MisuseCode =
  | 'NOT_A_MOCK'
  | 'NOT_A_MOCK_CALL'
  | 'BAD_ARGUMENT'
  | 'UNKNOWN_OPTION'
  | 'UNKNOWN_WORD'
  | 'UNFINISHED_STUBBING'
  | 'UNFINISHED_VERIFICATION'
  | 'UNAWAITED_VERIFICATION'
  | 'MISPLACED_MATCHER'
  | 'UNSUPPORTED_MODE'
  | 'NOT_IN_ORDER'
  | 'NO_REAL_METHOD'
  | 'NOT_RECORDED'
  | 'INCONCLUSIVE'
  | 'CANNOT_INSTRUMENT'
  | 'DO_NOT_MOCK'
  | 'CONSTRUCTOR_THREW'
  | 'SMART_NULL'
  | 'NOTHING_CAPTURED'
  | 'TOO_DEEP'
  | 'NO_SESSION'
  | 'OVERLAPPING_SESSIONS'
  | 'INJECTION'
  | 'MISSING_PACKAGE'
  | 'WRONG_RUNNER';

export interface Details {
  /** The line to blame, if it is not the one running now. */
  readonly site?: Site | undefined;
  readonly diff?: { readonly actual: unknown; readonly expected: unknown } | undefined;
  readonly cause?: unknown;
}

/** What the three error classes share. */
export abstract class GivenlyError<Code extends string> extends Error {
  /** Stable across releases, unlike the message. */
  readonly code: Code;
  /** The arguments of the nearest miss, for the runner's diff. */
  declare readonly actual?: unknown;
  /** The wanted arguments, for the runner's diff. */
  declare readonly expected?: unknown;

  protected constructor(name: string, code: Code, message: string, { site, diff, cause }: Details) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    defineProperty(this, 'name', { value: name, writable: true, configurable: true });
    defineProperty(this, FAULT, { value: name });
    if (diff) assign(this, diff, { showDiff: true });
    anchor(this, site);
  }
}

/**
 * The calls that happened are not the calls that the test wanted.
 *
 * @example
 * ```ts
 * expect(() => then(mailer).should().send(any())).to.throw(VerificationError);
 * ```
 */
export class VerificationError extends GivenlyError<VerificationCode> {
  constructor(code: VerificationCode, message: string, details: Details = {}) {
    super('VerificationError', code, message, details);
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return brandOf(value, FAULT) === 'VerificationError';
  }
}

/**
 * The stubbings and the calls do not fit: one went unused, or a call found none.
 *
 * @example
 * ```ts
 * expect(() => withSession(() => given(users.find(1)).willReturn(ada))).to.throw(StrictnessError);
 * ```
 */
export class StrictnessError extends GivenlyError<StrictnessCode> {
  constructor(code: StrictnessCode, message: string, details: Details = {}) {
    super('StrictnessError', code, message, details);
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return brandOf(value, FAULT) === 'StrictnessError';
  }
}

/**
 * The test uses givenly wrongly. The message shows the right spelling.
 *
 * @example
 * ```ts
 * expect(() => times(-1)).to.throw(MisuseError);
 * ```
 */
export class MisuseError extends GivenlyError<MisuseCode> {
  constructor(code: MisuseCode, message: string, details: Details = {}) {
    super('MisuseError', code, message, details);
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return brandOf(value, FAULT) === 'MisuseError';
  }
}
