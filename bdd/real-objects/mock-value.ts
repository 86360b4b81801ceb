import { addPatch, asHandle, makeChange } from '../../src/real-objects/changes.js';
import { kindOf } from '../../src/real-objects/holders.js';
import { checkInstrumentable } from '../../src/real-objects/in-place.js';
import { defineProperty, get } from '../../src/language/intrinsics.js';
import { findDescriptor } from '../../src/language/reflection.js';
import { accessorText, editDistance } from '../../src/language/text.js';
import type { Key, NoInfer } from '../../src/language/types.js';
import { ruleOf } from '../../src/matching/rules.js';
import { badArgument } from '../../src/messages/misuse.js';
import { isInEffect, underneath, valueOf, type Change, type Patch } from '../../src/model/change.js';
import { noSuchKey } from './messages.js';
import { checkProperty, namesOn } from './mock-method.js';
import { holderName } from './names.js';

/**
 * Gives a field or a getter of a real object this value until it is restored. The property may be absent.
 *
 * @example
 * ```ts
 * mockValue(process.env, 'TOKEN', 'secret');
 * mockValue(process, 'platform', 'win32');
 * ```
 */
export function mockValue<H extends object, K extends keyof H>(
  holder: H,
  key: K,
  value: NoInfer<H[K]>,
): Disposable;
/**
 * Gives the global object a property that its type does not have, until it is restored.
 *
 * @example
 * ```ts
 * mockValue(globalThis, '__VERSION__', '1.2.0');
 * ```
 */
export function mockValue<K extends string | symbol>(
  holder: typeof globalThis,
  key: K extends keyof typeof globalThis ? never : K,
  value: unknown,
): Disposable;
export function mockValue(target: unknown, given: unknown, ...values: unknown[]): Disposable {
  const example = "mockValue(process.env, 'TOKEN', 'secret')";
  const key = checkProperty('mockValue', target, given, example);
  const [holder, [value]] = [target as object, values];
  if (values.length !== 1 || ruleOf(value)) throw badArgument('mockValue', 'one real value', value, example);
  checkInstrumentable('mockValue', holder, key);
  checkSpelling(holder, key);
  const keepsText = kindOf(holder).keepsOnlyText;
  if (keepsText && typeof value !== 'string' && value !== undefined)
    throw badArgument('mockValue', `a string or undefined for ${holderName(holder)}`, value, example);

  const change = makeChange(holder, undefined, (change) => {
    const enumerable = findDescriptor(holder, key)?.enumerable ?? true;
    const patch = (content: PropertyDescriptor | undefined): unknown =>
      addPatch(change, holder, key, content && { ...content, enumerable });
    const isPatched = keepsText
      ? patch(value === undefined ? undefined : { value })
      : (patch(accessorOf(change, value)) ?? patch({ value }));
    if (!isPatched)
      throw kindOf(holder).refusal('mockValue', holder, key, holderName(holder) + accessorText(key));
  });
  return asHandle({}, change);
}

/** A getter, where the object takes one, so that concurrent tests go on seeing the real value. */
function accessorOf(change: Change, initial: unknown): PropertyDescriptor {
  let value = initial;
  const patch = (): Patch => change.patches[0] as Patch;
  return {
    get(this: unknown): unknown {
      return isInEffect(change) ? value : valueOf(underneath(patch()), this);
    },
    set(this: object, next: unknown): void {
      const { holder, key, installed } = patch();
      const below = underneath(patch());
      if (below?.get && isInEffect(change)) value = next;
      else if (below?.set && !isInEffect(change)) below.set.call(this, next);
      // As with the field that this stands for, an assignment replaces it.
      else
        defineProperty(this, key, {
          value: next,
          writable: true,
          configurable: true,
          enumerable: this !== holder || installed?.enumerable === true,
        });
    },
  };
}

/** An absent key is allowed, unless it is a slip of the finger from one that is there. */
function checkSpelling(holder: object, key: Key): void {
  const takesAnyKey =
    holder === globalThis || kindOf(holder).keepsOnlyText || get(holder, 'window') === holder;
  if (takesAnyKey || typeof key !== 'string' || key.length < 4 || key in holder) return;
  const slips = namesOn(holder).filter(
    (name) => editDistance(key.toLowerCase(), name.toLowerCase()) <= 1 || areAnagrams(key, name),
  );
  if (slips.length > 0) throw noSuchKey('mockValue', holderName(holder), key, slips);
}

function areAnagrams(one: string, other: string): boolean {
  return [...one].sort().join() === [...other].sort().join();
}
