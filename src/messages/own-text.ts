import { isLive, isPlatformObject } from '../language/instances.js';
import { get, isArray, isView } from '../language/intrinsics.js';
import {
  attempt,
  classNameOf,
  findDescriptor,
  isDate,
  isError,
  isObject,
  isPlainObject,
  tagOf,
} from '../language/reflection.js';
import { NODE_INSPECT } from '../language/symbols.js';
import type { Key } from '../language/types.js';

type Printer = (...args: unknown[]) => unknown;

/** How a value presents itself: as text, or else as the data of its `toJSON`. Nothing, if it has no way of its own. */
export function ownViewOf(value: object): string | object | undefined {
  if (isArray(value) || isView(value) || isError(value) || isDate(value)) return undefined;
  const ask = (key: Key, ...args: unknown[]): unknown => {
    const method: unknown = findDescriptor(value, key)?.value;
    return typeof method === 'function'
      ? attempt(() => (method as Printer).apply(value, args))?.value
      : undefined;
  };
  const named = (text: string): string =>
    isPlainObject(value) ? text : `${classNameOf(value) ?? tagOf(value)}(${text})`;
  const markup: unknown = isLive(value) && get(value, 'outerHTML');
  if (typeof markup === 'string') return markup;
  const text = ask('toString');
  if (typeof text === 'string' && !text.startsWith('[object ')) return named(text);
  // The runtime's own inspect methods show more of its insides than the getters do.
  const inspected = isPlatformObject(value) ? undefined : ask(NODE_INSPECT, 2, { stylize: String }, String);
  if (typeof inspected === 'string') return inspected;
  const data = ask('toJSON') ?? inspected;
  if (isObject(data)) return data === value ? undefined : data;
  return typeof data === 'string' || typeof data === 'number' ? named(String(data)) : undefined;
}
