import { getPrototypeOf } from '../language/intrinsics.js';
import { findDescriptor } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { currentSession, isAlone, isWithin } from './current-session.js';
import type { Double, Member } from './double.js';
import type { Session } from './session.js';

/** What one word, such as `spy` or `mockValue`, did to a real object. */
export interface Change {
  readonly session: Session | undefined;
  readonly double: Double | undefined;
  /** Whether the object is one of Node's own modules, which its loader uses too. */
  isNodeModule: boolean;
  readonly patches: Patch[];
  /** Changes to other objects that end with this one. */
  readonly parts: Change[];
  isActive: boolean;
  /** Makes the `this` for `new` on a class that the change has mocked. */
  instantiate: ((member: Member) => object) | undefined;
  /** Whether `mockModule` made it. On a prototype, its methods then answer for the mocks that `new` gives. */
  isAutomock: boolean;
  /** The error for relying on a property that could not be changed. */
  readonly refusal: (key: Key, name: string) => Error;
  readonly restore: () => void;
}

/** How the properties of one kind of object are read and changed. */
export interface HolderKind {
  readonly includes: (holder: object) => boolean;
  /** Throws if the word cannot work on the holder. There is no key for a word that takes the whole of it. */
  readonly check: (word: string, holder: object, key?: Key) => void;
  /** False if it takes no change as a whole, as a frozen object does not. `spy` then wraps it. */
  readonly canChange: (holder: object) => boolean;
  /** The own property. After a `write` that worked, it has the same value, getter and setter. */
  readonly read: (holder: object, key: Key) => PropertyDescriptor | undefined;
  /** Defines the property, or removes it, both to change it and to put it back. False if it does not take that. */
  readonly write: (holder: object, key: Key, descriptor: PropertyDescriptor | undefined) => boolean;
  /** After a failed `write`: whether this one property is to blame. If not, the holder keeps nothing, and is refused. */
  readonly isFixed: (holder: object, key: Key) => boolean;
  /** The error for a fixed property, which a message calls `name`. */
  readonly refusal: (word: string, holder: object, key: Key, name: string) => Error;
  readonly keepsOnlyText: boolean;
}

/** One replaced property. */
export interface Patch {
  readonly kind: HolderKind;
  readonly holder: object;
  readonly key: Key;
  readonly installed: PropertyDescriptor | undefined;
  /** The own property that it covers. */
  covered: PropertyDescriptor | undefined;
  /** Whether the real property is absent, or neither a function nor an accessor. */
  coversData: boolean;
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
