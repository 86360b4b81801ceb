import { getPrototypeOf } from '../language/intrinsics.js';
import { findDescriptor } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { currentSession, isAlone, isWithin } from './current-session.js';
import type { Double } from './double.js';
import type { Session } from './session.js';

/** What one word, such as `spy` or `mockValue`, did to a real object. */
export interface Change {
  readonly session: Session | undefined;
  readonly double: Double | undefined;
  /** Whether the object is one of Node's own modules, which its loader uses too. */
  isNodeModule: boolean;
  readonly patches: Patch[];
  isActive: boolean;
  readonly restore: () => void;
}

/** One replaced property. */
export interface Patch {
  readonly holder: object;
  readonly key: Key;
  readonly installed: PropertyDescriptor | undefined;
  /** The own property that it covers. */
  covered: PropertyDescriptor | undefined;
}

/** What one concurrent test did to a real object does not exist for the others. */
export function isInEffect({ isActive, session }: Change): boolean {
  return isActive && (isAlone() || isWithin(currentSession(session), session));
}

/** The property as it would be without the patch. */
export function underneath({ holder, key, covered }: Patch): PropertyDescriptor | undefined {
  const prototype = getPrototypeOf(holder);
  return covered ?? (prototype ? findDescriptor(prototype, key) : undefined);
}

export function valueOf(descriptor: PropertyDescriptor | undefined, receiver: unknown): unknown {
  return descriptor?.get ? descriptor.get.call(receiver) : descriptor?.value;
}
