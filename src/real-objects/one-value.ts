import { defineProperty, get, isArray, max } from '../language/intrinsics.js';
import { findDescriptor } from '../language/reflection.js';
import { accessorText, editDistance } from '../language/text.js';
import type { Key } from '../language/types.js';
import { noSuchKey } from '../messages/misuse-of-real-objects.js';
import { badArgument } from '../messages/misuse.js';
import { isInEffect, underneath, valueOf, type Change, type Patch } from '../model/change.js';
import { addPatch, asHandle, makeChange } from './changes.js';
import { kindOf } from './holders.js';
import { checkInstrumentable, checkNotMock, isTaken } from './in-place.js';
import { holderName, namesOn } from './names.js';
import { undoIfPutBack } from './patches.js';
import { holderBehind } from './stand-ins.js';

export const VALUE_EXAMPLE = "mockValue(process.env, 'TOKEN', 'secret')";

export function mockValueAt(target: object, key: Key, value: unknown): Disposable {
  checkNotMock('mockValue', target, key);
  const holder = holderBehind(target);
  checkInstrumentable('mockValue', holder, key);
  checkSpelling(holder, key);
  const kind = kindOf(holder);
  if (kind.keepsOnlyText && typeof value !== 'string' && value !== undefined)
    throw badArgument('mockValue', `a string or undefined for ${holderName(holder)}`, value, VALUE_EXAMPLE);

  const change = makeChange(holder, undefined, (change) => {
    const enumerable = findDescriptor(holder, key)?.enumerable ?? true;
    const patch = (content: PropertyDescriptor | undefined): unknown =>
      addPatch(change, holder, key, content && { ...content, enumerable });
    if (isArray(holder)) patchSideEffects(change, holder, key, value);
    const isPatched = kind.keepsOnlyText
      ? patch(value === undefined ? undefined : { value })
      : (patch(accessorOf(change, value)) ?? patch({ value }));
    if (!isPatched) throw kind.refusal('mockValue', holder, key, holderName(holder) + accessorText(key));
  });
  return asHandle({}, change);
}

/** An item past the end makes an array longer, and a shorter length drops items. Both must be put back too. */
function patchSideEffects(change: Change, list: unknown[], key: Key, value: unknown): void {
  if (key === 'length') {
    for (let index = Number(value); index >= 0 && index < list.length; index++)
      addPatch(change, list, String(index), undefined);
  } else if (/^\d+$/.test(String(key)) && (Number(key) >= list.length || isTaken(list, 'length'))) {
    addPatch(change, list, 'length', { value: max(list.length, Number(key) + 1) });
  }
}

/** A getter, where the object takes one, so that concurrent tests go on seeing the real value. */
function accessorOf(change: Change, initial: unknown): PropertyDescriptor {
  let value = initial;
  const below = (): PropertyDescriptor | undefined => {
    const patch = change.patches.at(-1) as Patch;
    undoIfPutBack(change, patch);
    return underneath(patch);
  };
  function get(this: unknown): unknown {
    return isInEffect(change) ? value : valueOf(below(), this);
  }
  function set(this: object, next: unknown): void {
    const { holder, key, installed } = change.patches.at(-1) as Patch;
    const covered = below();
    if (covered?.get && isInEffect(change)) value = next;
    else if (covered?.set && !isInEffect(change)) covered.set.call(this, next);
    // As with the field that this stands for, an assignment replaces it.
    else
      defineProperty(this, key, {
        value: next,
        writable: true,
        configurable: true,
        enumerable: this !== holder || installed?.enumerable === true,
      });
  }
  return { get, set };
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
