import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  any,
  CALLS_REAL_METHODS,
  eq,
  given,
  gt,
  mock,
  mockingDetails,
  never,
  reset,
  RETURNS_DEEP_STUBS,
  RETURNS_DEFAULTS,
  RETURNS_MOCKS,
  RETURNS_SELF,
  RETURNS_SMART_NULLS,
  StrictnessError,
  then,
  THROWS_ON_UNSTUBBED,
  times,
  willReturn,
  withSession,
} from 'givenly';
import { expectFailure, expectFault, expectMisuse, failureOf } from '../support/failures.js';
import { ada, bob, Cart, type Users } from '../../docs/shop.js';

describe('RETURNS_DEEP_STUBS', () => {
  const deep = () => mock({ name: 'db', defaultAnswer: RETURNS_DEEP_STUBS });

  it('stubs through calls, each set of arguments on its own', () => {
    const db = deep();
    given(db.table('users').first()).willReturn(ada);
    expect(db.table('users').first()).to.equal(ada);
    expect(db.table('orders').first()).not.to.equal(ada);
  });

  it('stubs through properties, and leaves no trace of the chain', () => {
    const db = deep();
    given(db.user.findMany()).willReturn([ada]);
    given(db.tenant(1).user.byId(2).name).willReturn('Bob');
    willReturn(3).given(db.tenant(1)).count();
    then(db).shouldHaveNoInteractions();
    then(db).shouldHaveRead('user', never());
    expect([db.user.findMany(), db.tenant(1).user.byId(2).name, db.tenant(1).count()]).to.deep.equal([
      [ada],
      'Bob',
      3,
    ]);
  });

  it('shares one child among equal matchers, in stubbings and verifications', () => {
    withSession(() => {
      const db = deep();
      given(db.page(gt(0)).first()).willReturn(ada);
      given(db.page(gt(0)).last()).willReturn(bob);
      expect([db.page(1).first(), db.page(2).last()]).to.deep.equal([ada, bob]);
      then(db.page(gt(0)))
        .should()
        .first();
      then(db).should(times(2)).page(any());
    });
  });

  it('verifies at any depth, and counts calls on properties as interactions', () => {
    const db = deep();
    db.user.delete(1);
    expectFailure(() => then(db).shouldHaveNoInteractions(), 'UNWANTED_INTERACTIONS', 'db.user.delete(1)');
    then(db.user).should().delete(1);
    then(db).should().user.delete(1);
    then(db).should(never()).order.delete(any());
  });

  it('keeps its own stubbings out of sight, and drops them on reset', () => {
    const db = deep();
    const table = db.table('users');
    expect(mockingDetails(db).stubbings).to.deep.equal([]);
    reset(db);
    expect(db.table('users')).not.to.equal(table);
  });

  it('works on the async methods and getters of a class, and with call and new', async () => {
    const cart = mock(Cart, { defaultAnswer: RETURNS_DEEP_STUBS });
    given(cart.size.toFixed()).willReturn('2');
    expect(cart.size.toFixed()).to.equal('2');
    expect(await cart.checkOut()).to.equal(await cart.checkOut());
    const db = deep();
    expect(db.table.call(db, 'users')).to.equal(db.table('users'));
    expect(new db.Query('users')).to.equal(db.Query('users'));
  });
});

describe('RETURNS_SMART_NULLS', () => {
  const users = mock<Users>({ name: 'users', defaultAnswer: RETURNS_SMART_NULLS });

  for (const [use, action] of [
    ['a read', () => users.find(7).name],
    ['a write', () => (users.find(7).name = 'Ada')],
    ['text', () => `${users.find(7)}`],
    ['iteration', () => [...users.find(7)]],
  ]) {
    it(`names the unstubbed call on ${use}`, () =>
      expectMisuse(action, 'SMART_NULL', 'given(users.find(7)).willReturn'));
  }

  it('can be awaited, printed and stubbed over', async () => {
    expect(inspect(await users.load(7))).to.equal('[SmartNull from users.load(7)]');
    users.save(users.find(8));
    expectFailure(() => then(users).should().save(ada), 'ARGUMENTS_DIFFER', '[SmartNull from users.find(8)]');
    given(users.find(1)).willReturn(ada);
    expect(users.find(1)).to.equal(ada);
  });
});

describe('the other default answers', () => {
  it('RETURNS_DEFAULTS gives undefined', () => {
    expect(mock<Users>({ defaultAnswer: RETURNS_DEFAULTS }).find(1)).to.equal(undefined);
  });

  it('RETURNS_MOCKS gives a new mock each time, all the way down', () => {
    const pool = mock({ defaultAnswer: RETURNS_MOCKS });
    expect(mockingDetails(pool.connect().begin()).isMock).to.equal(true);
    expect(pool.connect()).not.to.equal(pool.connect());
  });

  it('RETURNS_SELF chains until a stubbing ends it', () => {
    const query = mock({ defaultAnswer: RETURNS_SELF });
    given(query.run()).willReturn([ada]);
    expect(query.where('id').limit(1).run()).to.deep.equal([ada]);
  });

  it('CALLS_REAL_METHODS runs what there is', () => {
    abstract class Greeter {
      abstract who(): string;
      greet() {
        return `Hello, ${this.who()}`;
      }
      toString() {
        return 'a greeter';
      }
    }
    const greeter = mock(Greeter, { defaultAnswer: CALLS_REAL_METHODS });
    expect([greeter.greet(), greeter.toString()]).to.deep.equal(['Hello, undefined', 'a greeter']);
  });

  it('THROWS_ON_UNSTUBBED throws, and can be stubbed three ways', () => {
    const users = mock<Users>({
      name: 'users',
      defaultAnswer: THROWS_ON_UNSTUBBED,
      stubbing: (it) => given(it.find(1)).willReturn(ada),
    });
    willReturn(bob).given(users).find(2);
    given(users.find(eq(3))).willReturn(undefined);
    expect([users.find(1), users.find(2), users.find(3)]).to.deep.equal([ada, bob, undefined]);
    expectFault(
      failureOf(() => users.find(4)),
      StrictnessError,
      'UNSTUBBED_CALL',
      'argument 1: got 4, wanted 1',
    );
    expectFault(
      failureOf(() => users.save(ada)),
      StrictnessError,
      'UNSTUBBED_CALL',
      'users.save is not stubbed',
    );
  });
});
