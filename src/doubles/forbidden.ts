import { getOwnPropertyDescriptor } from '../language/intrinsics.js';
import { lineageOf } from '../language/reflection.js';
import { paragraphs } from '../language/text.js';
import { MisuseError } from '../model/errors.js';
import { featureState } from '../model/features.js';

const reasons = featureState('not to be mocked', new WeakMap<object, string>());

export function forbidMocking(prototype: object, reason: string): void {
  reasons.set(prototype, reason);
}

/** Throws if `doNotMock` has named the class of this instance or prototype, or a base class. */
export function checkMayBeMocked(instanceOrPrototype: object): void {
  const prototype = lineageOf(instanceOrPrototype).find((link) => reasons.has(link));
  if (!prototype) return;
  const { name } = getOwnPropertyDescriptor(prototype, 'constructor')?.value as { name: string };
  throw new MisuseError('DO_NOT_MOCK', paragraphs(`${name} must not be mocked: ${reasons.get(prototype)}`));
}
