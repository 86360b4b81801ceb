import { stubbingsOf } from '../calls/chains.js';
import { emptyHistory, historyOf, sessionOf } from '../calls/history.js';
import { enumerableKeys, findDescriptor } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import type { Double, Member, Shape } from '../model/double.js';
import { realFunctionOf, subjectOf } from '../model/identity.js';
import { isUsedAsField, isUsedAsFunction } from './fields.js';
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
    patch: undefined,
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
  const found = prototype && key !== 'constructor' ? findDescriptor(prototype, key) : undefined;
  // The prototype may be spied on.
  const real = found && 'value' in found ? { ...found, value: realFunctionOf(found.value) } : found;
  if (real) return createMember(double, key, shapeOf(real), real);
  if (prototype && double.hasRunRealCode && isUsedAsField(prototype, key))
    return createMember(double, key, 'value');
  if (prototype && double.settings.hasFields && !isProbed(key, false) && !isUsedAsFunction(prototype, key))
    return createMember(double, key, 'accessor');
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
export function readsAsFunction(member: Member, session = sessionOf(member.double)): boolean {
  if (member.history.in(session).written) return false;
  const newest = stubbingsOf(member, session).findLast(({ access }) => access !== 'set');
  return newest ? newest.access === 'call' : member.shape === 'method' || member.shape === 'unknown';
}

/** What reading the property would give, if that is known without running anything. */
export function knownValueOf(member: Member): unknown {
  const { written, stubbings } = historyOf(member);
  if (written) return written.value;
  const newest = stubbings.findLast(({ access }) => access !== 'set');
  if (newest) return newest.access === 'get' ? newest.replies.at(-1)?.value : undefined;
  return member.shape === 'value' ? member.real?.value : undefined;
}

/** Whether the test gave the member a value or an answer. Only such members show in a spread or in JSON. */
export function isFilledIn(member: Member): boolean {
  const { written, stubbings } = historyOf(member);
  const isGivenValue = member.shape === 'value' && member.real?.enumerable === true;
  return isGivenValue || written !== undefined || stubbings.some((stubbing) => stubbing.kind !== 'link');
}
