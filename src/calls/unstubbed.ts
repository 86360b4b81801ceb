import { DEEP, REAL } from '../brands.js';
import { labelOf } from '../identity.js';
import { resolved } from '../intrinsics.js';
import type { Call, Double, Ledger } from '../model.js';
import { state } from '../state.js';
import type { Answer, AnyFunction } from '../types.js';
import { callBehind, callReal, realCodeOf, RecordedInvocation } from './invocation.js';

/**
 * The default answer: `undefined`, or a promise of it from a class's `async` method.
 *
 * @example
 * ```ts
 * configure({ defaultAnswer: RETURNS_DEFAULTS });
 * ```
 */
export const RETURNS_DEFAULTS: Answer = (invocation) => asDeclared(callBehind(invocation), undefined);

/**
 * A default answer that runs the real method, which makes a partial mock. An abstract method gives `undefined`.
 *
 * @example
 * ```ts
 * const report = mock(Report, { defaultAnswer: CALLS_REAL_METHODS, useConstructor: ['sales'] });
 * ```
 */
export const CALLS_REAL_METHODS: Answer = (invocation) => {
  const { member, access } = callBehind(invocation);
  return realCodeOf(member, access) ? invocation.callRealMethod() : undefined;
};

/** Two default answers change more than a call's result, so the engine must recognise them. */
export type Marked = Answer & { [REAL]?: true; [DEEP]?: true };

(CALLS_REAL_METHODS as Marked)[REAL] = true;

/** Wraps the value in a promise if the real method is `async`. */
export function asDeclared(call: Call, value: unknown): unknown {
  return call.member.isAsync && call.access === 'call' ? resolved(value) : value;
}

export function defaultAnswerOf(double: Double): Marked | undefined {
  return double.settings.defaultAnswer ?? state.configuration.defaultAnswer;
}

export function answerUnstubbed(
  call: Call,
  ledger: Ledger,
  args: readonly unknown[],
  newTarget: AnyFunction | undefined,
): unknown {
  const { member, access } = call;
  const answer = defaultAnswerOf(member.double);
  if (access !== 'call') {
    const isReal = member.double.kind !== 'mock' || answer?.[REAL] === true;
    if (isReal && realCodeOf(member, access)) return callReal(member, access, call.thisValue, args);
    if (access === 'set') return void (ledger.written = { value: args[0] });
    if (member.shape !== 'accessor') return member.real?.value;
  }
  if (member.key === 'toString' && member.double.kind === 'mock' && !(answer?.[REAL] && member.real))
    return labelOf(member.double);
  if (member.isProbe?.(args)) return undefined;
  return answer ? answer(new RecordedInvocation(call, args, newTarget)) : asDeclared(call, undefined);
}
