import { forbidMocking } from '../../src/doubles/forbidden.js';
import { isClass } from '../../src/language/reflection.js';
import type { Class } from '../../src/language/types.js';
import { badArgument } from '../../src/messages/misuse.js';

/**
 * From now on, mocking this class or a subclass, or spying on an instance, is a misuse that gives the reason.
 * No session undoes it, so its place is a setup file.
 *
 * @example
 * ```ts
 * doNotMock(Cart, 'it is cheap to build, so use a real one');
 * ```
 */
export function doNotMock(type: Class, reason: string): void {
  const example = "doNotMock(Money, 'use a real one: new Money(5)')";
  if (!isClass(type)) throw badArgument('doNotMock', 'a class', type, example);
  if (typeof reason !== 'string' || reason === '')
    throw badArgument('doNotMock', 'a reason', reason, example);
  forbidMocking(type.prototype as object, type.name, reason);
}
