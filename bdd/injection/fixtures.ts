import {
  construct,
  get,
  getOwnPropertyDescriptor,
  hasOwn,
  is,
  isArray,
  keys,
  ownKeys,
  set,
} from '../../src/language/intrinsics.js';
import { enumerableKeys, findDescriptor } from '../../src/language/reflection.js';
import { featureState } from '../../src/model/features.js';
import { fieldNotReady, missingArguments, missingProperties, nothingTakes } from './messages.js';
import type { Buildable } from './overrides.js';
import { parameterCount } from './parameters.js';

const roleTables = featureState(
  'fixture fields',
  new WeakMap<object, Map<PropertyKey, 'dependency' | 'to be spied'>>(),
);

/** What the decorators have noted about a fixture's fields. */
export function rolesOf(fixture: object): Map<PropertyKey, 'dependency' | 'to be spied'> {
  const roles = roleTables.get(fixture) ?? new Map<PropertyKey, 'dependency' | 'to be spied'>();
  roleTables.set(fixture, roles);
  return roles;
}

/** Passes the named fields to the constructor. */
export function buildFromFields(type: Buildable, fixture: object, names: readonly string[]): object {
  const notReady = names.find((name) => !(name in fixture));
  if (notReady !== undefined) throw fieldNotReady(type.name, notReady, keys(fixture));
  const count = parameterCount(type);
  if (names.length < count) throw missingArguments(type.name, count, names);
  const args = names.map((name): unknown => get(fixture, name));
  const unset = names.slice(0, count).find((_, index) => args[index] === undefined);
  if (unset !== undefined) throw fieldNotReady(type.name, unset, []);
  const subject = construct(type, args) as object;
  // Beyond the counted parameters are those with defaults, or none. Only what the subject kept can tell which.
  const left = names.filter((_, index) => index >= count && !holds(subject, args[index]));
  if (left.length > 0) throw nothingTakes(type.name, left);
  return subject;
}

function holds(subject: object, value: unknown): boolean {
  const isOrHas = (field: unknown): boolean => is(field, value) || (isArray(field) && field.includes(value));
  return ownKeys(subject).some((key) => isOrHas(getOwnPropertyDescriptor(subject, key)?.value));
}

/** Gives each field to the subject's property, setter or `setX` method of the same name. */
export function buildWithProperties(type: Buildable, fixture: object): object {
  const count = parameterCount(type);
  if (count > 0) throw missingArguments(type.name, count, []);
  const subject = construct(type, []) as object;
  const left = enumerableKeys(fixture).filter(
    (key) => !give(subject, key, get(fixture, key)) && rolesOf(fixture).get(key) === 'dependency',
  );
  if (left.length > 0) throw nothingTakes(type.name, left);
  const missing = enumerableKeys(subject).filter(
    (key) => get(subject, key) === undefined && !hasOwn(fixture, key),
  );
  if (missing.length > 0) throw missingProperties(type.name, missing);
  return subject;
}

function give(subject: object, key: string | symbol, value: unknown): boolean {
  const setter: unknown =
    typeof key === 'string' && get(subject, `set${key.charAt(0).toUpperCase()}${key.slice(1)}`);
  if (typeof setter === 'function') {
    setter.call(subject, value);
    return true;
  }
  const isTaken = hasOwn(subject, key) || findDescriptor(subject, key)?.set !== undefined;
  return isTaken && set(subject, key, value);
}
