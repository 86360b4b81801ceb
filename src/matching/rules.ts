import { brandOf } from '../language/reflection.js';
import { RULE } from '../language/symbols.js';
import type { Capture } from '../model/call.js';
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
  /** Keeps those arguments, as one list. */
  readonly keepRest?: Capture['keep'];
  /** Is `any()`. */
  readonly takesAnything?: boolean;
  /** Whether an error from `test` is its way of saying no, rather than a fault in it. */
  readonly isVerdict?: (error: unknown) => boolean;
}
