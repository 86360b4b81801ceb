import { requireSubject } from '../doubles/double.js';
import { builtInModule, defineProperty, DISPOSE, host } from '../language/intrinsics.js';
import { isObject } from '../language/reflection.js';
import type { Change, Patch } from '../model/change.js';
import { certainSession, currentSession } from '../model/current-session.js';
import type { Double } from '../model/double.js';
import { during } from '../model/activity.js';
import { featureState } from '../model/features.js';
import { changesOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { kindOf } from './holders.js';
import { applyPatch, realDescriptorOf, undoPatch } from './patches.js';
import { sweep } from './sweep.js';

const followers = featureState('followers of changes', new Map<string, (change: Change) => void>());

/**
 * Begins a change to a real object. The end of the session restores it, and so does `restore` of the holder or
 * of a handle. `patch` makes the patches; if it throws, those that it made are undone.
 */
export function makeChange(
  holder: object,
  double: Double | undefined,
  patch: (change: Change) => void,
): Change {
  const restore = (): void => {
    if (!change.isActive) return;
    change.isActive = false;
    unseen(() => {
      for (const part of change.parts.toReversed()) part.restore();
      change.patches.toReversed().forEach(undoPatch);
      const others = state.changes.get(holder)?.filter((other) => other !== change);
      if (others) state.changes.set(holder, others);
      if (change.isNodeModule) syncNodeModules();
      tellFollowers(change);
    });
  };
  const session = certainSession();
  const change: Change = {
    session,
    double,
    isNodeModule: nodeModuleName(holder) !== undefined,
    patches: [],
    parts: [],
    instantiate: undefined,
    isAutomock: false,
    isActive: true,
    refusal: (key, name) => kindOf(holder).refusal('givenly', holder, key, name),
    restore,
  };
  if (double) double.change = change;
  try {
    unseen(() => patch(change));
  } catch (error) {
    restore();
    throw error;
  }
  if (change.isNodeModule) syncNodeModules();
  state.changes.set(holder, [...(state.changes.get(holder) ?? []), change]);
  currentSession(session)?.cleanups.push(restore);
  if (followers.size > 0) unseen(() => tellFollowers(change));
  return change;
}

/** Has `follow` told of each change once it is made, and again once it is restored. Adding a name again replaces it. */
export function followChanges(name: string, follow: (change: Change) => void): void {
  followers.set(name, follow);
}

function tellFollowers(change: Change): void {
  for (const follow of followers.values()) follow(change);
}

function unseen(work: () => void): void {
  sweep(() => during('printing', work));
}

export function addPatch(change: Change, ...parts: Parameters<typeof applyPatch>): Patch | undefined {
  const patch = applyPatch(...parts);
  if (patch) change.patches.push(patch);
  return patch;
}

/** Lets `using` end the change through the holder, unless that has a disposal of its own. */
export function addDisposal(change: Change, holder: object): void {
  if (!realDescriptorOf(holder, DISPOSE)) addPatch(change, holder, DISPOSE, { value: change.restore });
}

/** Ends the changes on a real object, or the one behind a handle or a double. */
export function restoreChanges(value: unknown): void {
  if (isObject(value) && state.changes.has(value)) for (const change of changesOf(value)) change.restore();
  else requireSubject('restore', value).double.change?.restore();
}

/** Lets `using` and `restore` end the change through `handle`. */
export function asHandle<T extends object>(handle: T, change: Change): T & Disposable {
  state.changes.set(handle, [change]);
  return defineProperty(handle, DISPOSE, { value: change.restore, configurable: true }) as T & Disposable;
}

/** Node's own modules by name. Asking for one loads it, so these are the ones that are loaded. */
export function nodeModules(): [string, unknown][] {
  const loaded = (host as { moduleLoadList?: string[] } | undefined)?.moduleLoadList ?? [];
  const names = loaded
    .flatMap((entry) => /^NativeModule ([a-z]\w*(?:\/[a-z]+)?)$/.exec(entry)?.[1] ?? [])
    .filter((name) => !name.startsWith('internal/'));
  return during('printing', () => ['fs/promises', ...names].map((name) => [name, builtInModule?.(name)]));
}

export function nodeModuleName(holder: object): string | undefined {
  return holder === host || holder === console
    ? undefined
    : nodeModules().find(([, module]) => module === holder)?.[0];
}

/** `import { readFileSync } from 'node:fs'` is a copy, which Node updates only when asked. */
export function syncNodeModules(): void {
  during('printing', () => builtInModule?.('module').syncBuiltinESMExports());
}
