import { expect } from 'chai';
import {
  afterDelay,
  any,
  atLeast,
  calls,
  clearInvocations,
  configure,
  given,
  ignoreStubs,
  injectMocks,
  inOrder,
  mock,
  mockFn,
  never,
  only,
  RETURNS_DEEP_STUBS,
  RETURNS_SELF,
  then,
  timeout,
  times,
  willReturn,
  willThrow,
  withSession,
} from 'givenly';
import { Checkout, config, users } from '../../docs/shop.js';
import { expectFailure, expectMisuse, failureOf, rejectionOf } from '../support/failures.js';
import { strict } from '../support/stories.js';

describe('a count with nothing after it', () => {
  it('leaves out later calls, in its verdict and in its message', () => {
    for (const opening of [
      (load) => then(load).should(only()),
      (load) => then(load).should(inOrder(load), times(1)),
    ])
      withSession(() => {
        const load = mockFn();
        load(1);
        opening(load);
        load(2);
      });
    const load = mockFn();
    const { message } = failureOf(() => withSession(() => (load(1), then(load).should(times(2)), load(2))));
    expect(message).to.include('mockFn(1)').and.not.include('mockFn(2)');
  });

  it('is unfinished on an injected mock that was called as an object, too', () => {
    const [payments] = injectMocks(Checkout).mocks;
    expectMisuse(
      () => withSession(() => (payments(), payments.close(), then(payments).should(times(1)))),
      'UNFINISHED_VERIFICATION',
    );
  });
});

describe('a write', () => {
  it('is no call of the same name, in order or not', () => {
    const door = mock();
    door.ring = 1;
    then(door).should(never()).ring(1);
    then(door).should(inOrder(door), never()).ring(1);
  });

  it('of a function can itself be forbidden, and hides no call that was seen', () => {
    const door = mock();
    door.ring();
    door.ring = mockFn();
    then(door).should(never()).ring = 1;
    then(door).should().ring();
  });

  it('stays when a later write is stubbed', () => {
    const door = mock();
    door.state = 'open';
    willThrow(RangeError).given(door).state = 'gone';
    expect(door.state).to.equal('open');
  });

  it('is no argument for given', () => {
    const door = mock();
    expectMisuse(() => given(void (door.state = 'open')), 'NOT_A_MOCK_CALL');
  });
});

describe('an order', () => {
  const called = (...ids) => {
    const load = mockFn();
    ids.forEach((id) => load(id));
    return [load, inOrder(load)];
  };

  it('counts all matches once the first run is short, however the later runs end', () => {
    const [load, order] = called(2, 1, 2, 1, 2, 1);
    expectFailure(() => order.verify(load, times(2))(1), 'OUT_OF_ORDER', 'got 3');
  });

  it('takes all matches for atLeast, beyond the first run', () => {
    const [load, order] = called(1, 2, 1);
    order.verify(load, atLeast(1))(1);
    expect(() => order.verifyNoMoreInteractions()).not.to.throw();
  });

  it('keeps its place inside a session', () => {
    const [load, order] = called(1, 2);
    order.verify(load)(2);
    withSession(() => expectFailure(() => order.verify(load)(1), 'OUT_OF_ORDER'));
  });

  it('loses its place at a call that is cleared or ignored', () => {
    for (const drop of [clearInvocations, ignoreStubs]) {
      const [first, second] = [mockFn(), mockFn()];
      given(second()).willReturn(1);
      const order = inOrder(first, second);
      [first(), second()];
      order.verify(second)();
      drop(second);
      expect(() => order.verify(first)()).not.to.throw();
    }
  });

  it('takes a mock that has had no call, or of which it names one method', () => {
    const [door, bell] = [mock(), mock()];
    then(door).should(inOrder(door, bell), never()).open();
    bell.ring();
    then(bell).should(inOrder(bell.ring, door.open)).ring();
    expectMisuse(() => then(bell).should(inOrder(bell.ring)).stop(), 'NOT_IN_ORDER');
  });

  it('is no mode for reads', () =>
    expectMisuse(() => then(config).shouldHaveRead('timeout', calls(1)), 'UNSUPPORTED_MODE'));
});

describe('a chain after a call that was rightly never made', () => {
  it('goes on wherever the call could have given a mock', () => {
    const [self, stubbed, answered] = [mock({ defaultAnswer: RETURNS_SELF }), mock(), mock()];
    given(stubbed.status(1)).willReturn(undefined);
    given(stubbed.status(2)).willReturn(undefined, mock());
    given(answered.status(2)).willAnswer(() => mock());
    [answered.status(1), answered.status(2)];
    for (const response of [self, stubbed, answered])
      expect(() => then(response).should(never()).status(500).json({})).not.to.throw();
    expect(then(mock()).should(never()).status(500)).to.equal(undefined);
  });
});

describe('a chain inside given', () => {
  const deep = () => mock({ defaultAnswer: RETURNS_DEEP_STUBS });
  const stub = (call) => given(call).willReturn(3);

  it("is taken back through the test's own helper, but not a call from before", () => {
    const db = deep();
    stub(db.table('orders').count());
    then(db).shouldHaveNoInteractions();
    const query = mock({ defaultAnswer: RETURNS_SELF });
    query.where('paid');
    stub(query.count());
    then(query).should().where('paid');
  });

  it('is told by its order alone where no places are noted', () => {
    configure({ callSites: false });
    try {
      const [db, query, other] = [deep(), mock({ defaultAnswer: RETURNS_SELF }), mock()];
      given(query.where('paid').count()).willReturn(3);
      const orders = db.table('orders');
      other.ring();
      given(orders.count()).willReturn(3);
      given(other.next()).willReturn(other);
      other.next();
      given(other.count()).willReturn(1);
      then(query).shouldHaveNoInteractions();
      then(db).should().table('orders');
      then(other).should().next();
    } finally {
      configure({ callSites: true });
    }
  });

  it(
    'leaves its links expected, and answering',
    strict(() => {
      const db = deep();
      given(db.table('orders').count()).willReturn(3);
      expect(db.table('orders').count()).to.equal(3);
      then(db).shouldHaveNoMoreInteractions();
    }),
  );

  it(
    'takes back the call that led to then, with a matcher or without',
    strict(() => {
      const query = mock({ defaultAnswer: RETURNS_SELF });
      query.where('paid').run();
      then(query.where(any())).should().run();
      then(query.where('paid')).should(times(1)).where('paid');
    }),
  );
});

describe('a hook of the language', () => {
  it('that is stubbed with no arguments takes any, and with some only those', () => {
    class Money {
      toJSON() {}
    }
    const [money, promise] = [mock(Money), mock()];
    given(money.toJSON()).willReturn('5 EUR');
    willReturn(5).given(money)[Symbol.toPrimitive]();
    willReturn(1).given(promise).$$typeof();
    willReturn(2).given(promise).$$typeof('two');
    expect([JSON.stringify(money), +money, promise.$$typeof('one'), promise.$$typeof('two')]).to.deep.equal([
      '"5 EUR"',
      5,
      1,
      2,
    ]);
  });
});

describe('a timed verification', () => {
  it('whose failure was awaited is no misuse', () =>
    withSession(async () => {
      const error = await rejectionOf(then(users).should(timeout(0)).find(1));
      expect(error.code).to.equal('WANTED_BUT_NOT_INVOKED');
    }));

  it('that is over marks no later call, and leaves another to be woken', () =>
    withSession(async () => {
      const load = mockFn();
      const later = then(load).should(timeout(5000))(2);
      load(1);
      await then(load).should(timeout(5000).atLeastOnce())(1);
      [load(1), load(2)];
      await later;
      expectFailure(() => then(load).shouldHaveNoMoreInteractions(), 'UNWANTED_INTERACTIONS', 'got 1');
    }));

  it('gives plain promises from then on', async () => {
    const waiting = then(users)
      .should(afterDelay(0).never())
      .find(1)
      .then(() => 'done');
    expect([waiting.constructor, await waiting]).to.deep.equal([Promise, 'done']);
  });
});
