/* eslint-disable givenly/no-real-call-in-given -- these stories show that a spy can be stubbed call-first too */
import { Console } from 'node:console';
import { PassThrough } from 'node:stream';
import { promisify } from 'node:util';
import { expect } from 'chai';
import {
  any,
  given,
  mock,
  mockConstruction,
  mockFn,
  mockingDetails,
  mockStatic,
  never,
  only,
  restore,
  spy,
  then,
  times,
  willDoNothing,
  willReturn,
  withSession,
} from 'givenly';
import { expectFailure, expectMisuse } from '../support/failures.js';
import { Cart, Player } from '../../docs/shop.js';

describe('a spy on an object', () => {
  it('is the same object, with its private fields, and sees its calls of itself', () => {
    const real = new Cart();
    const cart = spy(real);
    real.add(2).add(3);
    expect(cart).to.equal(real);
    expect([cart.total(), cart.describe()]).to.deep.equal([5, '2 items']);
    then(cart).should(times(2)).recalculate();
    then(cart).shouldHaveRead('size');
    expectFailure(() => then(cart).should().add(9), 'ARGUMENTS_DIFFER');
  });

  it('can be stubbed in part, for its own methods too', async () => {
    const cart = spy(new Cart());
    given(cart.total()).willReturn(99);
    given(cart.size).willReturn(7);
    expect([await cart.checkOut(), cart.describe()]).to.deep.equal([99, '7 items']);
  });

  it('runs real setters unless they are stubbed', () => {
    const player = spy(new Player());
    willDoNothing().given(player).volume = 11;
    player.volume = 3;
    player.volume = 11;
    expect(player.volume).to.equal(3);
    then(player).should(times(2)).volume = any();
  });

  it('works on maps, dates and arrays', () => {
    const [prices, day, list] = [spy(new Map([['tea', 2]])), spy(new Date(0)), spy([1])];
    list.push(2);
    expect([prices.get('tea'), prices.size, day.getTime(), list.length]).to.deep.equal([2, 1, 0, 2]);
    then(prices).should().get('tea');
    then(day).should().getTime();
    then(list).should().push(2);
  });

  it('sees every instance when it is on a prototype', () => {
    using _ = spy(Cart.prototype);
    new Cart().add(1);
    then(Cart.prototype).should().add(1);
  });

  it('keeps what hangs on a method, and leaves function mocks alone', () => {
    const onSale = mockFn();
    const api = spy({ get: Object.assign((_url) => 1, { cache: 'warm' }), onSale });
    expect([api.get.cache, api.get.length, api.onSale]).to.deep.equal(['warm', 1, onSale]);
  });

  it('is put back exactly as it was, by restore and by using', () => {
    const cart = new Cart();
    Object.defineProperty(cart, 'fixed', { value: () => 1 });
    const before = Object.getOwnPropertyDescriptors(cart);
    restore(spy(cart));
    restore(cart);
    {
      using _ = spy(cart);
      expect(Object.keys(cart)).to.deep.equal(['owner', 'describe']);
    }
    expect(Object.getOwnPropertyDescriptors(cart)).to.deep.equal(before);
    expectMisuse(() => then(cart), 'NOT_A_MOCK', 'has been restored');
  });

  it("keeps an object's own disposal, as a method like any other", () => {
    let closed = 0;
    const file = spy({ [Symbol.dispose]: () => void closed++ });
    {
      using _ = file;
    }
    expect(closed).to.equal(1);
    then(file).should()[Symbol.dispose]();
  });

  it('wraps a frozen literal, and sees its calls of itself', () => {
    const real = Object.freeze({
      rate: 2,
      gross(net) {
        return net + this.tax(net);
      },
      tax(net) {
        return net * this.rate;
      },
    });
    const prices = spy(real);
    given(prices.tax(1)).willReturn(10);
    expect([prices === real, prices.gross(1), real.gross(1)]).to.deep.equal([false, 11, 3]);
  });

  it('wraps a frozen or sealed instance, whose state stays shared', () => {
    const cart = spy(Object.seal(new Cart()));
    cart.owner = 'Ada';
    expect(cart.add(4)).to.equal(cart);
    expect([cart.total(), cart.owner, cart instanceof Cart]).to.deep.equal([4, 'Ada', true]);
    then(cart).should().add(4);
    expect([...spy(Object.freeze([1, 2]))]).to.deep.equal([1, 2]);
  });

  it("does not see the insides of Node's own objects", () => {
    const log = spy(new Console(new PassThrough()));
    log.info('ready');
    then(log).should(only()).info('ready');
  });

  it("leaves the console's own error handlers to Node", () =>
    withSession(() => expect(mockingDetails(spy(console)._stdoutErrorHandler).isMock).to.equal(false)));

  it('can be on the global object', () => {
    withSession(() => {
      given(spy(globalThis).btoa('a')).willReturn('stubbed');
      expect([btoa('a'), btoa('b'), new Map().size]).to.deep.equal(['stubbed', 'Yg==', 0]);
    });
  });

  for (const [title, action, code, text] of [
    ['a primitive', () => spy(3), 'BAD_ARGUMENT', 'spy(new Cart())'],
    ['a mock', () => spy(mock(Cart)), 'CANNOT_INSTRUMENT', 'already a mock'],
    ['a function mock', () => spy(mockFn()), 'CANNOT_INSTRUMENT', 'already a mock'],
    [
      'other options for a spy',
      () => spy(spy(new Cart()), { stubOnly: true }),
      'CANNOT_INSTRUMENT',
      'restore(cart)',
    ],
    ['what the engine runs on', () => spy(Array.prototype), 'CANNOT_INSTRUMENT', 'every Array'],
    [
      'to verify a data field, which it cannot see',
      () => (then(spy(new Cart())).should(never()).owner = 'Ada'),
      'CANNOT_INSTRUMENT',
      'cart.owner',
    ],
    [
      'to count reads of a method',
      () => then(spy(new Cart())).shouldHaveRead('add', never()),
      'CANNOT_INSTRUMENT',
      'reads of cart.add',
    ],
    [
      'to verify a call of a getter',
      () => then(spy(new Cart())).should(never()).size(),
      'CANNOT_INSTRUMENT',
      'calls of cart.size',
    ],
    ['to stub a data field', () => given(spy(new Cart()).owner), 'NOT_A_MOCK_CALL', 'data field of a spy'],
    [
      'to stub a method that is not there',
      () => willReturn(1).given(spy(new Cart())).totl(),
      'CANNOT_INSTRUMENT',
      'cart.totl',
    ],
    ['to restore what was never changed', () => restore({}), 'NOT_A_MOCK', 'restore'],
  ]) {
    it(`refuses ${title}`, () => expectMisuse(action, code, text));
  }
});

describe('a spy on a function', () => {
  it('calls it with the same this, unless stubbed', () => {
    const greet = spy(function greet(name) {
      return `${this.word}, ${name}`;
    });
    willReturn('Hi').given(greet)('Bob');
    expect([greet.call({ word: 'Hello' }, 'Ada'), greet('Bob'), greet.name]).to.deep.equal([
      'Hello, Ada',
      'Hi',
      'greet',
    ]);
    then(greet).should()('Ada');
  });

  it('constructs real instances of a class, and of its subclasses', () => {
    const Basket = spy(Cart);
    class GiftBasket extends Basket {}
    expect(new Basket().add(2).total()).to.equal(2);
    expect(new GiftBasket()).to.be.instanceOf(GiftBasket).and.instanceOf(Cart);
    then(Basket).should(times(2))();
  });
});

describe('mockStatic', () => {
  class Timepiece {
    static zone() {
      return 'UTC';
    }
  }
  class Clock extends Timepiece {
    static epoch = 1970;
    static now() {
      return 42;
    }
    static get ticking() {
      return true;
    }
  }

  it('mocks static functions, inherited ones too, until it is disposed of', () => {
    {
      using _ = mockStatic(Clock);
      given(Clock.now()).willReturn(7);
      expect([Clock.now(), Clock.zone(), Timepiece.zone(), Clock.epoch, Clock.ticking]).to.deep.equal([
        7,
        undefined,
        'UTC',
        1970,
        true,
      ]);
      then(Clock).should().now();
      expectFailure(() => then(Clock).should(times(2)).now(), 'TOO_FEW_CALLS', 'Clock.now');
    }
    expect([Clock.now(), Clock.zone(), Object.hasOwn(Clock, 'zone')]).to.deep.equal([42, 'UTC', false]);
  });

  it('can call the real function', () => {
    using _ = mockStatic(Clock);
    given(Clock.now()).willCallRealMethod();
    expect(Clock.now()).to.equal(42);
  });

  it('leaves no way round to the real function', () => {
    const shell = { exec: Object.assign(() => {}, { [promisify.custom]: () => 'real' }) };
    using _ = mockStatic(shell);
    expect(shell.exec).not.to.have.property(promisify.custom);
  });

  it('refuses what it cannot change', () => {
    expectMisuse(() => mockStatic(Object.freeze({})), 'CANNOT_INSTRUMENT', 'frozen');
    expectMisuse(() => mockStatic('Clock'), 'BAD_ARGUMENT', 'mockStatic(Clock)');
  });
});

describe('mockConstruction', () => {
  it('gives prepared mocks from new, until it is disposed of', () => {
    const shop = { Cart };
    {
      using carts = mockConstruction(shop, 'Cart', (cart, { args, count }) =>
        given(cart.total()).willReturn(count * 10 + args.length),
      );
      const [first, second] = [new shop.Cart(), new shop.Cart('express')];
      expect([first.total(), second.total()]).to.deep.equal([10, 21]);
      expect(carts.constructed).to.have.ordered.members([first, second]);
      expect(first).to.be.instanceOf(Cart).and.instanceOf(shop.Cart);
      then(shop.Cart).should()('express');
    }
    expect(shop.Cart).to.equal(Cart);
  });

  it('is undone by restore, or by its session', () => {
    const shop = { Cart };
    restore(mockConstruction(shop, 'Cart'));
    const carts = withSession(() => {
      const made = mockConstruction(shop, 'Cart');
      new shop.Cart();
      return made;
    });
    expect(mockingDetails(new shop.Cart()).isMock).to.equal(false);
    expect(carts.constructed).to.deep.equal([]);
  });

  it("forgets each session's constructions when it was set up before them", () => {
    const shop = { Cart };
    using carts = mockConstruction(shop, 'Cart');
    withSession(() => new shop.Cart());
    expect(carts.constructed).to.deep.equal([]);
  });

  it('refuses what it cannot replace', () => {
    const shop = { Cart };
    using _ = mockConstruction(shop, 'Cart');
    expectMisuse(() => mockConstruction(shop, 'Cart'), 'CANNOT_INSTRUMENT', 'already');
    expectMisuse(() => mockConstruction({ Cart }, 'Basket'), 'BAD_ARGUMENT', 'needs a class');
    expectMisuse(() => mockConstruction(globalThis, 'Map'), 'CANNOT_INSTRUMENT', 'every Map');
    expectMisuse(() => mockConstruction(undefined, 'Cart'), 'BAD_ARGUMENT', 'holds the class');
    expectMisuse(() => mockConstruction({ Cart }, 'Cart', {}), 'BAD_ARGUMENT', 'a function');
    expectMisuse(() => mockConstruction(Object.freeze({ Cart }), 'Cart'), 'CANNOT_INSTRUMENT', 'frozen');
  });
});
