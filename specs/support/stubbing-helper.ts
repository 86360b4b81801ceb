import { given } from 'givenly';
import { ada, bob, type Users } from '../../docs/shop.js';

/** Test code outside the spec: its second rehearsal misses its first stubbing. */
export function stubBoth(users: Users): void {
  given(users.find(1)).willReturn(ada);
  given(users.find(2)).willReturn(bob);
}
