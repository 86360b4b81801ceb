import { isForeignDouble } from '../doubles/foreign.js';
import { getPrototypeOf, is } from '../language/intrinsics.js';
import { attempt, lineageOf } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { underneath, valueOf, type Change, type Patch } from '../model/change.js';
import { realFunctionOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { kindOf } from './holders.js';

// The one way in which givenly changes a property of a real object. Patches of one property can be undone in any order.

/** Redefines a property, or removes it if there is no content. Nothing comes of it, and nothing is left, if the object does not take it or does not keep it. */
export function applyPatch(
  holder: object,
  key: Key,
  content: PropertyDescriptor | undefined,
): Patch | undefined {
  const kind = kindOf(holder);
  const covered = kind.read(holder, key);
  const { configurable = true, enumerable = content?.enumerable ?? false, writable = true } = covered ?? {};
  const coversData = isData(holder, key);
  const installed = content && {
    ...content,
    configurable,
    enumerable,
    ...('value' in content && { writable }),
  };
  if (!attempt(() => kind.write(holder, key, installed))?.value) return undefined;
  const patch = { kind, holder, key, installed, covered, coversData };
  if (!isInPlace(patch)) return void putBack(patch);
  state.patches.set(holder, [...(state.patches.get(holder) ?? []), patch]);
  return patch;
}

export function undoPatch(patch: Patch): void {
  const { kind, holder, key } = patch;
  const above = patchAbove(patch) ?? laterPatches(patch)[0];
  // Whatever the code has done to one object, the other patches must still be undone.
  attempt(() => {
    if (isSomeoneElses(above ? above.covered : kind.read(holder, key), patch)) return;
    if (!above) return putBack(patch);
    above.covered = patch.covered;
    above.coversData = patch.coversData;
  });
  state.patches.set(
    patch.holder,
    (state.patches.get(patch.holder) ?? []).filter((other) => other !== patch),
  );
}

/** Another library that had covered an accessor of ours may put it back after its change has ended. It goes at its first use. */
export function undoIfPutBack({ isActive }: Change, patch: Patch): void {
  if (!isActive && isInPlace(patch)) undoPatch(patch);
}

/** Whether the property still leads to the patch, if only through later ones. */
export function isInPlace(patch: Patch): boolean {
  const above = patchAbove(patch);
  return above ? isInPlace(above) : hasSameContent(patch.kind.read(patch.holder, patch.key), patch.installed);
}

/**
 * Data is always put back, whatever was written or deleted meanwhile. Only a function or an accessor that someone
 * else has replaced since is left alone: fake timers that end before the patch put the real one there themselves.
 */
function isSomeoneElses(current: PropertyDescriptor | undefined, patch: Patch): boolean {
  const { coversData, covered, installed, holder } = patch;
  if (coversData || hasSameContent(current, installed)) return false;
  // Another library takes its stand-in for an inherited function away by deleting it.
  if (!current)
    return isForeignDouble(covered?.get) || isForeignDouble(attempt(() => valueOf(covered, holder))?.value);
  return isCode(current) || underneath(patch)?.get !== undefined;
}

/** What was written over a patch of data is data too. */
function isData(holder: object, key: Key): boolean {
  const patches = lineageOf(holder).flatMap((link) => state.patches.get(link) ?? []);
  return (
    patches.some((patch) => patch.key === key && patch.coversData) || !isCode(realDescriptorOf(holder, key))
  );
}

function isCode(descriptor: PropertyDescriptor | undefined): boolean {
  return descriptor !== undefined && (!('value' in descriptor) || typeof descriptor.value === 'function');
}

function laterPatches(patch: Patch): Patch[] {
  const all = state.patches.get(patch.holder) ?? [];
  return all.includes(patch) ? all.slice(all.indexOf(patch) + 1).filter(({ key }) => key === patch.key) : [];
}

function patchAbove(patch: Patch): Patch | undefined {
  return laterPatches(patch).find(({ covered }) => hasSameContent(covered, patch.installed));
}

function putBack({ kind, holder, key, covered }: Patch): void {
  kind.write(holder, key, covered);
}

function hasSameContent(one: PropertyDescriptor | undefined, other: PropertyDescriptor | undefined): boolean {
  if (!one || !other) return one === other;
  return is(one.value, other.value) && one.get === other.get && one.set === other.set;
}

/** The property as it would be if givenly had patched neither the holder nor its prototypes. */
export function realDescriptorOf(holder: object, key: Key): PropertyDescriptor | undefined {
  for (let link: object | null = holder; link; link = getPrototypeOf(link)) {
    let descriptor = kindOf(link).read(link, key);
    for (const patch of (state.patches.get(link) ?? []).toReversed())
      if (patch.key === key && hasSameContent(descriptor, patch.installed)) descriptor = patch.covered;
    // A stand-in that was restored, and that someone else has put back.
    if (descriptor)
      return 'value' in descriptor ? { ...descriptor, value: realFunctionOf(descriptor.value) } : descriptor;
  }
  return undefined;
}
