import { expect } from 'chai';
import {
  any,
  CALLS_REAL_METHODS,
  clearInvocations,
  configure,
  given,
  mock,
  mockFn,
  mockingDetails,
  never,
  reset,
  RETURNS_SELF,
  spy,
  then,
  times,
  willReturn,
  willThrow,
  withSession,
} from 'givenly';
import { expectFailure, expectMisuse, failureOf } from '../support/failures.js';
import { ada, Cart, Player, type Config, type Mailer, type User, type Users } from '../../docs/shop.js';

describe('a mock of an interface', () => {
  it('is an object whose unstubbed methods give undefined', () => {
    const users = mock<Users>();
    expect(typeof users).to.equal('object');
    expect(users.find(1)).to.equal(undefined);
    expect(users.find).to.equal(users.find);
  });

  it('records a method that was taken off it', () => {
    const users = mock<Users>();
    const { find } = users;
    find(1);
    then(users).should().find(1);
  });

  it('has the given values, falsy ones and functions too', () => {
    const format = () => 'real';
    const config = mock({ values: { timeout: 0, region: '', debug: false, proxy: null, format } });
    expect({ ...config }).to.deep.equal({ timeout: 0, region: '', debug: false, proxy: null, format });
    then(config).shouldHaveNoInteractions();
  });

  it('says that it has only what the test gave it', () => {
    const users = mock<Users>();
    given(users.find(1)).willReturn(ada);
    users.save(ada);
    expect(['find' in users, 'save' in users, 'toString' in users]).to.deep.equal([true, false, true]);
  });

  it('lists a stubbed property without using up its answers', () => {
    const config = mock<Config>();
    given(config.timeout).willReturn(1, 2);
    expect(Object.keys(config)).to.deep.equal(['timeout']);
    expect([config.timeout, config.timeout]).to.deep.equal([1, 2]);
  });

  it('lets properties be defined and deleted', () => {
    const config = mock<Config>({ values: { timeout: 5, region: 'eu' } });
    Object.defineProperty(config, 'timeout', { value: 9 });
    delete config.region;
    expect([config.timeout, config.region]).to.deep.equal([9, undefined]);
  });

  it('can be the prototype of another object, which is no mock', () => {
    const config = mock<Config>();
    const heir = Object.create(config);
    heir.timeout = 3;
    expect(heir).to.have.own.property('timeout', 3);
    expect(mockingDetails(heir).isMock).to.equal(false);
    then(config).shouldHaveNoInteractions();
  });
});

describe('a mock of a class', () => {
  it('is an instance, made with no constructor', () => {
    abstract class Gateway {
      private constructor() {
        throw new Error('the constructor ran');
      }
      abstract ping(): string;
    }
    const gateway = mock(Gateway);
    given(gateway.ping()).willReturn('pong');
    expect(gateway).to.be.instanceOf(Gateway);
    expect(gateway.constructor).to.equal(Gateway);
    expect(gateway.ping()).to.equal('pong');
  });

  it('runs no method, inherited ones included, and keeps their arity', () => {
    class GiftCart extends Cart {}
    const cart = mock(GiftCart);
    expect([cart.total(), cart.size, cart.add.length, 'total' in cart]).to.deep.equal([
      undefined,
      undefined,
      1,
      true,
    ]);
  });

  it('gives a promise from an async method', async () => {
    const result = mock(Cart).checkOut();
    expect(result).to.be.instanceOf(Promise);
    expect(await result).to.equal(undefined);
  });

  it('lets arrow-function fields, data fields and getters be stubbed', () => {
    const cart = mock(Cart);
    given(cart.describe()).willReturn('full');
    given(cart.owner).willReturn('Ada');
    given(cart.size).willReturn(3);
    expect([cart.describe(), cart.owner, cart.size]).to.deep.equal(['full', 'Ada', 3]);
  });

  it('is named after the class', () => {
    class HTTPClient {}
    const names = [mock(Cart), mock(HTTPClient), mock(Cart, 'basket'), mock((() => class {})())].map(
      (double) => mockingDetails(double).name,
    );
    expect(names).to.deep.equal(['cart', 'httpClient', 'basket', 'mock']);
  });

  it('can do without a method that the class has', () => {
    const cart = mock(Cart, { without: ['total', 0] });
    expect([cart.total, 'total' in cart, cart[0]]).to.deep.equal([undefined, false, undefined]);
  });
});

describe('useConstructor', () => {
  abstract class Report {
    #title: string;
    prints = 0;
    shout = () => this.#title.toUpperCase();
    constructor(title: string) {
      if (!title) throw new RangeError('no title');
      this.#title = title;
      this.print = this.print.bind(this);
    }
    abstract rows(): string[];
    print() {
      this.prints++;
      return [this.#title, ...this.rows()].join('\n');
    }
    self() {
      return this;
    }
  }
  const partial = () => mock(Report, { useConstructor: ['sales'], defaultAnswer: CALLS_REAL_METHODS });

  it('gives real methods their fields, private ones too, and stubs the abstract ones', () => {
    const report = partial();
    given(report.rows()).willReturn(['tea']); // eslint-disable-line givenly/no-real-call-in-given
    expect([report.print(), report.shout(), report.prints]).to.deep.equal(['sales\ntea', 'SALES', 1]);
    expect(report.self()).to.equal(report);
    then(report).should().rows();
  });

  it("does not take the constructor's or a real method's own writes for interactions", () => {
    const report = partial();
    then(report).shouldHaveNoInteractions();
    given(report.rows()).willReturn([]); // eslint-disable-line givenly/no-real-call-in-given
    report.print();
    then(report).should(never()).prints = any();
  });

  it('still mocks every method unless told to call the real ones', () => {
    const report = mock(Report, { useConstructor: ['sales'] });
    expect([report.print(), report.shout()]).to.deep.equal([undefined, undefined]);
  });

  it('runs real accessors in a partial mock', () => {
    const player = mock(Player, { useConstructor: [], defaultAnswer: CALLS_REAL_METHODS });
    player.volume = 4;
    expect(player.volume).to.equal(4);
    then(player).should().volume = 4;
  });

  it('reports a constructor that throws, with the cause', () => {
    const error = expectMisuse(
      () => mock(Report, { useConstructor: [''] }),
      'CONSTRUCTOR_THREW',
      'RangeError: no title',
    );
    expect(error.cause).to.be.instanceOf(RangeError);
  });
});

describe('a function mock', () => {
  it('works with call, apply and bind', () => {
    const priceOf = mockFn<(sku: string) => number>();
    given(priceOf('tea')).willReturn(2);

    expect([
      priceOf.call(null, 'tea'),
      priceOf.apply(null, ['tea']),
      priceOf.bind(null, 'tea')(),
    ]).to.deep.equal([2, 2, 2]);
    then(priceOf).should(times(3))('tea');
    then(priceOf).should(times(3)).call(null, 'tea');
  });

  it('works with new, stubbed or not', () => {
    const Basket = mockFn<typeof Cart>('Basket');
    const cart = new Cart();
    expect(new Basket()).to.be.instanceOf(Basket);
    given(new Basket()).willReturn(cart);
    expect(new Basket()).to.equal(cart);
    new (then(Basket).should(times(2)))();
    expectFailure(() => then(Basket).shouldHaveNoInteractions(), 'UNWANTED_INTERACTIONS', 'new Basket()');
  });
});

describe('options', () => {
  it('stubbing: stubs at once, and runs no real code meanwhile', () => {
    const cart = spy(new Cart(), { stubbing: (it) => given(it.add(5)).willThrow(RangeError) });
    expect(cart.total()).to.equal(0);
    expect(() => cart.add(5)).to.throw(RangeError);
  });

  it('stubbing: leaves no spy behind if the block throws', () => {
    const cart = new Cart();
    failureOf(() => spy(cart, { stubbing: () => expect.fail('broken') }));
    expect(mockingDetails(cart).isSpy).to.equal(false);
  });

  it('stubOnly: answers, records nothing, and refuses to verify', () => {
    const users = mock<Users>({ name: 'users', stubOnly: true });
    given(users.find(1)).willReturn(ada);
    expect(users.find(1)).to.equal(ada);
    expect(mockingDetails(users).invocations).to.deep.equal([]);
    expectMisuse(() => then(users).should(never()), 'NOT_RECORDED', 'users is stubOnly');
    expectMisuse(() => then(users).shouldHaveNoInteractions(), 'NOT_RECORDED');
  });

  it('invocationListeners: hear of results, errors and writes', () => {
    const heard: unknown[] = [];
    const listener = ({ invocation, threw, returnedValue, thrownValue }) =>
      heard.push([invocation.method, threw, returnedValue, thrownValue]);
    const users = mock<Users & Config>({ invocationListeners: [listener] });
    willReturn(ada).given(users).find(1);
    willThrow('down').given(users).find(2);
    users.find(1);
    failureOf(() => users.find(2));
    users.timeout = 3;
    expect(heard).to.deep.equal([
      ['find', false, ada, undefined],
      ['find', true, undefined, 'down'],
      ['timeout', false, undefined, undefined],
    ]);
  });

  it('verboseLogging: prints each call', () => {
    const lines = withSession(() => {
      const printed: unknown[] = [];
      spy(console, {
        stubbing: (it) => given(it.log(any())).willAnswer((call) => void printed.push(call.args[0])),
      });
      const users = mock<Users & Config>({ name: 'users', verboseLogging: true });
      willReturn(ada).given(users).find(1);
      users.find(1);
      users.find(2);
      users.timeout = 3;
      return printed.map((line) => String(line).replace(/ +at .*/, ''));
    });
    expect(lines).to.deep.equal([
      "[givenly] users.find(1) returned { id: 1, name: 'Ada' } (stubbed)",
      '[givenly] users.find(2) returned undefined',
      '[givenly] users.timeout = 3',
    ]);
  });

  it('configure: sets defaults that a mock can override, until they are reset', () => {
    configure({ defaultAnswer: RETURNS_SELF });
    try {
      const users = mock<Users>();
      expect(users.find(1)).to.equal(users);
      expect(mock<Users>({ defaultAnswer: () => ada }).find(1)).to.equal(ada);
    } finally {
      configure({ defaultAnswer: undefined });
    }
    expect(mock<Users>().find(1)).to.equal(undefined);
  });

  for (const [title, action, code, text] of [
    ['a misspelt option', () => mock({ stubonly: true }), 'UNKNOWN_OPTION', "Did you mean 'stubOnly'?"],
    [
      'data in the place of options',
      () => mock<User>({ email: 'a@b' }),
      'UNKNOWN_OPTION',
      'values: { email: … }',
    ],
    ['an inherited name as an option', () => mock({ constructor: 1 }), 'UNKNOWN_OPTION', "'constructor'"],
    ['values on a spy', () => spy({}, { values: {} }), 'UNKNOWN_OPTION', 'spy has no option'],
    ['an unknown setting', () => configure({ strict: true }), 'UNKNOWN_OPTION', "Did you mean 'strictness'?"],
    [
      'a wrong strictness',
      () => mock({ strictness: 'STRICT' }),
      'BAD_ARGUMENT',
      "'strict', 'warn' or 'lenient'",
    ],
    [
      'a key where keys belong',
      () => mock({ without: 'schedule' }),
      'BAD_ARGUMENT',
      "{ without: ['schedule'] }",
    ],
    ['an instance to mock', () => mock(new Cart()), 'BAD_ARGUMENT', 'an object of options'],
    ['an arrow function to mock', () => mock(() => 1), 'BAD_ARGUMENT', 'mockFn<'],
    ['a class that failed to import', () => mock(undefined, {}), 'BAD_ARGUMENT', 'needs a class'],
    ['useConstructor with no class', () => mock({ useConstructor: [] }), 'BAD_ARGUMENT', 'needs a class'],
    ['an implementation for mockFn', () => mockFn(() => 1), 'BAD_ARGUMENT', 'mockFn takes'],
  ]) {
    it(`refuses ${title}`, () => expectMisuse(action, code, text));
  }
});

describe('history', () => {
  it('clearInvocations keeps the stubbings, and reset does not', () => {
    const users = mock<Users & Config>();
    given(users.find(1)).willReturn(ada);
    given(users.region).willReturn('eu');
    users.find(1);
    users.timeout = 3;
    clearInvocations(users);
    then(users).shouldHaveNoInteractions();
    expect([users.find(1), users.timeout]).to.deep.equal([ada, 3]);
    reset(users);
    then(users).shouldHaveNoInteractions();
    expect(users.find(1)).to.equal(undefined);
    expect(Object.keys(users)).to.deep.equal([]);
  });

  it('refuses what is no mock', () => {
    expectMisuse(() => reset(ada), 'NOT_A_MOCK', 'reset(mailer)');
    expectMisuse(() => clearInvocations(), 'NOT_A_MOCK');
    expectMisuse(() => mockingDetails(ada).printInvocations(), 'NOT_A_MOCK');
  });

  it('mockingDetails tells mocks, spies and other values apart', () => {
    const kinds = [mock(), mockFn(), spy({}), ada, null]
      .map(mockingDetails)
      .map(({ isMock, isSpy }) => [isMock, isSpy]);
    expect(kinds).to.deep.equal([
      [true, false],
      [true, false],
      [true, true],
      [false, false],
      [false, false],
    ]);
    expect(mockingDetails(ada)).to.deep.include({ invocations: [], stubbings: [], name: undefined });
  });

  it('mockingDetails lists calls and stubbings', () => {
    const mailer = mock<Mailer>('mailer');
    const details = mockingDetails(mailer);
    expect(details.printInvocations()).to.equal('There were no calls on mailer.');
    given(mailer.send('ada')).willDoNothing();
    given(mailer.send('bob')).willDoNothing();
    mailer.close();
    mailer.send('ada');
    expect(details.invocations.map(({ method, args }) => [method, args])).to.deep.equal([
      ['close', []],
      ['send', ['ada']],
    ]);
    expect(details.stubbings.map(({ description, wasUsed }) => [description, wasUsed])).to.deep.equal([
      ["mailer.send('ada')", true],
      ["mailer.send('bob')", false],
    ]);
    expect(details.printInvocations().replace(/ +at .*/g, '')).to.equal(
      "Calls on mailer:\n  1. mailer.close()\n  2. mailer.send('ada')\n       stubbed\nUnused stubbings:\n  mailer.send('bob')",
    );
  });
});
