import { defineProperty, getOwnPropertyDescriptor } from '../../src/language/intrinsics.js';
import { lineageOf, put } from '../../src/language/reflection.js';
import type { Key } from '../../src/language/types.js';
import { badArgument } from '../../src/messages/misuse.js';
import { featureState } from '../../src/model/features.js';
import type { Initializer } from './field-decorator.js';

// Under `experimentalDecorators` a decorator sees only the prototype. So a field is an accessor there, which fills it on first use.

export interface LegacyStep {
  readonly fill: Initializer;
  readonly after?: ((fixture: object, name: Key) => void) | undefined;
}

/** By prototype, the decorated fields in the order of their declaration. */
const declared = featureState('legacy fields', new WeakMap<object, Map<Key, LegacyStep[]>>());
const filled = featureState('filled legacy fields', new WeakMap<object, Set<Key>>());

/** Babel passes the field's initial value in a descriptor, and takes one back. */
export function decorateLegacyField(
  prototype: object,
  key: Key,
  step: LegacyStep,
  descriptor?: PropertyDescriptor & { initializer?: (() => unknown) | null },
): unknown {
  const fields = declared.get(prototype) ?? new Map<Key, LegacyStep[]>();
  declared.set(prototype, fields.set(key, [...(fields.get(key) ?? []), step]));
  if (descriptor && 'initializer' in descriptor) {
    if (fields.get(key)?.length !== 1) return descriptor;
    const { initializer } = descriptor;
    return {
      ...descriptor,
      initializer(this: object): unknown {
        return fillField(this, key, initializer?.call(this));
      },
    };
  }
  defineProperty(prototype, key, {
    get(this: object): unknown {
      if (declared.has(this)) return undefined;
      fillFields(this, key);
      return getOwnPropertyDescriptor(this, key)?.value;
    },
    set(this: object, initial: unknown): void {
      fillField(this, key, initial);
    },
    configurable: true,
  });
  return undefined;
}

function fieldsToFill(fixture: object): Map<Key, LegacyStep[]> {
  return new Map(
    lineageOf(fixture)
      .reverse()
      .flatMap((link) => [...(declared.get(link) ?? [])]),
  );
}

/** Fills the fields from the top down, as far as `last`. */
function fillFields(fixture: object, last?: Key): void {
  for (const key of fieldsToFill(fixture).keys()) {
    if (!filled.get(fixture)?.has(key))
      fillField(fixture, key, getOwnPropertyDescriptor(fixture, key)?.value);
    if (key === last) return;
  }
}

function fillField(fixture: object, key: Key, initial: unknown): unknown {
  const steps = fieldsToFill(fixture).get(key) ?? [];
  const done = filled.get(fixture) ?? new Set<Key>();
  filled.set(fixture, done.add(key));
  try {
    const value = steps.reduce((sofar, { fill }) => fill(fixture, key, sofar), initial);
    for (const { after } of steps) after?.(fixture, key);
    put(fixture, key, value);
    return value;
  } catch (error) {
    done.delete(key);
    throw error;
  }
}

/**
 * Fills a fixture's decorated fields now, and gives it back. Needed only under `experimentalDecorators` with
 * `useDefineForClassFields`, where the compiler hides the fields from their decorators.
 *
 * @example
 * ```ts
 * const { users, signUp } = openMocks(new Fixture());
 * ```
 */
export function openMocks<T extends object>(fixture: T): T {
  if (typeof fixture !== 'object' || fixture === null)
    throw badArgument('openMocks', 'a fixture', fixture, 'openMocks(new Fixture())');
  fillFields(fixture);
  return fixture;
}
