import { hasOwn } from '../language/intrinsics.js';
import { memberOf } from '../model/identity.js';

/** A spy of sinon's, Jest's or Vitest's, which has a record of calls of its own. */
export function isForeignSpy(value: unknown): boolean {
  return hasMark(value, 'isSinonProxy') || hasMark(value, '_isMockFunction');
}

/** Such a spy or a fake timer: another library's stand-in, which that library will take away again. */
export function isForeignDouble(value: unknown): boolean {
  return isForeignSpy(value) || hasMark(value, 'clock');
}

function hasMark(value: unknown, mark: string): boolean {
  return typeof value === 'function' && !memberOf(value) && hasOwn(value, mark);
}
