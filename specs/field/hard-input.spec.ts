import { expect } from 'chai';
import {
  afterDelay,
  any,
  between,
  closeTo,
  given,
  matcherBuilder,
  mock,
  mockFn,
  mockStatic,
  never,
  objectContaining,
  spy,
  then,
  timeout,
  times,
  willReturn,
  withSession,
} from 'givenly';
import sinon from 'sinon';
import { expectFailure, expectMisuse, failureOf } from '../support/failures.js';
import { ada, Cart, type Users } from '../../docs/shop.js';

const nest = (leaf, wrap) => Array.from({ length: 10_000 }).reduce(wrap, leaf);

describe('hard arguments', () => {
  for (const [title, wrap] of [
    ['objects', (inner) => ({ inner })],
    ['arrays', (inner) => [inner]],
    ['maps', (inner) => new Map([['inner', inner]])],
  ]) {
    it(`${title} nested 10,000 deep get their verdict`, () => {
      const save = mockFn({ snapshotArguments: true });
      save(nest(1, wrap));
      then(save).should()(nest(1, wrap));
      then(save).should()(nest(any(), wrap));
      expectFailure(() => then(save).should()(nest(2, wrap)), 'ARGUMENTS_DIFFER');
    });
  }

  it('sets nested that deep get an error that states the limit', () => {
    const [save, wrap] = [mockFn(), (inner) => new Set([inner])];
    save(nest(1, wrap));
    expectMisuse(() => then(save).should()(nest(1, wrap)), 'TOO_DEEP', 'a depth of 200');
    then(save).should()(any());
  });

  it("a call runs no getter of an argument, and a throwing one is the miss's reason", () => {
    const save = mockFn();
    let reads = 0;
    save({
      get total() {
        throw new RangeError(`read ${++reads}`);
      },
    });
    expect(reads).to.equal(0);
    expectFailure(
      () => then(save).should()({ total: 1 }),
      'ARGUMENTS_DIFFER',
      'reading total threw RangeError',
    );
    expectFailure(
      () => then(save).should()(objectContaining({ total: 1 })),
      'ARGUMENTS_DIFFER',
      'reading total threw RangeError',
    );
  });

  it('a __proto__ key is data, and pollutes nothing', () => {
    const [save, parse] = [
      mockFn({ snapshotArguments: true }),
      (admin) => JSON.parse(`{ "__proto__": { "admin": ${admin} }, "constructor": 1 }`),
    ];
    save(parse(true));
    then(save).should()(parse(true));
    expectFailure(() => then(save).should()(parse(false)), 'ARGUMENTS_DIFFER', '__proto__.admin is true');
    expect({}.admin).to.equal(undefined);
  });

  it("another library's catch-all proxy is neither a mock nor a matcher", () => {
    const [save, stranger] = [mockFn(), new Proxy({}, { get: () => () => true })];
    save(stranger);
    then(save).should()(stranger);
    expectMisuse(() => then(stranger), 'NOT_A_MOCK');
  });
});

describe('hard keys', () => {
  for (const key of [
    '__proto__',
    'constructor',
    'name',
    'length',
    'prototype',
    'hasOwnProperty',
    'valueOf',
    'proxy',
    'should',
    'two words',
    '0',
    Symbol('send'),
    Symbol.for('send'),
  ]) {
    it(`${String(key)} can be stubbed and verified`, () => {
      const double = mock();
      willReturn('stubbed').given(double)[key](1);
      expect(double[key](1)).to.equal('stubbed');
      then(double).should()[key](1);
      expectFailure(() => then(double).should()[key](2), 'ARGUMENTS_DIFFER');
      expect(Object.getPrototypeOf(double)).to.equal(Object.getPrototypeOf(mock()));
    });
  }

  it("name, length and the user's own symbols can be stubbed call-first", () => {
    const [queue, peek] = [mock(), Symbol('peek')];
    given(queue.name).willReturn('jobs');
    given(queue.length).willReturn(0);
    given(queue[peek]()).willReturn(ada);
    expect([queue.name, queue.length, queue[peek]()]).to.deep.equal(['jobs', 0, ada]);
  });

  it('an object with no prototype can be spied on', () => {
    const registry = spy(Object.assign(Object.create(null), { get: () => 1 }));
    expect(registry.get()).to.equal(1);
    then(registry).should().get();
  });
});

describe('hard answers', () => {
  it('can call mocks, their own included', () => {
    const factorial = mockFn();
    given(factorial(any())).willAnswer(({ args: [n] }) => (n <= 1 ? 1 : n * factorial(n - 1)));
    expect(factorial(5)).to.equal(120);
    then(factorial).should(times(5))(any());
  });

  it('can throw anything, or overflow the stack, and the next stubbing still works', () => {
    const risky = mockFn();
    for (const thrown of [undefined, null, 0, 'text', Symbol('thrown')]) {
      given(risky(any())).willThrow(thrown);
      expect(failureOf(risky)).to.equal(thrown);
    }
    given(risky(any())).willAnswer(() => risky());
    expect(risky).to.throw(RangeError);
    const users = given(mock<Users>().find(1)).willReturn(ada).getMock<Users>();
    expect(users.find(1)).to.equal(ada);
    then(users).should().find(1);
  });
});

describe('while the test has mocked', () => {
  function story() {
    const [users, cart] = [mock<Users>({ name: 'users', snapshotArguments: true }), spy(new Cart())];
    given(users.save(matcherBuilder('a user')().withId(between(1, 2)))).willReturn(ada);
    const saved = users.save({ id: 1, 'last seen': new Date(0) });
    cart.add(0.3);
    then(cart).should().add(closeTo(0.3));
    return [
      saved,
      failureOf(() =>
        then(users)
          .should(times(1))
          .save({ id: 2, 'last seen': new Date(0) }),
      ).message,
    ];
  }

  for (const [name, builtIn] of Object.entries({
    JSON,
    Date,
    Math,
    console,
    Number,
    Promise,
    Array,
    Object,
    Reflect,
  })) {
    it(`${name}, givenly works, and makes no call of it`, () => {
      const [saved, message] = withSession(() => {
        mockStatic(builtIn);
        const outcome = story();
        then(builtIn).shouldHaveNoInteractions();
        return outcome;
      });
      expect(saved).to.equal(ada);
      expect(message).to.include("'last seen': 1970-01-01").and.include('id is 1, wanted 2');
    });
  }

  it('JSON with another library, a failure is still ours', () => {
    const stringify = sinon.stub(JSON, 'stringify').throws();
    let message;
    try {
      [, message] = story();
    } finally {
      stringify.restore();
    }
    expect(message).to.include('id is 1, wanted 2');
  });

  it('the timers, a timed verification still ends, and makes no call of them', async () => {
    const { setTimeout } = globalThis;
    const [fake, onEnd] = [mockFn(), mockFn()];
    globalThis.setTimeout = fake;
    try {
      await then(onEnd).should(afterDelay(1).never())();
      queueMicrotask(onEnd);
      await then(onEnd).should(timeout(1000))();
    } finally {
      globalThis.setTimeout = setTimeout;
    }
    then(fake).should(never())(any(), any());
  });
});
