import { createMember, ledgerOf } from '../calls/ledgers.js';
import { subjectOf } from '../identity.js';
import type { Double, Key, Ledger, Member, Shape } from '../model.js';
import { enumerableKeys, findDescriptor } from '../shapes.js';
import { isProbed, probingCallsOf } from './probes.js';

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

/** Whether reading the member gives its mock function, rather than a property's value. */
export function readsAsFunction({ shape }: Member, ledger: Ledger): boolean {
  if (ledger.written ?? ledger.readsAreStubbed) return false;
  return (
    shape === 'method' ||
    shape === 'unknown' ||
    ledger.stubbings.some((stubbing) => stubbing.access === 'call')
  );
}

/** Whether the test gave the member a value or an answer. Only such members show in a spread or in JSON. */
export function isFilledIn(member: Member): boolean {
  const { written, stubbings } = ledgerOf(member);
  const isGivenValue = member.shape === 'value' && member.real?.enumerable === true;
  return isGivenValue || written !== undefined || stubbings.some((stubbing) => stubbing.kind !== 'deep');
}
