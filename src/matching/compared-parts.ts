import { fieldsOf, isInstance } from '../language/instances.js';
import { isObject, isPlainObject, tagOf } from '../language/reflection.js';
import { isInEffect, type Change } from '../model/change.js';
import { featureState } from '../model/features.js';
import { doubleOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { usesMatcher } from './hidden-matchers.js';
import { look } from './looking.js';
import { hiddenMatcher, noPart } from './misuses.js';

/** What `compareBy` said of one kind of value. */
export interface Kind {
  readonly includes: (value: unknown) => boolean;
  readonly partOf: (value: unknown) => unknown;
}

const kinds = featureState('compared parts', {
  /** Newest first. */
  said: [] as { readonly kind: Kind; readonly change: Change }[],
  known: [] as Kind[],
  isListingKnown: false,
  isChoosing: false,
});

/** `begin` starts the change that the kind lasts as long as. One that is known from the start needs none. */
export function addKind(kind: Kind, begin: () => Change): void {
  if (kinds.isListingKnown) kinds.known.push(kind);
  else kinds.said = [{ kind, change: begin() }, ...kinds.said.filter(({ change }) => change.isActive)];
}

/** The kinds that `list` adds outlast any session, and yield to those of users. They are kinds of instances. */
export function knownFromTheStart(list: () => void): void {
  // The other build of the library may have listed them.
  if (kinds.known.length > 0) return;
  kinds.isListingKnown = true;
  try {
    list();
  } finally {
    kinds.isListingKnown = false;
  }
}

/** Whether a user has named a kind, which may be one of primitives or of literals. */
export function hasUsersKinds(): boolean {
  return kinds.said.length > 0 && kinds.said.some(({ change }) => change.isActive);
}

export function isUsersKind(kind: Kind): boolean {
  return !kinds.known.includes(kind);
}

const NONE: readonly Kind[] = [];

/** The kinds of a value, the one that prevails first. `spent` are those whose part it is. */
export function kindsOf(value: unknown, spent = NONE): readonly Kind[] {
  const mayBeKnown = isInstance(value);
  if (kinds.isChoosing || !(mayBeKnown || hasUsersKinds())) return NONE;
  const { captures, predicateFault } = state;
  const { length } = captures;
  kinds.isChoosing = true;
  try {
    const said = kinds.said.filter(({ change }) => isInEffect(change)).map(({ kind }) => kind);
    return said
      .concat(mayBeKnown && !doubleOf(value) ? kinds.known : NONE)
      .filter((kind) => !spent.includes(kind) && kind.includes(value));
  } finally {
    kinds.isChoosing = false;
    // A kind's matcher is asked about every value, so what it throws on is merely of another kind.
    state.predicateFault = predicateFault;
    captures.length = length;
  }
}

export function partOf(kind: Kind, value: unknown): unknown {
  return look([value], () => kind.partOf(value));
}

export interface ComparedParts {
  readonly kind: Kind;
  readonly wanted: unknown;
  readonly actual: unknown;
}

/**
 * What two values compare by, if `compareBy` has a say. It is `'identity'` where each is its own part, and
 * `'one-sided'` where only one is of a kind and the other cannot stand for its part.
 */
export function comparedParts(
  wanted: unknown,
  actual: unknown,
  spent?: readonly Kind[],
): ComparedParts | 'identity' | 'one-sided' | undefined {
  const [ofWanted, ofActual] = [kindsOf(wanted, spent), kindsOf(actual, spent)];
  const shared = ofWanted.find((kind) => ofActual.includes(kind));
  if (shared) return partsOfBoth(shared, wanted, actual);
  const kind = ofWanted[0] ?? ofActual[0];
  if (!kind) return undefined;
  const [instance, literal] = ofWanted[0] ? [wanted, actual] : [actual, wanted];
  const part = isPlainObject(literal) && !isPlainObject(instance) ? partOf(kind, instance) : instance;
  if (part === instance || !canStandFor(literal as object, part)) return 'one-sided';
  return instance === wanted ? { kind, wanted: part, actual } : { kind, wanted, actual: part };
}

function partsOfBoth(kind: Kind, wanted: unknown, actual: unknown): ComparedParts | 'identity' {
  const parts = { kind, wanted, actual: partOf(kind, actual) };
  if (usesMatcher(() => (parts.wanted = partOf(kind, wanted)))) throw hiddenMatcher('compareBy');
  if (parts.wanted === wanted && parts.actual === actual) return 'identity';
  if (parts.wanted !== undefined || parts.actual !== undefined) return parts;
  if (doubleOf(wanted) ?? doubleOf(actual)) return 'identity';
  throw noPart();
}

function canStandFor(literal: object, part: unknown): boolean {
  return (
    isObject(part) &&
    tagOf(part) === 'Object' &&
    fieldsOf(literal).length > 0 &&
    fieldsOf(literal).every((key) => key in part)
  );
}
