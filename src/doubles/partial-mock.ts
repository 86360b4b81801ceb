import { showAsMocks } from '../calls/real-code.js';
import { construct, deleteProperty, getOwnPropertyDescriptor, ownKeys } from '../language/intrinsics.js';
import type { AnyFunction } from '../language/types.js';
import { constructorThrew } from '../messages/misuse-of-doubles.js';
import type { Double } from '../model/double.js';
import { state } from '../model/state.js';
import { exposeField } from './fields.js';
import { createMember, shapeOf } from './members.js';

/**
 * `useConstructor`. The real constructor builds an instance that inherits from the mock: real methods run
 * on the instance, which has the `#private` fields, and reach the mock for everything else.
 */
export function runConstructor(double: Double, type: AnyFunction, args: readonly unknown[]): void {
  function Subclass(): void {}
  Subclass.prototype = double.self;
  double.phase = 'constructor';
  double.hasRunRealCode = true;
  // As inside an answer, the calls that it makes are listed.
  const firstCall = state.nested.length;
  state.depth++;
  try {
    double.instance = construct(type, args, Subclass) as object;
  } catch (error) {
    throw constructorThrew(type.name, error);
  } finally {
    double.phase = 'ready';
    state.depth--;
  }
  state.doubles.set(double.instance, double);
  for (const { member, args } of state.nested.slice(firstCall))
    if (member.double.kind !== 'spy') showAsMocks(args);
  moveFields(double.instance, double);
}

function moveFields(instance: object, double: Double): void {
  for (const key of ownKeys(instance)) {
    const descriptor = getOwnPropertyDescriptor(instance, key);
    if (!descriptor || !deleteProperty(instance, key)) continue;
    // `this.save = this.save.bind(this)` bound the mock's own method, which already does the job.
    const isRebound = double.members.get(key)?.shape === 'method' && typeof descriptor.value === 'function';
    if (!isRebound) createMember(double, key, shapeOf(descriptor), descriptor);
    if (descriptor.enumerable) exposeField(double, key);
  }
}
