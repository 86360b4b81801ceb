import { expect } from 'chai';
import {
  afterDelay,
  any,
  anyString,
  atMost,
  captor,
  clearInvocations,
  given,
  inOrder,
  mock,
  never,
  only,
  RETURNS_DEEP_STUBS,
  RETURNS_MOCKS,
  RETURNS_SELF,
  spy,
  then,
  timeout,
  times,
  verify,
  willReturn,
  withSession,
} from 'givenly';
import { Cart } from '../../docs/shop.js';
import { expectFailure, expectMisuse, rejectionOf } from '../support/failures.js';
import { strict } from '../support/stories.js';

const RESPONSES = {
  RETURNS_SELF: () => mock({ name: 'res', defaultAnswer: RETURNS_SELF }),
  RETURNS_MOCKS: () => mock({ name: 'res', defaultAnswer: RETURNS_MOCKS }),
  'a stubbing that gives the mock itself': () => {
    const res = mock('res');
    return given(res.status(any())).willReturn(res).getMock();
  },
  'a stubbing that gives another mock': () =>
    given(mock('res').status(any())).willReturn(mock('reply')).getMock(),
};

for (const [title, make] of Object.entries(RESPONSES)) {
  describe(`a link inside then(…), made by ${title}`, () => {
    let res;
    beforeEach(() => void (res = make()));

    it('passes if it was made, and is no call itself', () => {
      res.status(200).json({ id: 1 });
      then(res.status(200)).should().json({ id: 1 });
      verify(res.status(200), only()).json({ id: 1 });
      then(res).shouldHaveNoMoreInteractions();
      then(res).should(times(1)).status(any());
    });

    it('takes a matcher', () => {
      res.status(200).json({});
      then(res.status(any())).should().json({});
      then(res).should(times(1)).status(200);
      expect(() => then(res.status(anyString())).should().json({})).to.throw(/wanted (at least )?1/);
    });

    it('fails if it was never made', () => {
      res.status(200).json({});
      for (const check of [
        () => then(res.status(404)).should().json({}),
        () => verify(res.status(404)).json({}),
      ])
        expect(check).to.throw(/got 200, wanted 404|res\.status\(404\)\.json: wanted 1/);
    });

    it('lets never() see what followed it', () => {
      res.status(200).json({});
      expectFailure(() => then(res.status(200)).should(never()).json(any()), 'NEVER_WANTED');
      expectFailure(() => then(res.status(200)).shouldHaveNoInteractions(), 'UNWANTED_INTERACTIONS');
      then(res.status(404)).should(never()).end();
    });

    it('is waited for', async () => {
      setTimeout(() => res.status(200).json({}), 1);
      await then(res.status(200)).should(timeout(5000)).json({});
      expect((await rejectionOf(then(res.status(404)).should(afterDelay(1)).json({}))).name).to.equal(
        'VerificationError',
      );
    });
  });
}

describe('a link inside then(…)', () => {
  it('names the call that was made instead', () => {
    const res = RESPONSES.RETURNS_SELF();
    res.status(200).type('json').send('{}');
    const error = expectFailure(
      () => then(res.status(404).type('json')).should().send('{}'),
      'ARGUMENTS_DIFFER',
    );
    expect(error).to.deep.include({ actual: [200], expected: [404] });
  });

  it('takes matchers and captors', () => {
    const [res, status] = [RESPONSES.RETURNS_SELF(), captor()];
    res.status(201).json({});
    then(res.status(status.capture())).should().json({});
    expect(status.value).to.equal(201);
    expectFailure(() => then(res.status(anyString())).should().json({}), 'ARGUMENTS_DIFFER');
  });

  it('is not the call in the statement before, nor the one at the end of a loop', () => {
    const res = RESPONSES.RETURNS_SELF();
    for (let turn = 0; turn < 3; turn++) {
      then(res).should(times(turn)).status(200);
      res.status(200);
    }
    for (let turn = 0; turn < 3; turn++) {
      verify(res, times(turn)).end();
      res.end();
    }
    then(res).should(times(3)).status(200);
  });

  it("is not a spy's real code, which is the action under test", () => {
    const cart = spy(new Cart());
    then(cart.add(5)).should().add(5);
  });

  it('must have been ruled out by an argument, like any call', () => {
    const db = mock({ name: 'db', defaultAnswer: RETURNS_DEEP_STUBS });
    db.table('users', { cascade: true }).drop();
    for (const check of [
      () => then(db.table(anyString())).should(never()).drop(),
      () => then(db.table(anyString())).should(atMost(0)).drop(),
      () => then(db.table(anyString())).shouldHaveNoInteractions(),
      () => then(db).should(never()).table(anyString()).drop(),
    ])
      expectMisuse(check, 'INCONCLUSIVE', 'anyArgs()');
    then(db.table(anyString(), undefined)).should(never()).drop();
  });
});

it(
  'a link inside given(mock) leaves no trace',
  strict(() => {
    const res = RESPONSES.RETURNS_SELF();
    willReturn('sent').given(res.status(200)).json(any());
    then(res).shouldHaveNoInteractions();
    expect(res.status(200).json({})).to.equal('sent');
  }),
);

describe('the mocks that a chain leads to', () => {
  let db;
  beforeEach(() => {
    db = mock({ name: 'db', defaultAnswer: RETURNS_DEEP_STUBS });
    db.table('lines').where(7).remove();
    db.table('orders').where(7).remove();
  });

  it('keep their calls when the root is cleared, until they are cleared by name', () => {
    const lines = db.table('lines').where(7);
    clearInvocations(db);
    then(lines).should().remove();
    clearInvocations(lines);
    expectFailure(() => then(lines).should().remove(), 'WANTED_BUT_NOT_INVOKED');
  });

  it('are in the order that names the root', () => {
    const removeInOrder = (...tables) => {
      const order = inOrder(db);
      for (const table of tables) then(db.table(table).where(7)).should(order).remove();
    };
    removeInOrder('lines', 'orders');
    expectFailure(() => removeInOrder('orders', 'lines'), 'OUT_OF_ORDER');

    const order = inOrder(db);
    then(db).should(order).table('lines').where(7).remove();
    then(db).should(order).table('orders').where(any()).remove();
    order.verifyNoMoreInteractions();
    then(db.table(any()).where(7)).should(inOrder(db), times(2)).remove();
    expectMisuse(() => then(db.table('lines')).should(inOrder(mock())).where(7), 'NOT_IN_ORDER');
  });
});

it('an inOrder holds the links of one mock to their order', () => {
  const res = RESPONSES.RETURNS_SELF();
  res.json({}).status(500);
  expectFailure(() => then(res).should(inOrder(res)).status(500).json({}), 'OUT_OF_ORDER');
});

it('a link with a matcher is refused where its calls give different mocks', () => {
  const log = mock('log');
  given(log.child('api')).willReturn(mock('api'));
  given(log.child('db')).willReturn(mock('db'));
  log.child('api').info('up');
  log.child('db');
  expectMisuse(() => withSession(() => then(log.child(any())).should(never()).info('up')), 'NOT_A_MOCK');
});
