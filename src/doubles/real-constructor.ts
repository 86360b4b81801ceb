import { createMember } from '../calls/ledgers.js';
import { construct, deleteProperty, getOwnPropertyDescriptor, ownKeys } from '../intrinsics.js';
import type { Double } from '../model.js';
import { during } from '../state.js';
import type { AnyFunction } from '../types.js';
import { constructorThrew } from '../wording/misuse-of-doubles.js';
import { shapeOf } from './members.js';

/**
 * `useConstructor`. The real constructor builds a twin that inherits from the mock: real methods run
 * on the twin, which has the `#private` fields, and reach the mock for everything else.
 */
export function runConstructor(double: Double, type: AnyFunction, args: readonly unknown[]): void {
  function Heir(): void {}
  Heir.prototype = double.self;
  try {
    double.twin = during('matching', () => construct(type, args, Heir) as object);
  } catch (error) {
    throw constructorThrew(type.name, error);
  }
  moveFields(double.twin, double);
}

function moveFields(twin: object, double: Double): void {
  for (const key of ownKeys(twin)) {
    const descriptor = getOwnPropertyDescriptor(twin, key);
    if (!descriptor || !deleteProperty(twin, key)) continue;
    // `this.save = this.save.bind(this)` bound the mock's own method, which already does the job.
    const isRebound = double.members.get(key)?.shape === 'method' && typeof descriptor.value === 'function';
    if (!isRebound) createMember(double, key, shapeOf(descriptor), descriptor);
  }
}
