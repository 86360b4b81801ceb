import { getOwnPropertyDescriptor } from '../../src/language/intrinsics.js';
import { classNameOf, isPlainObject } from '../../src/language/reflection.js';

/** `OrderRepository` gives `orderRepository`, and `HTTPClient` gives `httpClient`. */
export function instanceName(className: unknown, fallback: string): string {
  if (typeof className !== 'string' || className === '') return fallback;
  return className.replace(/^[A-Z](?:[A-Z]*(?![a-z]))?/, (start) => start.toLowerCase());
}

export function nameFor(target: object, fallback: string): string {
  if (typeof target === 'function') return (typeof target.name === 'string' && target.name) || fallback;
  const tag = getOwnPropertyDescriptor(target, Symbol.toStringTag)?.value as unknown;
  if (typeof tag === 'string') return tag;
  return isPlainObject(target) ? fallback : instanceName(classNameOf(target), fallback);
}
