import { expect } from 'chai';
import {
  answersWithDelay,
  CALLS_REAL_METHODS,
  delegatesTo,
  given,
  lenient,
  mock,
  mockFn,
  returnsArgAt,
  returnsElementsOf,
  will,
  withSession,
} from 'givenly';
import { ada, Cart, users } from '../../docs/shop.js';
import { expectMisuse, rejectionOf } from '../support/failures.js';

describe('a ready answer', () => {
  it('reaches the first argument from the end', () => {
    const pick = mockFn({ defaultAnswer: returnsArgAt(-2) });
    expect(pick('tea', 'pot')).to.equal('tea');
  });

  it('goes on in a session from where it was before it', () => {
    const next = mockFn({ defaultAnswer: returnsElementsOf([1, 2, 3]) });
    expect([next(), withSession(next), next()]).to.deep.equal([1, 2, 2]);
  });

  it('delegates a method to a function, unless that has a method of the name', () => {
    const price = Object.assign(() => 'price', { net: () => 'net' });
    const prices = mock({ defaultAnswer: delegatesTo(price) });
    expect([prices.gross(), prices.net()]).to.deep.equal(['price', 'net']);
    expectMisuse(() => mockFn({ defaultAnswer: delegatesTo({ undefined: price }) })(), 'BAD_ARGUMENT');
  });

  it('takes a delay of nothing', async () =>
    expect(await mockFn({ defaultAnswer: answersWithDelay(0, ada) })()).to.equal(ada));

  it("sees a partial mock as the `this` of its real code's calls", () => {
    const cart = mock(Cart, { useConstructor: [], defaultAnswer: CALLS_REAL_METHODS });
    const seen = [];
    will(({ thisValue }) => void seen.push(thisValue))
      .given(cart)
      .recalculate();
    cart.add(1);
    cart.recalculate.call(ada);
    expect([seen[0] === cart, seen[1] === ada]).to.deep.equal([true, true]);
  });

  it('that rejects with no value is known to have', async () => {
    const load = mockFn();
    given(load()).willReject();
    await rejectionOf(load());
    expect(load.mock.settledResults[0].type).to.equal('rejected');
  });
});

describe('a lenient classic stubbing', () => {
  it('may go unused', () =>
    expect(() => withSession(() => lenient().when(users.find(1)).thenReturn(ada))).not.to.throw());
});
