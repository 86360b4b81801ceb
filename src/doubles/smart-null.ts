import { defineProperty } from '../language/intrinsics.js';
import { CHAI_INSPECT, LABEL, NODE_INSPECT } from '../language/symbols.js';
import { smartNullLabel, smartNullUsed } from '../messages/misuse-of-stubbing.js';
import type { Call } from '../model/call.js';
import { isProbed } from './probes.js';

/** A result that throws when it is used, and names the call that was not stubbed. */
export function smartNullFor(call: Call): object {
  const label = (): string => smartNullLabel(call);
  const refuse = (_: unknown, key: string | symbol): never => {
    throw smartNullUsed(call, key);
  };
  const isUse = (key: string | symbol): boolean =>
    key === Symbol.toPrimitive ||
    key === Symbol.iterator ||
    key === Symbol.asyncIterator ||
    !isProbed(key, true);
  const target = defineProperty({}, NODE_INSPECT, { value: label, configurable: true });
  const get = (_: unknown, key: string | symbol): unknown => {
    if (key === LABEL) return label();
    if (key === NODE_INSPECT || key === CHAI_INSPECT) return label;
    return isUse(key) && key !== 'constructor' ? refuse(_, key) : undefined;
  };
  return new Proxy(target, { get, set: refuse });
}
