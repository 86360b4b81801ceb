import assert from 'node:assert';
import { expect } from 'chai';
import {
  any,
  anyFunction,
  argThat,
  captor,
  given,
  lenient,
  mock,
  mockFn,
  mockingDetails,
  never,
  only,
  restore,
  RETURNS_DEEP_STUBS,
  spy,
  then,
  willReturn,
  willThrow,
} from 'givenly';
import { ada, Cart } from '../../docs/shop.js';
import { expectFailure, expectMisuse } from '../support/failures.js';
import { strict } from '../support/stories.js';

const deep = () => mock({ name: 'db', defaultAnswer: RETURNS_DEEP_STUBS });

describe('the call inside given', () => {
  it(
    "takes back a write of a spy's real code, and with it the written value",
    strict(() => {
      const settings = mock();
      settings.mode = 'day';
      const lamp = spy({ dim: () => (settings.mode = 'night') });
      lenient().given(lamp.dim()).willReturn('dusk'); // eslint-disable-line givenly/no-real-call-in-given
      expect(settings.mode).to.equal('day');
      then(settings).should(only()).mode = 'day';
    }),
  );

  it(
    'needs no given in the stubbing option, where properties read as usual',
    strict(() => {
      let port;
      const settings = mock({ values: { port: 80 }, stubbing: (it) => ([port] = [it.port, it.load()]) });
      expect(port).to.equal(80);
      then(settings).shouldHaveNoInteractions();
    }),
  );

  it('passes on the error of a stubbing option', () =>
    expect(() => mock({ stubbing: () => assert.fail('no seed') })).to.throw('no seed'));
});

describe('a read', () => {
  it('stands between no two calls, and is told to no listener', () => {
    const heard = [];
    const door = mock({
      values: { isOpen: true },
      invocationListeners: [({ invocation }) => heard.push(invocation.method)],
    });
    [door.knock(), door.isOpen, door.enter()];
    expect(door.knock.calledImmediatelyBefore(door.enter)).to.equal(true);
    expect(heard).to.deep.equal(['knock', 'enter']);
  });

  it('is not answered by the stubbing of a write', () => {
    const door = mock();
    given(door.isOpen).willReturn(true);
    given(door.ring()).willReturn('ding');
    for (const key of ['isOpen', 'ring']) willThrow(RangeError).given(door)[key] = any();
    expect([door.isOpen, door.ring()]).to.deep.equal([true, 'ding']);
  });

  it("of a class's async getter is no promise", () => {
    class Feed {}
    Object.defineProperty(Feed.prototype, 'latest', { get: async () => 1 });
    expect(mock(Feed).latest).to.equal(undefined);
  });
});

describe('a call that a matcher makes', () => {
  it('is answered, but captures nothing, writes nothing and takes no place in the order', () => {
    const [door, visit, seen] = [mock({ values: { state: 'shut' } }), mockFn(), captor()];
    given(door.opens(seen.capture())).willReturn(true);
    visit(door);
    then(visit).should()(argThat((it) => ((it.state = 'open'), it.opens('key'))));
    door.leave();
    expect([seen.values, door.state, visit.calledImmediatelyBefore(door.leave)]).to.deep.equal([
      [],
      'shut',
      true,
    ]);
  });

  it(
    "gets a spy's stubbing, while a message gets the real thing",
    strict(() => {
      const money = spy({ toString: () => '5 EUR' }, 'money');
      const holder = new (class Purse {
        toString() {
          return `purse of ${money.toString()}`;
        }
      })();
      willReturn('9 EUR').given(money).toString();
      const pay = mockFn();
      pay(holder);
      then(pay).should()(argThat((purse) => purse.toString() === 'purse of 9 EUR'));
      expectFailure(() => then(pay).should()(1), 'ARGUMENTS_DIFFER', 'purse of 5 EUR');
    }),
  );

  it("runs no real code of a class's mock", () => {
    const [cart, pay] = [mock(Cart), mockFn()];
    pay(cart);
    then(pay).should()(argThat((it) => it.total() === undefined));
  });
});

describe('a record of calls', () => {
  it('has a place for the first eight of a method', () => {
    const load = mockFn();
    for (let id = 1; id <= 9; id++) load(id);
    const lines = mockingDetails(load).printInvocations().split('\n').slice(1);
    expect(lines.map((line) => line.includes(' at '))).to.deep.equal([...Array(8).fill(true), false]);
  });

  it('knows how a promise of a promise settles only if it was rejected with it', async () => {
    const [load, inner] = [mockFn(), Promise.resolve(ada)];
    given(load()).willResolve(inner).willReject(inner);
    const both = [load(), load().catch(() => undefined)];
    expect(load.mock.settledResults.map(({ type }) => type)).to.deep.equal(['incomplete', 'rejected']);
    await Promise.all(both);
  });
});

describe('a chain', () => {
  it(
    'lends a stubbing below a pattern to each matching mock, through further calls and functions',
    strict(() => {
      const db = deep();
      given(db.schema(any()).table('orders').count()).willReturn(3);
      given(db.schema(any()).open()).willReturn(true);
      const shop = db.schema('shop');
      expect([
        shop.table('orders').count(),
        shop.open(),
        mockingDetails(shop.table('users').count()).isMock,
      ]).to.deep.equal([3, true, true]);
      then(db.schema(any()).table('orders')).should().count();
      then(db.schema(any()).table('users')).should().count();
      then(db.schema(any()).table('carts')).should(never()).count();
    }),
  );

  it('is verified only by the mock that plain arguments lead to', () => {
    const [db, other] = [deep(), mock()];
    const orders = db.table('orders');
    given(db.table('orders')).willReturn(other);
    db.table('orders').count();
    then(orders).should(never()).count();
  });

  it('does not go on through a mock that was thrown or written', () => {
    const [db, fault] = [deep(), mock()];
    willThrow(fault).given(db).table('locked');
    expect(() => db.table('locked')).to.throw();
    fault.count();
    then(db.table(any())).should(never()).count();
  });
});

describe('never', () => {
  const unseen = (door) => expectMisuse(() => then(door).should(never()).ring(), 'NOT_RECORDED');

  it('is refused for a method that a property stubbing, or an earlier assignment, replaced', () => {
    const [stubbed, computed, assigned] = [mock(), mock(), mock()];
    given(stubbed.ring).willReturn(() => 'ding');
    given(computed.ring()).willReturn('ding');
    given(computed.ring).willAnswer(() => () => 'ding');
    const own = assigned.ring;
    assigned.ring = () => 'ding';
    assigned.ring = own;
    [stubbed, computed, assigned].forEach(unseen);
  });

  it('holds where the method was put back, or only passed a function', () => {
    const door = mock();
    const own = door.ring;
    door.ring = own;
    door.ring(() => 'ding');
    then(door).should(never()).ring();
    then(door).should().ring(anyFunction());
  });

  it('goes on to the function mock that a property was last stubbed with, or assigned', () => {
    const [door, first, last] = [mock(), mockFn(), mockFn()];
    given(door.ring).willReturn(first, first, last);
    willThrow(RangeError).given(door).ring = any();
    last();
    expectFailure(() => then(door).should(never()).ring(), 'NEVER_WANTED');
    door.knock = last;
    expectFailure(() => then(door).should(never()).knock(), 'NEVER_WANTED');
  });

  it(
    "is refused for a spy's method that was deleted, and not after the spy is restored",
    strict(() => {
      const door = spy({ ring() {}, knock() {} });
      const { knock } = door;
      delete door.ring;
      unseen(door);
      restore(door);
      then(knock).should(never())();
    }),
  );
});
