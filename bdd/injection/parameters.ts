import { getPrototypeOf } from '../../src/language/intrinsics.js';

/** The parameters before the first default. A class with no constructor of its own has its parent's. */
export function parameterCount(type: unknown): number {
  if (typeof type !== 'function' || type === Function.prototype) return 0;
  // The parameters of Error and EventEmitter are optional settings, not dependencies.
  if (type === Error || type.name === 'EventEmitter') return 0;
  return (typeof type.length === 'number' && type.length) || parameterCount(getPrototypeOf(type));
}
