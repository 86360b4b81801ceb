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
 * them apart is whether the class calls the name, so this is the one file that looks at source text.
 */
export function isUsedAsField(prototype: object, key: Key): boolean {
  if (typeof key !== 'string' || !/^[\w$]+$/.test(key)) return false;
  const code = sourceOf(prototype);
  const name = `\\.${patternOf(key)}`;
  return (
    new RegExp(name).test(code) &&
    !new RegExp(`(?:this|self)\\w*${name}\\s*(?:\\??\\.?\\(|\\??\\.(?:call|apply|bind)\\()`).test(code)
  );
}

/** Whether the class has the name on `this` anywhere, as it has a field's, however that was compiled. */
export function isMentioned(prototype: object, key: string): boolean {
  const name = patternOf(key);
  return (
    !/^[\w$]+$/.test(key) ||
    new RegExp(`this\\w*(?:\\.|, ?["'])${name}|(?<![\\w$.])${name}\\s*=(?![=>])`).test(sourceOf(prototype))
  );
}

/** Whether the class calls the name, as it does an abstract method, or gives it a function. */
export function isUsedAsFunction(prototype: object, key: Key): boolean {
  if (typeof key !== 'string' || !/^[\w$]+$/.test(key)) return false;
  const name = patternOf(key);
  const givesFunction = `\\s*(?:async\\b|function\\b|\\(|[\\w$]+\\s*=>|__name\\()`;
  return new RegExp(
    `[.\\s{;]${name}(?:\\s*\\(|\\s*=(?:\\s*/\\*.*?\\*/)?${givesFunction})|["']${name}["'],${givesFunction}`,
  ).test(sourceOf(prototype));
}

const patternOf = (key: string): string => `${key.replaceAll('$', '\\$')}(?![\\w$])`;

function sourceOf(prototype: object): string {
  return lineageOf(prototype)
    .flatMap((link) => ownKeys(link).map((name) => getOwnPropertyDescriptor(link, name) ?? {}))
    .flatMap((descriptor): unknown[] => [descriptor.value, descriptor.get, descriptor.set])
    .map((value) => (typeof value === 'function' ? Function.prototype.toString.call(value) : ''))
    .join('\n');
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
