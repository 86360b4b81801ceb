import { callReal, liveArguments } from '../../src/calls/real-code.js';
import { defineProperty, isInteger } from '../../src/language/intrinsics.js';
import { brandOf } from '../../src/language/reflection.js';
import { badArgument } from '../../src/messages/misuse.js';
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

/** A call as user code sees it. */
export function invocationOf(call: Call, args = liveArguments(call)): Invocation {
  const { key, double } = call.member;
  const invocation: Invocation = {
    method: key ?? double.name,
    args,
    mock: double.self,
    thisValue: double.instance && call.thisValue === double.instance ? double.self : call.thisValue,
    getArgument<T>(index: number): T {
      if (!isInteger(index))
        throw badArgument('getArgument', 'a whole number', index, 'invocation.getArgument(0)');
      return args.at(index) as T;
    },
    callRealMethod: () => callReal(call),
  };
  return defineProperty(invocation, CALL, { value: call });
}

export function callBehind(invocation: Invocation): Call {
  return brandOf(invocation, CALL) as Call;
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
