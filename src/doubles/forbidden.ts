import { lineageOf } from '../language/reflection.js';
import { mustNotBeMocked } from '../messages/misuse.js';
import { featureState } from '../model/features.js';

/** By a class's prototype. */
const bans = featureState(
  'not to be mocked',
  new WeakMap<object, readonly [className: string, reason: string]>(),
);

export function forbidMocking(prototype: object, className: string, reason: string): void {
  bans.set(prototype, [className, reason]);
}

/** Throws if `doNotMock` has named the class of this instance or prototype, or a base class. */
export function checkMayBeMocked(instanceOrPrototype: object): void {
  for (const link of lineageOf(instanceOrPrototype)) {
    const ban = bans.get(link);
    if (ban) throw mustNotBeMocked(...ban);
  }
}
