import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  CALLS_REAL_METHODS,
  given,
  mock,
  mockFn,
  mockingDetails,
  never,
  only,
  RETURNS_DEEP_STUBS,
  RETURNS_SELF,
  then,
  willReturn,
  withSession,
} from 'givenly';
import { ada, Cart, Player } from '../../docs/shop.js';
import { expectFailure, expectMisuse } from '../support/failures.js';

const field = (value, enumerable = true) => ({ value, enumerable, writable: true, configurable: true });
const descriptorOf = Object.getOwnPropertyDescriptor;

describe('a mock, to code that looks it over,', () => {
  it('has data properties for its values, its stubbed methods and what was written', () => {
    const settings = mock({ values: { port: 80 } });
    given(settings.load()).willReturn(1);
    settings.host = 'localhost';
    void settings.untouched;
    expect(Object.getOwnPropertyDescriptors(settings)).to.deep.equal({
      port: field(80),
      load: field(settings.load),
      host: field('localhost'),
    });
    expect(Reflect.ownKeys(settings)).to.deep.equal(['port', 'load', 'host']);
    then(settings).shouldHaveRead('port', never());
  });

  it('has a getter for a stubbed property, which listing it does not run', () => {
    const [settings, compute] = [mock(), mockFn()];
    given(settings.port).willAnswer(compute);
    expect(Object.keys(settings)).to.deep.equal(['port']);
    then(compute).shouldHaveNoInteractions();
    expect(descriptorOf(settings, 'port')).to.have.keys('get', 'set', 'enumerable', 'configurable');
  });

  it('shows no link of a chain, and no accessor of its class', () => {
    const [db, player] = [mock({ defaultAnswer: RETURNS_DEEP_STUBS }), mock(Player)];
    given(db.table('orders').count()).willReturn(3);
    void player.volume;
    expect([Object.keys(db), Object.keys(player)]).to.deep.equal([[], []]);
  });

  it('keeps what is defined on it, and the rest of a property that is only redefined', () => {
    const [settings, set] = [mock({ values: { port: 80, host: 'a' } }), mockFn()];
    Object.defineProperty(settings, 'port', { enumerable: false });
    Object.defineProperty(settings, 'host', { set });
    Object.defineProperty(settings, 'secret', { value: 1 });
    Object.defineProperty(settings, 'size', { get: () => 2 });
    settings.secret = 3;
    expect(descriptorOf(settings, 'port')).to.deep.equal(field(80, false));
    expect(descriptorOf(settings, 'host')).to.deep.equal({
      get: undefined,
      set,
      enumerable: true,
      configurable: true,
    });
    expect([descriptorOf(settings, 'secret'), settings.size]).to.deep.equal([field(3, false), 2]);
  });

  it('reads a deleted property as undefined, and lets an unknown one be deleted', () => {
    const settings = mock({ values: { port: 80 } });
    expect([delete settings.port, delete settings.host]).to.deep.equal([true, true]);
    expect(descriptorOf(settings, 'port')).to.deep.equal(field(undefined));
  });

  it("leaves an heir its own fields, but takes the heir's writes to an accessor", () => {
    const player = mock(Player);
    const heir = Object.create(player);
    Object.assign(heir, { title: 'Intro', volume: 3 });
    expect(Object.getOwnPropertyDescriptors(heir)).to.deep.equal({ title: field('Intro') });
    then(player).should(only()).volume = 3;
  });

  it('is still of its class, and still prints, when it is frozen', () => {
    const cart = Object.freeze(mock(Cart, { values: { owner: 'Ada' } }));
    expect([cart instanceof Cart, Object.isFrozen(cart), inspect(cart)]).to.deep.equal([
      true,
      true,
      '[Mock cart]',
    ]);
    given(cart.total()).willReturn(5);
    expect([cart.total(), Object.keys(cart), descriptorOf(cart, 'total')]).to.deep.equal([
      5,
      ['owner'],
      undefined,
    ]);
  });

  it('prints for Node and for chai', () => {
    const cart = mock(Cart);
    for (const key of [inspect.custom, Symbol.for('chai/inspect')])
      expect(cart[key]()).to.equal('[Mock cart]');
    expect(cart.total.toString.call(ada)).to.equal('[Mock]');
  });

  it('is a number by a stubbed valueOf, and text by toString, with no call on record', () => {
    const money = mock('money');
    willReturn(5).given(money).valueOf();
    void money.toString;
    expect([+money, `${money}`]).to.deep.equal([5, '[Mock money]']);
    willReturn('5 EUR').given(money).toString();
    expect([money + 1, `${money}`]).to.deep.equal([6, '5 EUR']);
    then(money).shouldHaveNoInteractions();
  });

  it("keeps a built-in's meaning after it has only been verified", () => {
    const cart = mock(Cart);
    then(cart).should(never()).valueOf();
    expect([cart.valueOf, cart.constructor]).to.deep.equal([Object.prototype.valueOf, Cart]);
  });

  it('records the calls of toString and hasAttribute that no printer makes', () => {
    const element = mock({ defaultAnswer: () => true });
    expect([element.hasAttribute('is'), element.hasAttribute('hidden')]).to.deep.equal([undefined, true]);
    element.toString('hex');
    expect(mockingDetails(element).invocations.map(({ args }) => args)).to.deep.equal([['hidden'], ['hex']]);
  });

  it("lacks Node's symbols, and has those of a project", () => {
    const stream = mock();
    const kinds = [Symbol('nodejs.dispose'), Symbol('ring'), Symbol()].map((key) => typeof stream[key]);
    expect(kinds).to.deep.equal(['undefined', 'function', 'function']);
  });

  it("has a deep stub that is named like a function, and is no spy of Jasmine's", () => {
    const { user, calls: phone } = mock({ name: 'db', defaultAnswer: RETURNS_DEEP_STUBS });
    expect([user.name, user.length, user.prototype, user.calls.all]).to.deep.equal([
      'db.user',
      0,
      undefined,
      undefined,
    ]);
    expect([user.all, phone.latest].map((each) => typeof each)).to.deep.equal(['function', 'function']);
    expect(Object.keys(user)).to.deep.equal([]);
  });

  it("has none of the properties of its class's methods", () => {
    class Search {
      run() {}
    }
    Search.prototype.run.cache = new Map();
    expect(mock(Search).run.cache).to.equal(undefined);
  });

  it('is a function to bind where it is no link', () => {
    const load = mockFn();
    load.call('shop', 1);
    then(load).should()(1);
  });
});

describe('what follows should', () => {
  it('can be printed in the middle of a sentence', () =>
    withSession(() => {
      const door = mock();
      door.ring();
      const recorder = then(door).should();
      const keys = [inspect.custom, Symbol.for('chai/inspect'), Symbol.toStringTag];
      expect(keys.map((key) => recorder[key])).to.deep.equal([undefined, undefined, undefined]);
      recorder.ring();
    }));

  it('verifies a write at the end of a chain, and answers probes there', () =>
    withSession(() => {
      const response = mock({ defaultAnswer: RETURNS_SELF });
      response.status(200).body = 'Hello';
      then(response).should().status(200).body = 'Hello';
      expectFailure(() => (then(response).should().status(200).body = 'Bye'), 'ARGUMENTS_DIFFER');
      const rest = then(response).should().status(200);
      expect([rest.toJSON, rest.constructor]).to.deep.equal([undefined, Object]);
    }));

  it("refuses a write to a method's property", () =>
    expectMisuse(() => (then(mock(Cart)).should().total.cache = 1), 'CANNOT_INSTRUMENT', 'cart.total.cache'));
});

describe('a partial mock', () => {
  class Till {
    constructor() {
      this.open = this.open.bind(this);
      this.close = 'at six';
      Object.defineProperty(this, 'code', { value: 1234, configurable: true });
      this.drawer = this.$float;
    }
    open() {
      this.count = 1;
      this.count++;
      return this.itself();
    }
    close() {}
    itself() {
      return this;
    }
    fields() {
      return { ...this };
    }
    isSelf() {
      return this.next() === this;
    }
    ownerOf() {
      return this.name;
    }
  }
  const partial = () => mock(Till, { useConstructor: [], defaultAnswer: CALLS_REAL_METHODS });

  it('has the fields that its real code sets, and records a method that it has bound', () => {
    const till = partial();
    expect(till.open()).to.equal(till);
    expect(till.fields()).to.deep.equal({ open: till.open, close: 'at six', drawer: undefined, count: 2 });
    expect({ ...till }).to.deep.equal({ close: 'at six', drawer: undefined, count: 2 });
    then(till).should().open();
  });

  it('gives real code itself where a stubbing gives the mock', () => {
    const till = partial();
    willReturn(till).given(till).next();
    expect([till.isSelf(), till.next.call(ada) === till]).to.deep.equal([true, true]);
  });

  it('runs a real method on another object when it is told to', () =>
    expect(partial().ownerOf.call(ada)).to.equal('Ada'));

  it('takes a symbol, or a key that is no word, for a method', () => {
    const till = partial();
    expect([Symbol('ring'), 'co(de', '.*'].map((key) => typeof till[key])).to.deep.equal([
      'function',
      'function',
      'function',
    ]);
  });

  it("runs its class's own toString only with real methods", () => {
    class Money {
      toString() {
        return '5 EUR';
      }
    }
    const real = { name: 'money', defaultAnswer: CALLS_REAL_METHODS };
    const texts = [mock(Money), mock(Money, real), mock(real)].map((each) => each.toString());
    expect(texts).to.deep.equal(['[Mock money]', '5 EUR', '[Mock money]']);
  });
});
