import { rejected, resolved } from '../language/intrinsics.js';
import { isPromise } from '../language/reflection.js';
import type { Call, Wanted } from '../model/call.js';
import type { Double, History } from '../model/double.js';
import { labelOf } from '../model/identity.js';
import { state } from '../model/state.js';
import type { DefaultReply } from '../model/stubbing.js';
import { callReal, liveArguments, realCodeOf } from './real-code.js';

/** Wraps the value in a promise if the real method is `async`. A generator with no value is an empty one. */
export function asDeclared(call: Wanted, value: unknown): unknown {
  const code = call.access === 'call' ? realCodeOf(call) : undefined;
  const kind = (code as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
  if (kind === 'AsyncFunction') return settled('fulfilled', value);
  if (value !== undefined) return value;
  if (kind === 'GeneratorFunction') return (function* (): Generator {})();
  return kind === 'AsyncGeneratorFunction' ? (async function* (): AsyncGenerator {})() : undefined;
}

/** A promise whose outcome can be looked up without handling it. */
export function settled(type: 'fulfilled' | 'rejected', value: unknown): Promise<unknown> {
  const promise = type === 'fulfilled' ? resolved(value) : rejected(value);
  if (type === 'rejected' || !isPromise(value)) state.settlements.set(promise, { type, value });
  return promise;
}

export function defaultReplyOf(double: Pick<Double, 'settings'>): DefaultReply | undefined {
  return double.settings.defaultReply ?? state.defaults.defaultReply;
}

export function answerUnstubbed(call: Call, history: History): unknown {
  const { member, access } = call;
  const fallback = defaultReplyOf(member.double);
  const runsRealCode = fallback?.isReal === true;
  if (access !== 'call') {
    if ((runsRealCode || member.double.kind !== 'mock') && realCodeOf(call)) return callReal(call);
    if (access === 'set') return write(history, call.thisValue, liveArguments(call)[0]);
    if (member.shape !== 'accessor') return member.real?.value;
  }
  if (member.key === 'toString' && member.double.kind === 'mock' && !(runsRealCode && member.real))
    return labelOf(member.double);
  if (member.isProbe?.(call.args)) return undefined;
  return fallback ? fallback.reply(call) : asDeclared(call, undefined);
}

function write(history: History, receiver: unknown, value: unknown): void {
  const { written } = history;
  if (written?.set) written.set.call(receiver, value);
  else history.written = { enumerable: written?.enumerable ?? true, value };
}
