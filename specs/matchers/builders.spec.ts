import { expect, use } from 'chai';
import { any, captor, endsWith, given, gt, matcherBuilder, mock, then } from 'givenly';
import givenlyChai from 'givenly/chai';
import { expectFailure, expectMisuse } from '../support/failures.js';
import { ada, type Order, type Payments, type User } from '../../docs/shop.js';

use(givenlyChai);

const aUser = matcherBuilder<User>('a user');
const anOrder = matcherBuilder<Order>('an order')
  .extend({
    giftWrapped: (order) => order.where('is gift-wrapped', ({ gift }) => gift),
    over: (order, amount: number) => order.withTotal(gt(amount)),
  })
  .extend({ premium: (order) => order.over(100).giftWrapped() });

const order: Order = { id: 7, status: 'paid', total: 250, gift: true, customer: ada };

describe('a matcher builder', () => {
  it('prints as a phrase', () => {
    expect(
      String(anOrder().withStatus('paid').premium().withCustomer(aUser().withName('Ada').withId(1))),
    ).to.equal(
      "an order with status 'paid' and total > 100 and customer (a user with name 'Ada' and id 1) that is gift-wrapped",
    );
  });

  it('works in given, then, calledWith and conformTo', async () => {
    const [payments, customer] = [mock<Payments>(), captor<User>()];
    given(payments.charge(anOrder().over(100))).willResolve({ approved: true });
    expect(await payments.charge(order)).to.deep.equal({ approved: true });
    then(payments).should().charge(anOrder().premium().withCustomer(customer.capture()));
    expect(customer.value).to.equal(ada);
    expect(payments.charge).to.have.been.calledWith(anOrder().withCustomer(aUser().withName('Ada')));
    expect([order])
      .to.conformTo([anOrder().withId(any())])
      .and.not.conformTo([anOrder().over(999)]);
  });

  it('is immutable, and every clause must hold', () => {
    const paid = anOrder().withStatus('paid');
    expect(order).not.to.conformTo(paid.withId(8));
    expect(order).not.to.conformTo(paid.withStatus('open'));
    expect(order).to.conformTo(paid);
    expect(null).not.to.conformTo(anOrder());
  });

  it('finds fields however they are capitalised', () => {
    const aPage = matcherBuilder('a page');
    expect({ URL: 'a', Title: 'b', xAxis: 'c', _id: 'd' }).to.conformTo(
      aPage().withURL('a').withTitle('b').withXAxis('c').with_id('d'),
    );
    expect(String(aPage().withURL('a').withXAxis('c'))).to.equal("a page with URL 'a' and xAxis 'c'");
  });

  it('names each clause that failed, with its path and the actual value', () => {
    const payments = mock<Payments>();
    payments.charge({ ...order, status: 'open', gift: false });
    const wanted = anOrder()
      .withStatus('paid')
      .premium()
      .withCustomer(aUser().withName('Bob').withEmail(endsWith('.test')));
    const error = expectFailure(() => then(payments).should().charge(wanted), 'ARGUMENTS_DIFFER');
    expect(
      error.message
        .split('\n')
        .slice(-4)
        .map((line) => line.trim()),
    ).to.deep.equal([
      "argument 1: status is 'open', wanted 'paid'",
      "argument 1: got { id: 7, status: 'open', total: 250, gift: false, customer: { id: 1, name: 'Ada' } }, wanted one that is gift-wrapped",
      "argument 1: customer.name is 'Ada', wanted 'Bob'",
      "argument 1: customer.email is missing, wanted a string ending with '.test'",
    ]);
  });

  it("keeps a predicate's error from the code under test, and shows it in the failure", () => {
    const payments = mock<Payments>();
    const fromAda = anOrder().where('is from Ada', ({ customer }) => customer.name === 'Ada');
    given(payments.charge(fromAda)).willResolve({ approved: true });
    expect(payments.charge({ ...order, customer: undefined })).to.equal(undefined);
    const error = expectFailure(
      () => then(payments).should().charge(fromAda),
      'ARGUMENTS_DIFFER',
      'threw TypeError: Cannot read',
    );
    expect(error.cause).to.be.instanceOf(TypeError);
  });

  it('refuses words that are spelled wrongly', () => {
    expectMisuse(() => anOrder().withStatus(), 'BAD_ARGUMENT', 'withStatus(any())');
    expectMisuse(() => anOrder().where(({ gift }) => gift), 'BAD_ARGUMENT', "where('is gift-wrapped'");
    expectMisuse(() => anOrder.extend({ large: 100 }), 'BAD_ARGUMENT', 'extend({ overdue');
    expectMisuse(() => anOrder.extend({ where: (it) => it }), 'BAD_ARGUMENT', 'names of their own');
    expectMisuse(
      () =>
        anOrder
          .extend({ large: (it) => it.total > 100 })()
          .large(),
      'BAD_ARGUMENT',
      'returns the builder',
    );
  });
});
