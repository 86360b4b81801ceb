import { callReal, liveArguments } from '../../src/calls/real-code.js';
import { defineProperty, isInteger } from '../../src/language/intrinsics.js';
import { brandOf } from '../../src/language/reflection.js';
import { badArgument } from '../../src/messages/misuse.js';
import { locationOf } from '../../src/model/call-sites.js';
import type { Call } from '../../src/model/call.js';
import type { DefaultReply, Reply, ReplyTraits } from '../../src/model/stubbing.js';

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
  /** Where it was made, as `src/checkout.ts:31:20`. It is known for each method's first eight calls in a test. */
  readonly location: string | undefined;
  /** Its place among the calls of all mocks: a later call has a higher number. */
  readonly sequenceNumber: number;
  /** Whether a verification has counted it. */
  readonly isVerified: boolean;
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

const CALL = Symbol.for('givenly.call');
const TRAITS = Symbol.for('givenly.traits');

class CallView implements Invocation {
  readonly #call: Call;
  readonly method: string | symbol;
  readonly args: readonly unknown[];
  readonly mock: unknown;
  readonly thisValue: unknown;

  constructor(call: Call, args: readonly unknown[]) {
    const { key, double } = call.member;
    this.#call = call;
    this.method = key ?? double.name;
    this.args = args;
    this.mock = double.self;
    this.thisValue = double.instance && call.thisValue === double.instance ? double.self : call.thisValue;
  }

  // Fields, so that an answer can take them apart from the invocation.
  getArgument = <T>(index: number): T => {
    if (!isInteger(index))
      throw badArgument('getArgument', 'a whole number', index, 'invocation.getArgument(0)');
    return this.args.at(index) as T;
  };

  callRealMethod = (): unknown => callReal(this.#call);

  get location(): string | undefined {
    return locationOf(this.#call.site);
  }

  get sequenceNumber(): number {
    return this.#call.position;
  }

  get isVerified(): boolean {
    return this.#call.status === 'verified';
  }

  get [CALL](): Call {
    return this.#call;
  }
}

/** A call as user code sees it. */
export function invocationOf(call: Call, args = liveArguments(call)): Invocation {
  return new CallView(call, args);
}

/** Whether it is the invocation of a call that waits for its answer, as a word with no brackets is given. */
export function isAnswering(value: unknown): boolean {
  return (brandOf(value, CALL) as Call | undefined)?.outcome === 'running';
}

export function callBehind(invocation: Invocation): Call {
  const call = brandOf(invocation, CALL) as Call | undefined;
  if (!call)
    throw badArgument(
      'A ready answer',
      'the invocation that givenly calls it with',
      invocation,
      '{ defaultAnswer: RETURNS_SELF }   // with no brackets',
    );
  return call;
}

export function replyOf(answer: Answer): Reply {
  return (call) => answer(invocationOf(call));
}

/** The reverse of `replyOf`, for the default answers that givenly brings. */
export function answerOf(reply: Reply, traits?: ReplyTraits): Answer {
  return defineProperty((invocation: Invocation) => reply(callBehind(invocation)), TRAITS, { value: traits });
}

export function asDefaultReply(answer: Answer | undefined): DefaultReply | undefined {
  return answer && { reply: replyOf(answer), ...(brandOf(answer, TRAITS) as ReplyTraits | undefined) };
}
