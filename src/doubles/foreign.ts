import { hasOwn } from '../language/intrinsics.js';
import { memberOf } from '../model/identity.js';

/** What sinon, Jest and Vitest, and fake timers put on the functions that they install. */
const MARKS = ['isSinonProxy', '_isMockFunction', 'clock'];

/** Whether the function is another library's stand-in, which that library will take away again. */
export function isForeignDouble(value: unknown): boolean {
  return typeof value === 'function' && !memberOf(value) && MARKS.some((mark) => hasOwn(value, mark));
}
