import { nodeModuleName } from './changes.js';
import { getOwnPropertyDescriptor, host } from '../language/intrinsics.js';
import { allDescriptors, classNameOf, isClass, isPlainObject } from '../language/reflection.js';
import { doubleOf } from '../model/identity.js';
import { instanceName } from '../doubles/names.js';

export function nameFor(target: object, fallback: string): string {
  if (typeof target === 'function') return (typeof target.name === 'string' && target.name) || fallback;
  const tag = getOwnPropertyDescriptor(target, Symbol.toStringTag)?.value as unknown;
  if (typeof tag === 'string') return tag === 'Module' ? 'module' : tag;
  return isPlainObject(target)
    ? (nodeModuleName(target) ?? fallback)
    : instanceName(classNameOf(target), fallback);
}

/** What a message calls an object of which one property is changed. */
export function holderName(holder: object, fallback = 'object'): string {
  if (holder === globalThis) return 'globalThis';
  if (holder === host?.env) return 'process.env';
  const type: unknown = getOwnPropertyDescriptor(holder, 'constructor')?.value;
  if (isClass(type) && type.prototype === holder) return `${type.name}.prototype`;
  return doubleOf(holder)?.name ?? nameFor(holder, fallback);
}

export function namesOn(holder: object): string[] {
  return [...allDescriptors(holder).keys()].filter((key) => typeof key === 'string');
}
