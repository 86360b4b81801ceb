import { create } from '../language/intrinsics.js';
import { CHAI_INSPECT, NODE_INSPECT } from '../language/symbols.js';
import { labelOf, subjectOf } from '../model/identity.js';

export function printMock(this: unknown): string {
  const subject = subjectOf(this);
  return subject ? labelOf(subject.double, subject.name) : '[Mock]';
}

const printer = { value: printMock, writable: true, configurable: true };
export const PRINTABLE = create(Function.prototype, {
  toString: printer,
  [NODE_INSPECT]: printer,
  [CHAI_INSPECT]: printer,
}) as object;

/** What every mocked function inherits. What assertion libraries read of one is added from outside the core. */
export const MOCK_FUNCTION = create(PRINTABLE) as object;
