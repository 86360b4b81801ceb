import { expect } from 'chai';
import {
  any,
  anyArgs,
  eq,
  given,
  mock,
  mockMethod,
  mockStatic,
  mockValue,
  never,
  objectContaining,
  restore,
  spy,
  then,
  times,
  willCallRealMethod,
  willReturn,
  withSession,
} from 'givenly';
import { Cart, Player } from '../../docs/shop.js';
import { accepts, expectFailure, expectMisuse, pause } from '../support/failures.js';

describe('mockMethod', () => {
  it('replaces one method, runs no real code, and is reached through the holder too', () => {
    const cart = new Cart(2, 3);
    withSession(() => {
      const total = mockMethod(cart, 'total');
      expect([cart.total(), cart.total, mockMethod(cart, 'total'), cart.add]).to.deep.equal([
        undefined,
        total,
        total,
        Cart.prototype.add,
      ]);
      given(cart.total('NOK')).willReturn(5);
      willReturn(6).given(cart).total('EUR');
      willCallRealMethod().given(total)('real');
      mockMethod(cart, 'recalculate');
      cart.add(4);
      expect(['NOK', 'EUR', 'real'].map((currency) => cart.total(currency))).to.deep.equal([5, 6, 9]);
      then(cart).should().total('NOK');
      then(total).should(times(4))(anyArgs());
      expectFailure(
        () => then(cart).shouldHaveNoMoreInteractions(),
        'UNWANTED_INTERACTIONS',
        'cart.recalculate()',
      );
      expectMisuse(() => then(cart).should(never()).add(4), 'CANNOT_INSTRUMENT', "mockMethod(cart, 'add')");
      expectMisuse(() => then(cart).should().totl(), 'CANNOT_INSTRUMENT', "Did you mean 'total'?");
    });
    expect([cart.total(), Object.hasOwn(cart, 'total')]).to.deep.equal([9, false]);
  });

  it('leaves the holder a value like any other', () => {
    const cart = new Cart();
    using _ = mockMethod(Date, 'now');
    using __ = mockMethod(cart, 'total');
    expect(accepts(objectContaining({ owner: 'nobody' }), cart)).to.equal(true);
    expect(String(eq(cart))).to.match(/^Cart\{/);
  });

  it('takes options, and gives an async method a promise', async () => {
    const cart = new Cart();
    const total = mockMethod(cart, 'total', { name: 'sum', stubbing: (it) => given(it()).willReturn(5) });
    mockMethod(cart, 'checkOut');
    expect([cart.total(), await cart.checkOut().then(String)]).to.deep.equal([5, 'undefined']);
    expectFailure(() => then(total).should(never())(), 'NEVER_WANTED', 'sum: wanted');
    expectMisuse(() => mockMethod(cart, 'total', { stubOnly: true }), 'CANNOT_INSTRUMENT', 'already a mock');
  });

  it('is undone by using, and by restore of the mock or of the holder', () => {
    const cart = new Cart(1);
    {
      using _ = mockMethod(cart, 'total');
    }
    const total = mockMethod(cart, 'total');
    cart.total();
    [restore(total), restore(total)];
    then(total).should(times(1))();
    [mockMethod(cart, 'total'), mockValue(cart, 'owner', 'Ada'), restore(cart)];
    expect([cart.total(), cart.owner, total.call(cart)]).to.deep.equal([1, 'nobody', 1]);
  });

  it('goes with a spy, in either order', () => {
    for (const words of [
      [spy, (cart) => mockMethod(cart, 'total')],
      [(cart) => mockMethod(cart, 'total'), spy],
    ]) {
      const cart = new Cart(1);
      words.forEach((word) => word(cart));
      expect(cart.receipt()).to.equal('Total: undefined');
      then(cart).should().total();
      then(cart).should().receipt();
      then(cart).shouldHaveNoMoreInteractions();
    }
  });

  for (const [title, action, code, text] of [
    ['a misspelt key', () => mockMethod(Date, 'nov'), 'BAD_ARGUMENT', "mockMethod(Date, 'now')"],
    [
      'an absent key',
      () => mockMethod(new Cart(), 'empty'),
      'BAD_ARGUMENT',
      "mockValue(cart, 'empty', mockFn())",
    ],
    ['a data field', () => mockMethod(new Cart(), 'owner'), 'BAD_ARGUMENT', "mockValue(cart, 'owner', …)"],
    [
      'a getter of data',
      () => mockMethod(Cart.prototype, 'size'),
      'BAD_ARGUMENT',
      "mockValue(Cart.prototype, 'size', …)",
    ],
    ['no holder', () => mockMethod(undefined, 'now'), 'BAD_ARGUMENT', "mockMethod(Date, 'now')"],
    ['no key', () => mockMethod(Date, Date.now), 'BAD_ARGUMENT', "the property's key"],
    ['a mock', () => mockMethod(mock('users'), 'find'), 'CANNOT_INSTRUMENT', 'given(users.find(any()))'],
    ['a frozen object', () => mockMethod(Object.freeze(new Cart()), 'total'), 'CANNOT_INSTRUMENT', 'frozen'],
    ['what the engine runs on', () => mockMethod(globalThis, 'Map'), 'CANNOT_INSTRUMENT', 'every Map'],
    ['process.env', () => mockMethod(process.env, 'PATH'), 'CANNOT_INSTRUMENT', 'mockValue(process.env'],
  ]) {
    it(`refuses ${title}`, () => expectMisuse(action, code, text));
  }
});

describe('mockValue', () => {
  it('sets a field, a getter, a read-only property and an absent global for one session', () => {
    const [cart, { platform }] = [new Cart(), process];
    const before = Object.getOwnPropertyDescriptors(cart);
    withSession(() => {
      [
        mockValue(cart, 'owner', 'Bob'),
        mockValue(cart, 'owner', 'Ada'),
        mockValue(cart, 'size', 3),
        mockValue(cart, 'coupon', 'TEA'),
      ];
      [mockValue(process, 'platform', 'aix'), mockValue(globalThis, 'SHOP_VERSION', 2)];
      expect([cart.owner, cart.describe(), process.platform, globalThis.SHOP_VERSION]).to.deep.equal([
        'Ada',
        '3 items',
        'aix',
        2,
      ]);
      expect(Object.keys(cart)).to.have.members(['owner', 'describe', 'coupon']);
    });
    expect(Object.getOwnPropertyDescriptors(cart)).to.deep.equal(before);
    expect([process.platform, 'SHOP_VERSION' in globalThis]).to.deep.equal([platform, false]);
  });

  it('sets and unsets an environment variable', () => {
    const { PATH } = process.env;
    {
      using _ = mockValue(process.env, 'SHOP_TOKEN', 'secret');
      using __ = mockValue(process.env, 'PATH', undefined);
      expect([process.env.SHOP_TOKEN, 'PATH' in process.env]).to.deep.equal(['secret', false]);
    }
    expect(['SHOP_TOKEN' in process.env, process.env.PATH]).to.deep.equal([false, PATH]);
  });

  it('sets a field that can only be written', () => {
    const config = Object.seal({ retries: 3 });
    const change = mockValue(config, 'retries', 0);
    expect(config.retries).to.equal(0);
    restore(change);
    expect(config.retries).to.equal(3);
  });

  it('lets an assignment replace a field or a getter for as long as it lasts', () => {
    const [config, player] = [{ retries: 3 }, new Player()];
    withSession(() => {
      [mockValue(config, 'retries', 0), mockValue(player, 'volume', 5)];
      [(config.retries = 9), player.volume++];
      expect([config.retries, player.volume]).to.deep.equal([9, 6]);
    });
    expect([config, player.volume]).to.deep.equal([{ retries: 3 }, 1]);
  });

  for (const [title, action, code, text] of [
    [
      'a misspelt key',
      () => mockValue({ timeout: 1 }, 'timeuot', 2),
      'BAD_ARGUMENT',
      "mockValue(object, 'timeout', …)",
    ],
    [
      'a key with a letter missing',
      () => mockValue({ retries: 1 }, 'retris', 2),
      'BAD_ARGUMENT',
      "Did you mean 'retries'?",
    ],
    ['no value', () => mockValue({ retries: 1 }, 'retries'), 'BAD_ARGUMENT', 'one real value'],
    ['a matcher', () => mockValue({ retries: 1 }, 'retries', any()), 'BAD_ARGUMENT', 'one real value'],
    [
      'a number for the environment',
      () => mockValue(process.env, 'PORT', 80),
      'BAD_ARGUMENT',
      'a string or undefined for process.env',
    ],
    [
      'a frozen object',
      () => mockValue(Object.freeze({ retries: 1 }), 'retries', 2),
      'CANNOT_INSTRUMENT',
      'frozen',
    ],
    ['a mock', () => mockValue(mock('config'), 'timeout', 2), 'CANNOT_INSTRUMENT', 'given(config.timeout)'],
  ]) {
    it(`refuses ${title}`, () => expectMisuse(action, code, text));
  }
});

describe('concurrent tests', () => {
  it('each have their own change of one property, whichever ends first', async () => {
    const clock = { now: () => 'real', zone: 'UTC' };
    const before = Object.getOwnPropertyDescriptors(clock);
    const run = (word, name, ms) =>
      withSession(async () => {
        word(clock, 'now');
        given(clock.now()).willReturn(name);
        mockValue(clock, 'zone', name);
        await pause(ms);
        expect([clock.now(), clock.zone]).to.deep.equal([name, name]);
        then(clock).should().now();
        then(clock.now).should()();
      });
    const bystander = () =>
      withSession(() =>
        pause(3).then(() => expect([clock.now(), clock.zone]).to.deep.equal(['real', 'UTC'])),
      );
    for (const word of [mockMethod, (holder) => spy(holder), (holder) => mockStatic(holder)]) {
      await Promise.all([run(word, 'first', 6), run(word, 'second', 1), run(word, 'third', 12), bystander()]);
      expect(Object.getOwnPropertyDescriptors(clock)).to.deep.equal(before);
    }
  });
});
