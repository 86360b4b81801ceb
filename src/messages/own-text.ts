import { isLive } from '../language/instances.js';
import { get, isArray, isView } from '../language/intrinsics.js';
import { classNameOf, isDate, isError, isObject, isPlainObject, tagOf } from '../language/reflection.js';
import { present } from '../matching/presentation.js';

/** How a value presents itself: as text, or else as the data of its `toJSON`. Nothing, if it has no way of its own. */
export function ownViewOf(value: object): string | object | undefined {
  if (isArray(value) || isView(value) || isError(value) || isDate(value)) return undefined;
  const named = (text: string): string => {
    const name = classNameOf(value) ?? tagOf(value);
    return isPlainObject(value) || text.startsWith(`${name} `) ? text : `${name}(${text})`;
  };
  const markup: unknown = isLive(value) && get(value, 'outerHTML');
  if (typeof markup === 'string') return markup;
  const text = present(value, 'toString');
  if (typeof text === 'string' && !text.startsWith('[object ') && !text.includes('[object Object]'))
    return named(text);
  const inspected = present(value, 'inspect');
  if (typeof inspected === 'string' && !inspected.includes('[object Object]')) return inspected;
  const data = present(value, 'toJSON') ?? inspected;
  if (isObject(data)) return data === value ? undefined : data;
  return typeof data === 'string' || typeof data === 'number' ? named(String(data)) : undefined;
}
