import { create, get, getPrototypeOf, setPrototypeOf } from '../language/intrinsics.js';
import { isProbed, probingCallsOf } from './probes.js';

/** Printers and assertion libraries look for these on any object. */
const LOOKED_FOR = new Set(['inspect', 'length', 'subscribe', 'tagName', 'name']);

/** Throws as soon as the test goes on with it: by a call, or by one more word. */
export function refusal(misuse: () => Error): object {
  const refuse = (): never => {
    throw misuse();
  };
  return new Proxy(function (): void {}, {
    apply: refuse,
    get: (target, key): unknown => (key in target || isProbed(key, true) ? get(target, key) : refuse()),
  });
}

/**
 * Makes a word that the object does not have a misuse, in the place of "x is not a function". It may be a prototype;
 * `misuse` is told on which of its heirs the word was said. The words that it has cost nothing more.
 */
export function refusingOtherWords<T extends object>(
  object: T,
  misuse: (word: string, receiver: T) => Error,
): T {
  const others = new Proxy(create(getPrototypeOf(object)) as object, {
    get: (target, key, receiver): unknown =>
      typeof key === 'symbol' ||
      key in target ||
      isProbed(key, false) ||
      probingCallsOf(key) ||
      LOOKED_FOR.has(key)
        ? get(target, key, receiver)
        : refusal(() => misuse(key, receiver as T)),
  });
  return setPrototypeOf(object, others) as T;
}
