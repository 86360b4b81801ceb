import { expect } from 'chai';
import {
  afterDelay,
  any,
  anyString,
  captor,
  given,
  gt,
  inOrder,
  matcherBuilder,
  mock,
  then,
  timeout,
  times,
} from 'givenly';
import {
  Checkout,
  GatewayTimeout,
  type Mail,
  type Mailer,
  type Order,
  type Payments,
  type Stock,
} from './checkout.js';

const anOrder = matcherBuilder<Order>('an order').extend({ large: (order) => order.withTotal(gt(100)) });

describe('checkout', () => {
  // Made once: each test's session undoes its own calls and stubbings.
  const stock = mock<Stock>('stock');
  const payments = mock<Payments>('payments');
  const mailer = mock<Mailer>('mailer');
  const checkout = new Checkout(stock, payments, mailer);
  const order: Order = { id: 7, email: 'ada@example.com', skus: ['tea', 'teapot'], total: 250, gift: false };

  it('reserves the stock, then charges, then confirms by mail', async () => {
    given(stock.reserve(anyString())).willResolve(true);
    given(payments.charge(anOrder().large())).willResolve({ approved: true });

    const outcome = await checkout.place(order);

    expect(outcome).to.equal('placed');
    const steps = inOrder(stock, payments, mailer);
    const mail = captor<Mail>();
    then(stock).should(steps, times(2)).reserve(anyString());
    then(payments).should(steps).charge(order);
    await then(mailer).should(steps, timeout(500)).send(mail.capture());
    expect(mail.value).to.deep.equal({ to: 'ada@example.com', subject: 'Order 7 is on its way' });
  });

  it('charges nothing when an item is sold out', async () => {
    given(stock.reserve('tea')).willResolve(true);
    given(stock.reserve('teapot')).willResolve(false);

    const outcome = await checkout.place(order);

    expect(outcome).to.equal('sold out');
    expect(stock.release).to.have.been.calledOnceWith('tea');
    then(payments).shouldHaveNoInteractions();
  });

  it('releases the stock and sends no mail when the card is declined', async () => {
    given(stock.reserve(anyString())).willResolve(true);
    given(payments.charge(order)).willResolve({ approved: false });

    const outcome = await checkout.place(order);

    expect(outcome).to.equal('declined');
    then(stock).should(times(2)).release(anyString());
    await then(mailer).should(afterDelay(10).never()).send(any());
  });

  it('tries once more when the gateway times out', async () => {
    given(stock.reserve(anyString())).willResolve(true);
    given(payments.charge(anOrder().withId(7)))
      .willReject(GatewayTimeout)
      .willResolve({ approved: true });

    const outcome = await checkout.place(order);

    expect(outcome).to.equal('placed');
    expect(payments.charge).to.have.been.calledTwice;
    await then(mailer).should(timeout(500)).send(any());
  });
});
