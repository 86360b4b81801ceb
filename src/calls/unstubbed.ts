import { resolved } from '../language/intrinsics.js';
import { isAsyncFunction } from '../language/reflection.js';
import type { Call } from '../model/call.js';
import type { Double, History } from '../model/double.js';
import { labelOf } from '../model/identity.js';
import { state } from '../model/state.js';
import type { DefaultReply } from '../model/stubbing.js';
import { callReal, liveArguments, realCodeOf } from './real-code.js';

/** Wraps the value in a promise if the real method is `async`. */
export function asDeclared(call: Call, value: unknown): unknown {
  return call.access === 'call' && isAsyncFunction(realCodeOf(call)) ? resolved(value) : value;
}

export function defaultReplyOf(double: Double): DefaultReply | undefined {
  return double.settings.defaultReply ?? state.defaults.defaultReply;
}

export function answerUnstubbed(call: Call, history: History): unknown {
  const { member, access } = call;
  const fallback = defaultReplyOf(member.double);
  const runsRealCode = fallback?.kind === 'real';
  if (access !== 'call') {
    if ((runsRealCode || member.double.kind !== 'mock') && realCodeOf(call)) return callReal(call);
    if (access === 'set') return void (history.written = { value: liveArguments(call)[0] });
    if (member.shape !== 'accessor') return member.real?.value;
  }
  if (member.key === 'toString' && member.double.kind === 'mock' && !(runsRealCode && member.real))
    return labelOf(member.double);
  if (member.isProbe?.(call.args)) return undefined;
  return fallback ? fallback.reply(call) : asDeclared(call, undefined);
}
