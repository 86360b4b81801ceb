import { expect } from 'chai';
import { given, mockConstruction, mockingDetails, RETURNS_SELF, withSession } from 'givenly';
import { Cart } from '../../docs/shop.js';
import { expectMisuse, failureOf } from '../support/failures.js';
import { strict } from '../support/stories.js';

describe('mockConstruction', () => {
  it(
    'takes options for each construction from a function',
    strict(() => {
      const shop = { Cart };
      mockConstruction(shop, 'Cart', undefined, ({ args, count }) =>
        count === 1 ? { name: 'first', defaultAnswer: RETURNS_SELF } : { values: { owner: args[0] } },
      );
      const [first, second] = [new shop.Cart('Ada'), new shop.Cart('Bob')];
      expect([first.add(1), second.add(1), second.owner]).to.deep.equal([first, undefined, 'Bob']);
      expect([first, second].map((cart) => mockingDetails(cart).name)).to.deep.equal(['first', 'cart#2']);
    }),
  );

  it(
    'checks the options that the function gives',
    strict(() => {
      const shop = { Cart };
      mockConstruction(shop, 'Cart', undefined, () => ({ stubOnli: true }));
      expectMisuse(() => new shop.Cart(), 'UNKNOWN_OPTION', 'stubOnly');
    }),
  );

  const openThree = (use) =>
    withSession(() => {
      const shop = { Cart };
      mockConstruction(shop, 'Cart', (cart) => {
        given(cart.total()).willReturn(5);
        given(cart.receipt()).willReturn('Paid');
      });
      return use(new shop.Cart(), new shop.Cart(), new shop.Cart());
    });

  it('counts a stubbing of prepare as used if any instance used it', () =>
    expect(openThree((first, second) => [first.total(), second.receipt()])).to.deep.equal([5, 'Paid']));

  it('reports one that no instance used', () => {
    const { code, message } = failureOf(() => openThree((first) => first.total()));
    expect(code).to.equal('UNUSED_STUBBING');
    expect(message).to.include('receipt()').and.not.include('total()');
  });
});
