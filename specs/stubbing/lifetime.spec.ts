import { expect } from 'chai';
import sinon from 'sinon';
import {
  any,
  anyArgs,
  given,
  gt,
  lt,
  mock,
  mockFn,
  RETURNS_DEEP_STUBS,
  spy,
  StrictnessError,
  THROWS_ON_UNSTUBBED,
  willThrow,
  withSession,
} from 'givenly';
import { ada, bob, greet, greetOrApologise, NotFound } from '../../docs/shop.js';
import { expectFault, failureOf, rejectionOf } from '../support/failures.js';

describe('a stubbing that a later one overrides', () => {
  const isReported = async (earlier, later, { isLaterTick = false, id = 1 } = {}) => {
    const users = mock({ defaultAnswer: RETURNS_DEEP_STUBS });
    const test = async () => {
      given(earlier(users)).willReturn(ada);
      if (isLaterTick) await null;
      given(later(users)).willReturn(bob);
      [users.find(id), users.team(id).find(id)];
    };
    return withSession(test).then(
      () => false,
      (error) => Boolean(expectFault(error, StrictnessError, 'UNUSED_STUBBING')),
    );
  };
  const find = (make) => (users) => users.find(make());

  it('is not reported if the later one is the same or narrower', async () => {
    for (const [earlier, later] of [
      [() => 1, () => 1],
      [any, any],
      [() => gt(0), () => gt(0)],
      [any, () => 1],
      [anyArgs, () => gt(0)],
      [any, () => gt(0)],
    ])
      expect(await isReported(find(earlier), find(later))).to.equal(false);
    expect(
      await isReported(
        (users) => users.team(any()).find(1),
        (users) => users.team(any()).find(1),
      ),
    ).to.equal(false);
  });

  it('is not reported if a wider one comes later, as a test does after its beforeEach', async () => {
    expect(
      await isReported(
        find(() => 1),
        find(any),
        { isLaterTick: true },
      ),
    ).to.equal(false);
    expect(
      await isReported(
        find(() => 1),
        find(any),
      ),
    ).to.equal(true);
  });

  it('is reported if the later one is for other calls', async () => {
    for (const isLaterTick of [true, false]) {
      expect(
        await isReported(
          find(() => 2),
          find(() => 1),
          { isLaterTick },
        ),
      ).to.equal(true);
      expect(
        await isReported(
          find(() => gt(5)),
          find(() => lt(5)),
          { isLaterTick },
        ),
      ).to.equal(true);
      expect(
        await isReported(
          (users) => users.load(1),
          find(() => 1),
          { isLaterTick },
        ),
      ).to.equal(true);
      expect(
        await isReported(
          (users) => users.team(2).find(1),
          (users) => users.team(1).find(1),
          { isLaterTick },
        ),
      ).to.equal(true);
    }
  });

  it('makes no later call a mismatch', () =>
    withSession(() => {
      const users = mock();
      given(users.find(1)).willReturn(ada);
      given(users.find(1)).willReturn(bob);
      expect([greet(users, 1), greet(users, 2)]).to.deep.equal(['Hello, Bob', 'Hello, stranger']);
    }));
});

describe('the stubbing option', () => {
  it('lasts as long as the mock, also in a chain', () => {
    const stubbing = (it) => [
      given(it.find(1)).willReturn(ada, bob),
      given(it.team(any()).size()).willReturn(2),
    ];
    let users;
    for (let test = 0; test < 2; test++) {
      withSession(() => {
        users ??= mock({ stubbing, defaultAnswer: RETURNS_DEEP_STUBS });
        expect([users.find(1), users.team('a').size()]).to.deep.equal([ada, 2]);
      });
    }
    withSession(() => expect(greet(users, 2)).to.include('Hello'));
  });

  it('is strict in the test that makes the mock', () =>
    expect(() => withSession(() => mock({ stubbing: (it) => given(it.find(1)).willReturn(ada) }))).to.throw(
      StrictnessError,
    ));
});

describe('answers with no value', () => {
  it('willReject() rejects with an error that names the call', async () => {
    const users = mock('users');
    given(users.load(any())).willReject();
    expect(await rejectionOf(users.load(7)))
      .to.be.instanceOf(Error)
      .and.include({ message: 'users.load(7) was stubbed to reject.' });
  });

  it("a class's generators give empty ones", async () => {
    class Feed {
      *items() {
        yield 1;
      }
      async *pages() {
        yield 1;
      }
    }
    const feed = mock(Feed);
    expect([[...feed.items()], await feed.pages().next()]).to.deep.equal([
      [],
      { value: undefined, done: true },
    ]);
  });
});

describe('THROWS_ON_UNSTUBBED', () => {
  const users = mock({ defaultAnswer: THROWS_ON_UNSTUBBED });

  it('fails a strict test whose code swallows the error', () =>
    expectFault(
      failureOf(() => withSession(() => greetOrApologise(users, 1))),
      StrictnessError,
      'UNSTUBBED_CALL',
    ));

  it('does not if the spec catches it, the test is lenient, or a stubbing threw', () => {
    withSession(() => failureOf(() => users.find(1)));
    expect(withSession(() => greetOrApologise(users, 1), { strictness: 'lenient' })).to.equal('Sorry');
    expect(
      withSession(() => (willThrow(NotFound).given(users).find(1), greetOrApologise(users, 1))),
    ).to.equal('Sorry');
  });
});

describe('a property that is defined on a shared mock', () => {
  it('ends with the session, and what it covered comes back', () => {
    const user = mock({ values: { name: 'Ada' } });
    withSession(() => {
      let age = 1;
      Object.defineProperty(user, 'id', { value: 7 });
      Object.defineProperty(user, 'name', { value: 'Bob' });
      Object.defineProperty(user, 'age', {
        get: () => age,
        set: (value) => (age = value * 2),
        enumerable: true,
      });
      user.age = 2;
      expect([user.id, { ...user }]).to.deep.equal([7, { name: 'Bob', age: 4 }]);
    });
    expect([typeof user.id, { ...user }]).to.deep.equal(['function', { name: 'Ada' }]);
  });

  it('stays if it is not configurable, as a proxy must let it', () => {
    const user = mock();
    withSession(() => Object.defineProperty(user, 'id', { value: 7, configurable: false }));
    expect(user.id).to.equal(7);
  });
});

describe("sinon's plain fields", () => {
  const SPY = [
    'called',
    'notCalled',
    'calledOnce',
    'callCount',
    'args',
    'returnValues',
    'exceptions',
    'thisValues',
  ];
  const CALL = ['args', 'firstArg', 'lastArg', 'callback', 'returnValue', 'exception', 'thisValue'];
  const pick = (object, keys) => keys.map((key) => object[key]);
  const [done, failure] = [() => {}, new NotFound()];
  const behave = (first) => {
    if (first === 'boom') throw failure;
    return first;
  };

  it("have sinon's values", () => {
    const both = [spy(behave), sinon.fake(behave)];
    const view = (fn) => [
      pick(fn, [...SPY, ...(fn.called ? ['firstArg', 'lastArg'] : [])]),
      fn
        .getCalls()
        .map((call) => [...pick(call, CALL), call.notCalledWith('ada'), call.notCalledWithMatch('d')]),
      [fn.neverCalledWith('ada'), fn.neverCalledWithMatch('z'), fn.calledOnceWithMatch('d')],
    ];
    for (const act of [
      () => {},
      (fn) => fn.call(bob, 'ada', done),
      (fn) => failureOf(() => fn('boom')),
      (fn) => fn(1, 2, 3),
    ]) {
      both.forEach(act);
      expect(view(both[0])).to.deep.equal(view(both[1]));
    }
  });

  it('can be assigned, and leave a dependency of the same name alone', () => {
    const db = mock({ defaultAnswer: RETURNS_DEEP_STUBS });
    given(db.app.exceptions.count()).willReturn(2);
    db.save(1);
    expect([
      db.app.exceptions.count(),
      db.save.args,
      Object.assign(mockFn(), { args: 'own' }).args,
    ]).to.deep.equal([2, [[1]], 'own']);
  });
});
