import { enumerableKeys, findDescriptor } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import type { Double, History, Member, Shape } from '../model/double.js';
import { subjectOf } from '../model/identity.js';
import { emptyHistory, historyOf } from '../sessions/history.js';
import { isProbed, probingCallsOf } from './probes.js';

export function createMember(
  double: Double,
  key: Key | undefined,
  shape: Shape,
  real?: PropertyDescriptor,
  isProbe?: Member['isProbe'],
): Member {
  const member = {
    double,
    key,
    shape,
    real,
    isProbe,
    history: emptyHistory(),
    fn: undefined,
    child: undefined,
  };
  if (key !== undefined) double.members.set(key, member);
  return member;
}

export function shapeOf(descriptor: PropertyDescriptor): Shape {
  if (!('value' in descriptor)) return 'accessor';
  // A function mock that an object holds is its collaborator, not its method.
  return typeof descriptor.value === 'function' && !subjectOf(descriptor.value) ? 'method' : 'value';
}

/** Works out what a key of a mock is, from the mocked class's prototype if there is one. */
export function inventMember(double: Double, key: Key, prototype: object | undefined): Member {
  if (double.settings.without?.includes(key)) return createMember(double, key, 'absent');
  const real = prototype && key !== 'constructor' ? findDescriptor(prototype, key) : undefined;
  if (real) return createMember(double, key, shapeOf(real), real);
  return createMember(
    double,
    key,
    isProbed(key, !prototype) ? 'absent' : 'unknown',
    undefined,
    probingCallsOf(key),
  );
}

/** The `values` option. They are data, also those that are functions. */
export function addValues(double: Double, values: object): void {
  for (const key of enumerableKeys(values)) {
    createMember(double, key, 'value', { value: (values as Record<Key, unknown>)[key], enumerable: true });
  }
}

/** Whether reading the member gives its mock function, rather than a property's value. The newest stubbing says which it is. */
export function readsAsFunction({ shape }: Member, { written, stubbings }: History): boolean {
  if (written) return false;
  const newest = stubbings.findLast(({ access }) => access !== 'set');
  return newest ? newest.access === 'call' : shape === 'method' || shape === 'unknown';
}

/** Whether the test gave the member a value or an answer. Only such members show in a spread or in JSON. */
export function isFilledIn(member: Member): boolean {
  const { written, stubbings } = historyOf(member);
  const isGivenValue = member.shape === 'value' && member.real?.enumerable === true;
  return isGivenValue || written !== undefined || stubbings.some((stubbing) => stubbing.kind !== 'deep');
}
