import { requireSubjects } from '../../src/doubles/double.js';
import { refusingOtherWords } from '../../src/doubles/other-words.js';
import { keys } from '../../src/language/intrinsics.js';
import { brandOf } from '../../src/language/reflection.js';
import { unknownWord } from '../../src/messages/misuse.js';
import { verifyNoMoreInOrder } from '../../src/verification/interactions.js';
import { Order } from '../../src/verification/order.js';
import type { Mode, TimedMode } from './mode.js';
import type { Verifier } from '../types/verifier.js';
import { startVerifying } from './verify.js';

const ORDER = Symbol.for('givenly.order');

export function orderBehind(value: unknown): Order | undefined {
  const order = brandOf(value, ORDER);
  return typeof order === 'object' ? (order as Order) : undefined;
}

/**
 * What `inOrder` gives: pass it to `should`, or use its classic words.
 *
 * @example
 * ```ts
 * const order: InOrder = inOrder(users, mailer);
 * order.verify(users).save(ada);
 * ```
 */
export interface InOrder {
  verify<T extends object>(mock: T, mode?: Mode): Verifier<T>;
  verify<T extends object>(mock: T, mode: TimedMode): Verifier<T, true>;
  /** Fails if any call came after the last one verified in this order. */
  verifyNoMoreInteractions(): void;
}

/**
 * Starts a check that calls came in a certain order, across one mock or several.
 *
 * @example
 * ```ts
 * const order = inOrder(users, mailer);
 * then(users).should(order).save(ada);
 * then(mailer).should(order).send(any());
 * ```
 */
export function inOrder(...mocks: [object, ...object[]]): InOrder {
  const order = new Order(requireSubjects('inOrder', mocks));
  const verify = (mock: unknown, mode: unknown): object => startVerifying(mock, mode, order, verify);
  const words = {
    [ORDER]: order,
    verify,
    verifyNoMoreInteractions: (): void => verifyNoMoreInOrder(order),
  } as InOrder;
  return refusingOtherWords(words, (word) =>
    unknownWord(word, 'inOrder(…)', keys(words), 'then(users).should(order).save(ada);'),
  );
}
