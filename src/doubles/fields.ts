import {
  get,
  getOwnPropertyDescriptor,
  hasOwn,
  ownKeys,
  set,
  tryDefineProperty,
} from '../language/intrinsics.js';
import { lineageOf } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import type { Double } from '../model/double.js';

/**
 * A field that is not set yet and an abstract method are both absent from the prototype. All that tells
 * them apart is whether the class calls the name, so this is the one place that looks at source text.
 */
export function isUsedAsField(prototype: object, key: Key): boolean {
  if (typeof key !== 'string' || !/^[\w$]+$/.test(key)) return false;
  const code = lineageOf(prototype)
    .flatMap((link) => ownKeys(link).map((name) => getOwnPropertyDescriptor(link, name) ?? {}))
    .flatMap((descriptor): unknown[] => [descriptor.value, descriptor.get, descriptor.set])
    .map((value) => (typeof value === 'function' ? Function.prototype.toString.call(value) : ''))
    .join('\n');
  const name = `\\.${key.replaceAll('$', '\\$')}(?![\\w$])`;
  return (
    new RegExp(name).test(code) &&
    !new RegExp(`(?:this|self)\\w*${name}\\s*(?:\\??\\.?\\(|\\??\\.(?:call|apply|bind)\\()`).test(code)
  );
}

/** A partial mock keeps its fields. This shows one on the instance too, for real code that lists or spreads `this`. */
export function exposeField({ self, instance }: Double, key: Key): void {
  if (!instance || hasOwn(instance, key)) return;
  tryDefineProperty(instance, key, {
    get: (): unknown => get(self, key, instance),
    set: (value: unknown) => set(self, key, value, instance),
    enumerable: true,
    configurable: true,
  });
}
