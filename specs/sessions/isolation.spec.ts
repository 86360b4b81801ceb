import { EventEmitter } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import {
  any,
  captor,
  given,
  inOrder,
  MisuseError,
  mock,
  mockingDetails,
  mockStatic,
  never,
  reset,
  spy,
  startSession,
  StrictnessError,
  then,
  times,
  withSession,
} from 'givenly';
import {
  expectFailure,
  expectFault,
  expectMisuse,
  failureOf,
  pause,
  rejectionOf,
} from '../support/failures.js';
import { ada, bob, Cart, greet, type Config, type Users } from '../../docs/shop.js';

describe('the end of a session', () => {
  it('undoes its calls, stubbings, writes and spies, and keeps what came before', () => {
    const [users, cart] = [mock<Users & Config>(), new Cart()];
    given(users.find(1)).willReturn(ada, bob);
    users.save(ada);
    for (const fails of [false, true, false]) {
      const run = () => {
        expect([users.find(1), users.find(2), Object.keys(users)]).to.deep.equal([ada, undefined, ['find']]);
        then(users).should().save(ada);
        given(users.find(2)).willReturn(bob);
        users.timeout = 1;
        spy(cart);
        reset(users);
        if (fails) throw new RangeError();
      };
      if (fails) expect(() => withSession(run)).to.throw(RangeError);
      else withSession(run);
    }
    expect(mockingDetails(cart).isSpy).to.equal(false);
    then(users).should(never()).find(any());
    expectFailure(() => then(users).shouldHaveNoMoreInteractions(), 'UNWANTED_INTERACTIONS', 'save');
  });

  it('comes with finish or with using, once', () => {
    const session = startSession();
    given(mock<Users>().find(1)).willReturn(ada);
    expect(() => session.finish()).to.throw(StrictnessError);
    session.finish();
    expect(() => {
      using _ = startSession();
      given(mock<Users>().find(1)).willReturn(ada);
    }).to.throw(StrictnessError);
  });

  it('gives the result of withSession, sync or not', async () => {
    expect([withSession(() => 1), await withSession(async () => 2)]).to.deep.equal([1, 2]);
  });

  it("leaves an outer session its own, and counts an inner use of the outer's stubbing", () => {
    const users = mock<Users>();
    withSession(() => {
      given(users.find(1)).willReturn(ada);
      const inner = startSession();
      withSession(() => expect(greet(users, 1)).to.equal('Hello, Ada'));
      inner.finish();
      then(users).shouldHaveNoInteractions();
    });
  });

  it("lets the test's mocks and arguments be collected", async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const [shared, seen] = [mock<Users>(), captor()];
    const order = inOrder(shared);
    const references = withSession(() => {
      const [users, cart, user] = [mock<Users>(), spy(new Cart()), { ...ada }];
      given(users.find(1)).willReturn(user);
      shared.save(users.find(1));
      then(shared).should(order).save(seen.capture());
      cart.add(1);
      return [users, cart, user].map((value) => new WeakRef(value));
    });
    await pause();
    collect();
    expect(references.map((reference) => reference.deref())).to.deep.equal([undefined, undefined, undefined]);
    expect(seen.values).to.deep.equal([]);
  });
});

describe('overlapping sessions', () => {
  it('keep their faults apart', async () => {
    const run = (isUsed, ms) =>
      withSession(async () => {
        await pause(ms);
        const users = given(mock<Users>().find(1)).willReturn(ada).getMock<Users>();
        await pause(ms);
        if (isUsed) greet(users, 1);
      });
    const outcomes = await Promise.allSettled([run(true, 1), run(false, 3), run(true, 5)]);
    expect(outcomes.map((outcome) => outcome.reason?.code)).to.deep.equal([
      undefined,
      'UNUSED_STUBBING',
      undefined,
    ]);
  });

  it('each see their own stubbings and calls on a shared mock', async () => {
    const users = mock<Users>();
    const run = (user, count) =>
      withSession(async () => {
        given(users.find(1)).willReturn(user);
        for (let call = 0; call < count; call++)
          await pause().then(() => expect(users.find(1)).to.equal(user));
        then(users).should(times(count)).find(1);
      });
    await Promise.all([run(ada, 2), run(bob, 3)]);
  });

  it("do not see each other's static mocks", async () => {
    const Clock = { now: () => 42 };
    const mocking = withSession(async () => [
      given(mockStatic(Clock).now()).willReturn(0),
      await pause(5),
      Clock.now(),
    ]);
    expect(await withSession(async () => Clock.now())).to.equal(42);
    expect((await mocking)[2]).to.equal(0);
  });

  it('give a call from outside to the session that made the mock', async () => {
    const bus = new EventEmitter();
    const run = () =>
      withSession(async () => {
        const users = mock<Users>();
        await new Promise((resolve) => bus.once('login', () => resolve(users.find(1))));
        then(users).should().find(1);
      });
    const both = Promise.all([run(), run()]);
    bus.emit('login');
    await both;
  });

  it("say so when a call could be either one's", async () => {
    const users = mock<Users>();
    const both = [withSession(() => pause()), withSession(() => pause())].map(rejectionOf);
    users.find(1);
    for (const error of await Promise.all(both))
      expectFault(error, MisuseError, 'OVERLAPPING_SESSIONS', 'cannot be kept apart');
  });

  it('say so when they were started by hand and end out of turn', () => {
    const [first, second] = [startSession(), startSession()];
    given(mock<Users>().find(1)).willReturn(ada);
    expectMisuse(() => first.finish(), 'OVERLAPPING_SESSIONS', 'withSession');
    second.finish();
  });

  it("do not blame a later test for a failed one's stragglers", async () => {
    const straggle = () => given(mock<Users>().find(1)).willReturn(ada);
    failureOf(() => withSession(() => [setTimeout(straggle, 1), expect.fail('gave up')]));
    await withSession(() => pause(20));
  });
});
