import { attempt, isClass } from '../src/language/reflection.js';
import type { Class } from '../src/language/types.js';
import { addKind } from '../src/matching/compared-parts.js';
import { ruleOf } from '../src/matching/rules.js';
import { badArgument } from '../src/messages/misuse.js';
import { asHandle, makeChange } from '../src/real-objects/changes.js';
import { checkParts, synchronous } from './define.js';
import { any } from './kinds.js';

const EXAMPLE = 'compareBy(Money, (money) => [money.cents, money.currency])';

/**
 * Says that instances of the class compare, and show their differences, by a part of them. A value that is its
 * own part compares by identity. It lasts until the session ends, or until it is restored.
 *
 * @example
 * ```ts
 * compareBy(Money, (money) => ({ cents: money.toCents(), currency: money.currency }));
 * then(till).should().charge(Money.euros(5));
 * ```
 */
export function compareBy<T>(type: Class<T>, part: (value: T) => unknown): Disposable;
/**
 * Says that the values that a matcher accepts compare, and show their differences, by a part of them.
 *
 * @example
 * ```ts
 * compareBy(objectContaining<Row>({ table: 'users' }), (row) => row.id);
 * ```
 */
export function compareBy<T>(matcher: T, part: (value: T) => unknown): Disposable;
export function compareBy(subject: unknown, part: (value: unknown) => unknown): Disposable {
  checkParts([subject]);
  const rule = ruleOf(isClass(subject) ? any(subject) : subject);
  if (!rule || rule.takesRest) throw badArgument('compareBy', 'a class or a matcher first', subject, EXAMPLE);
  const partOf = synchronous('compareBy', part, EXAMPLE);
  const includes = (value: unknown): boolean => Boolean(attempt(() => rule.test(value))?.value);
  const handle = {} as Disposable;
  addKind({ includes, partOf }, () => {
    const change = makeChange({}, undefined, () => undefined);
    asHandle(handle, change);
    return change;
  });
  return handle;
}
