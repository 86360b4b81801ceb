import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  configure,
  given,
  mock,
  mockConstruction,
  mockFn,
  mockingDetails,
  mockMethod,
  mockStatic,
  mockValue,
  only,
  restore,
  RETURNS_DEEP_STUBS,
  RETURNS_DEFAULTS,
  RETURNS_SELF,
  RETURNS_SMART_NULLS,
  spy,
  then,
  withSession,
} from 'givenly';
import { ada, Cart, Clock, Player } from '../../docs/shop.js';
import { expectMisuse, failureOf, pause } from '../support/failures.js';
import { strict } from '../support/stories.js';

describe('mockConstruction with options', () => {
  it(
    'gives them to each mock',
    strict(() => {
      const shop = { Cart };
      mockConstruction(shop, 'Cart', {
        name: 'basket',
        defaultAnswer: RETURNS_SELF,
        values: { owner: 'Ada' },
      });
      const [first, second] = [new shop.Cart(), new shop.Cart()];
      expect([first.add(1), second.owner, mockingDetails(second).name]).to.deep.equal([
        first,
        'Ada',
        'basket#2',
      ]);
    }),
  );

  it(
    'prepares each mock as well',
    strict(() => {
      const shop = { Cart };
      mockConstruction(shop, 'Cart', (cart) => given(cart.total()).willReturn(9), { strictness: 'lenient' });
      const [used, unused] = [new shop.Cart(), new shop.Cart()];
      expect([used.total(), mockingDetails(unused).name]).to.deep.equal([9, 'cart#2']);
    }),
  );

  it(
    "takes a project's own class that has a built-in's name, and goes over a spy",
    strict(() => {
      const types = spy({ Map });
      const { constructed } = mockConstruction(types, 'Map');
      expect([new types.Map()]).to.deep.equal(constructed);
    }),
  );
});

describe('mockMethod', () => {
  it(
    'on a class gives a mock for new, and the default answer for a call',
    strict(() => {
      const shop = { Cart, Map };
      mockMethod(shop, 'Cart');
      mockMethod(shop, 'Map');
      const cart = new shop.Cart(5);
      expect([mockingDetails(cart).isMock, cart instanceof Cart, shop.Cart()]).to.deep.equal([
        true,
        true,
        undefined,
      ]);
      configure({ defaultAnswer: () => 'default' });
      try {
        expect(shop.Cart()).to.equal('default');
      } finally {
        configure({ defaultAnswer: RETURNS_DEFAULTS });
      }
    }),
  );

  it(
    'takes a symbol or an index, and a name when it is asked again',
    strict(() => {
      const ring = Symbol('ring');
      const door = { [ring]: () => 'ding', 0: () => 'dong' };
      const mocked = mockMethod(door, 0);
      mockMethod(door, ring);
      expect([door[ring](), door[0]()]).to.deep.equal([undefined, undefined]);
      expect(mockMethod(door, '0', { name: 'bell', stubOnly: undefined })).to.equal(mocked);
      expectMisuse(() => mockMethod(door, 'knock'), 'BAD_ARGUMENT', 'found no');
    }),
  );

  it(
    'names the mock after its holder',
    strict(() => {
      const nameOf = (holder, key) => mockingDetails(mockMethod(holder, key)).name;
      expect([
        nameOf(globalThis, 'structuredClone'),
        nameOf(Cart.prototype, 'total'),
        nameOf({ constructor: Cart, total() {} }, 'total'),
        nameOf(
          new (class _Till {
            open() {}
          })(),
          'open',
        ),
      ]).to.deep.equal(['globalThis.structuredClone', 'Cart.prototype.total', 'object.total', '_Till.open']);
    }),
  );
});

describe('mockValue', () => {
  it(
    'adds any key to the global object, the environment and a window, however like another it is',
    strict(() => {
      const window = { location: 'here' };
      window.window = window;
      mockValue(process.env, 'GIVENLY_TOKEN', 'a');
      for (const [holder, key] of [
        [globalThis, 'fetchs'],
        [process.env, 'GIVENLY_TOKENS'],
        [window, 'locations'],
      ]) {
        mockValue(holder, key, 'b');
        expect(holder[key]).to.equal('b');
      }
    }),
  );

  it(
    'takes no short key, and no symbol, for a slip',
    strict(() => {
      const [point, tag] = [{ max: 1, size: 1 }, Symbol('size')];
      mockValue(point, 'may', 2);
      mockValue(point, tag, 3);
      expect([point.may, point[tag]]).to.deep.equal([2, 3]);
      expectMisuse(() => mockValue(point, 'side', 1), 'BAD_ARGUMENT', "Did you mean 'size'?");
    }),
  );

  it(
    'lets a field be assigned as before, on its object or an heir',
    strict(() => {
      const settings = Object.defineProperty({}, 'port', { value: 80, writable: true, configurable: true });
      const heir = Object.create(settings);
      mockValue(settings, 'port', 81);
      mockValue(settings, 'host', 'localhost');
      heir.port = 82;
      Object.assign(settings, { port: 83, host: 'shop.example' });
      const field = (value, enumerable) => ({ value, enumerable, writable: true, configurable: true });
      expect(Object.getOwnPropertyDescriptors(heir)).to.deep.equal({ port: field(82, true) });
      expect(Object.getOwnPropertyDescriptors(settings)).to.deep.equal({
        port: field(83, false),
        host: field('shop.example', true),
      });
    }),
  );

  it('leaves a concurrent test the real setter', async () => {
    const player = new Player();
    await Promise.all([
      withSession(
        async () => (mockValue(player, 'volume', 9), await pause(5), expect(player.volume).to.equal(9)),
      ),
      withSession(async () => void (player.volume = 3)),
    ]);
    expect(player.volume).to.equal(3);
  });
});

describe('asking again', () => {
  it(
    'gives the same spy or static mock, with its calls',
    strict(() => {
      const [cart, fn] = [spy(new Cart()), spy(Math.abs)];
      [cart.total(), mockStatic(Clock).now()];
      expect(spy(fn, 'abs')).to.equal(fn);
      then(spy(cart)).should().total();
      then(mockStatic(Clock)).should().now();
    }),
  );

  it('makes a new spy of a method that was kept from a restored one', () => {
    const { total } = withSession(() => ({ total: spy({ total: () => 5 }).total }));
    const again = spy(total);
    expect(again()).to.equal(5);
    then(again).should()();
  });

  it('restores a plain mock to no effect', () => {
    const door = mock();
    door.ring();
    restore(door);
    then(door).should().ring();
  });
});

describe('a double', () => {
  it(
    'with nothing to be named after is named by its kind',
    strict(() => {
      const doubles = [
        spy({}),
        mockStatic({}),
        spy(
          class {
            static name() {}
          },
        ),
        mock((() => class {})()),
      ];
      expect(doubles.map((double) => mockingDetails(double).name)).to.deep.equal([
        'spy',
        'mock',
        'spy',
        'mock',
      ]);
    }),
  );

  it('lists the stubbings that the test wrote, and not the links to them', () => {
    const db = mock({ defaultAnswer: RETURNS_DEEP_STUBS });
    given(db.table('orders').count()).willReturn(3);
    given(db.close()).willDoNothing();
    const load = mockFn('load');
    given(load()).willReturn(1);
    const methods = [db, load, ada].map((each) => mockingDetails(each).stubbings.map(({ method }) => method));
    expect(methods).to.deep.equal([['close'], ['load'], []]);
  });

  it('prints a link as a call that was not stubbed', () => {
    const db = mock({ name: 'db', defaultAnswer: RETURNS_DEEP_STUBS });
    given(db.table('orders').count()).willReturn(3);
    db.table('orders');
    expect(mockingDetails(db).printInvocations()).to.include("db.table('orders')").and.not.include('stubbed');
  });

  it('hides a symbol or an index that it is without', () => {
    const tag = Symbol('tag');
    const list = mock({ without: [tag, 0] });
    expect([list[tag], list[0]]).to.deep.equal([undefined, undefined]);
  });

  it('reports no returned value for a write', () => {
    const reports = [];
    const settings = mock({ invocationListeners: [({ returnedValue }) => reports.push(returnedValue)] });
    settings.port = 80;
    settings.port = 81;
    expect(reports).to.deep.equal([undefined, undefined]);
  });

  it(
    'logs the calls of the console without calling it again',
    strict(() => {
      const log = mockMethod(console, 'log');
      spy(console, { verboseLogging: true }).log('Hello');
      then(console).should(only()).log('Hello');
      restore(console, log);
    }),
  );
});

describe('a smart null', () => {
  const result = () => mock({ name: 'users', defaultAnswer: RETURNS_SMART_NULLS }).find(1);

  it('refuses to be iterated or converted', async () => {
    expectMisuse(() => `${result()}`, 'SMART_NULL', 'used the result');
    expectMisuse(() => result()[Symbol.asyncIterator], 'SMART_NULL');
    expectMisuse(() => result().schedule, 'SMART_NULL');
  });

  it('prints as the call that gave it', () => {
    expect(inspect(result())).to.include('users.find(1)');
    expect(failureOf(() => expect(result()).to.equal(1)).message).to.include('users.find(1)');
    expect(result().constructor).to.equal(undefined);
  });
});
