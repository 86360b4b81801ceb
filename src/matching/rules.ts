import { getOwnPropertyDescriptor, isArray, isView, keys } from '../language/intrinsics.js';
import { brandOf, RULE } from '../language/symbols.js';
import { doubleOf } from '../model/identity.js';

interface JestMatcher {
  asymmetricMatch(actual: unknown): boolean;
  toAsymmetricMatcher?(): string;
  toString(): string;
}

interface SinonMatcher {
  test(actual: unknown): boolean;
  message: string;
  or: unknown;
}

/** The rule behind a matcher of ours, of Jest or Vitest, or of sinon. */
export function ruleOf(value: unknown): Rule | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  try {
    if (RULE in value) return brandOf(value, RULE) as Rule;
    if ('asymmetricMatch' in value) return fromJest(value as JestMatcher);
    return 'test' in value && 'or' in value ? fromSinon(value as SinonMatcher) : undefined;
  } catch {
    return undefined;
  }
}

function fromJest(matcher: JestMatcher): Rule | undefined {
  if (doubleOf(matcher) || typeof matcher.asymmetricMatch !== 'function') return undefined;
  return {
    test: (actual) => matcher.asymmetricMatch(actual),
    describe: () => matcher.toAsymmetricMatcher?.() ?? matcher.toString(),
    sample: matcher.toAsymmetricMatcher ? undefined : (matcher as { sample?: unknown }).sample,
  };
}

function fromSinon(matcher: SinonMatcher): Rule | undefined {
  if (doubleOf(matcher) || typeof matcher.test !== 'function' || typeof matcher.message !== 'string')
    return undefined;
  return { test: (actual) => matcher.test(actual), describe: () => matcher.message };
}

/** Every call pays for this search, so it stops after this many values. */
const SEARCH_LIMIT = 200;

/** Whether a matcher is among the values, or nested in them. No getter is run. */
export function holdsMatcher(values: readonly unknown[]): boolean {
  for (let index = 0; index < values.length; index++) {
    if (typeof values[index] === 'object') return search([...values]);
  }
  return false;
}

function search(queue: unknown[]): boolean {
  for (let index = 0; index < queue.length; index++) {
    const value = queue[index];
    if (typeof value !== 'object' || value === null) continue;
    if (ruleOf(value)) return true;
    try {
      if (queue.length < SEARCH_LIMIT && !doubleOf(value)) enqueueParts(value, queue);
    } catch {
      // A revoked proxy holds no matcher.
    }
  }
  return false;
}

function enqueueParts(value: object, queue: unknown[]): void {
  if (isView(value)) return;
  if (value instanceof Map || value instanceof Set) {
    for (const part of value.values()) if (queue.push(part) >= SEARCH_LIMIT) return;
    return;
  }
  const names = isArray(value) ? Array.prototype.keys.call(value) : keys(value);
  for (const key of names)
    if (queue.push(getOwnPropertyDescriptor(value, key)?.value) >= SEARCH_LIMIT) return;
}

/** Why a value does not match. */
export interface Difference {
  readonly path: readonly PropertyKey[];
  readonly actual: unknown;
  readonly wanted: unknown;
  readonly kind?: 'missing' | 'unexpected' | 'threw' | 'unreadable' | 'clause';
  readonly error?: unknown;
}

/** What a matcher does. */
export interface Rule {
  readonly test: (actual: unknown) => boolean;
  readonly describe: () => string;
  /** The reasons for a miss, if there is more to say than the description. */
  readonly explain?: (actual: unknown) => Difference[];
  /** What a Jest or Vitest matcher was given, where its description leaves that out. */
  readonly sample?: unknown;
  /** Stands for all remaining arguments. */
  readonly takesRest?: boolean;
}
