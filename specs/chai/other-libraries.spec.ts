import { expect, use } from 'chai';
import { expect as jestExpect } from 'expect';
import { any, anyArgs, argThat, mock, mockFn, spy, then, willReject, willResolve } from 'givenly';
import givenlyChai from 'givenly/chai';
import { fn as jestFn } from 'jest-mock';
import sinon from 'sinon';
import { ada, bob } from '../../docs/shop.js';
import { expectMisuse } from '../support/failures.js';

use(givenlyChai);

const [shop, jammed] = [{ name: 'shop' }, new Error('jammed')];
const done = () => undefined;
const sell = (sku) => {
  if (sku === 'pot') throw jammed;
  return `${sku} sold`;
};

function trade(fn) {
  fn.call(shop, 'tea', 1, done);
  expect(() => fn.call(ada, 'pot')).to.throw(jammed);
  fn.call(bob, 'jam', 2, 3);
  return fn;
}

describe('a mocked function, to Jest', () => {
  it('has the records of a jest.fn', () => {
    const [ours, theirs] = [trade(spy(sell)), trade(jestFn(sell))];
    for (const key of ['calls', 'lastCall', 'contexts', 'instances', 'results'])
      expect(ours.mock[key], key).to.deep.equal(theirs.mock[key]);
    const [first] = ours.mock.invocationCallOrder;
    expect(ours.mock.invocationCallOrder).to.deep.equal([first, first + 1, first + 2]);
    expect(first).to.be.above(0);
    expect(mockFn().mock.lastCall).to.equal(undefined);
  });

  it('is judged by its matchers, under its own name', () => {
    const { send } = mock('mailer');
    send('ada@example.com');
    jestExpect(send).toHaveBeenCalledWith(any());
    expect(() => jestExpect(send).toHaveBeenCalledTimes(2)).to.throw('mailer.send');
    expect(send.mockClear()).to.equal(send);
    jestExpect(send).not.toHaveBeenCalled();
  });

  it('says how its calls have settled, as a vi.fn does', async () => {
    const load = spy((id) =>
      id === 3 ? load.mock.settledResults.at(-1) : id === 4 ? new Promise(done) : sell(id),
    );
    willResolve(ada).given(load)(1);
    willReject(jammed).given(load)(2);
    await Promise.allSettled([1, 2, 3, 'pot'].map(async (id) => load(id)));
    void load(4);
    const incomplete = { type: 'incomplete', value: undefined };
    expect(load.mock.settledResults).to.deep.equal([
      { type: 'fulfilled', value: ada },
      { type: 'rejected', value: jammed },
      { type: 'fulfilled', value: incomplete },
      { type: 'rejected', value: jammed },
      incomplete,
    ]);
  });

  it("lets Jest's and sinon's fields be assigned", () => {
    const fields = { mock: 1, _isMockFunction: 2, called: 3 };
    expect({ ...Object.assign(mockFn(), fields) }).to.deep.equal(fields);
  });

  it('passes nothing on to an object that inherits from it', () => {
    const heir = Object.create(mockFn());
    expect([heir._isMockFunction, heir.mock, heir.getMockName()]).to.deep.equal([
      false,
      undefined,
      undefined,
    ]);
  });
});

describe("a mocked function, to sinon's users", () => {
  const [ours, theirs] = [() => trade(spy(sell)), () => trade(sinon.fake(sell))];

  it('has the fields of a spy, and of its calls', () => {
    const ofCall = (call) =>
      ['args', 'thisValue', 'returnValue', 'exception', 'firstArg', 'lastArg', 'callback'].map(
        (key) => call[key],
      );
    const fields = (fn) => [
      ...['args', 'thisValues', 'returnValues', 'exceptions', 'firstArg', 'lastArg'].map((key) => fn[key]),
      ...[fn.firstCall, fn.secondCall, fn.thirdCall, fn.lastCall, ...fn.getCalls()].map(ofCall),
      fn.getCall(3),
    ];
    expect(fields(ours())).to.deep.equal(fields(theirs()));
    expect([mockFn().firstArg, mockFn().lastArg, mockFn().notCalled, ours().notCalled]).to.deep.equal([
      null,
      null,
      true,
      false,
    ]);
  });

  it('answers what a spy is asked', () => {
    const once = (fn) => (fn('tea', 1), fn);
    const answers = (fn) =>
      [['tea'], ['te'], ['tea', 1], ['cup']].flatMap((args) => [
        ...['neverCalledWith', 'neverCalledWithMatch', 'calledOnceWithMatch', 'alwaysCalledWith'].map(
          (word) => fn[word](...args),
        ),
        ...['notCalledWith', 'notCalledWithMatch'].map((word) => fn.firstCall[word](...args)),
      ]);
    expect(answers(ours())).to.deep.equal(answers(theirs()));
    expect(answers(once(mockFn()))).to.deep.equal(answers(once(sinon.spy())));
  });

  it('gives no answer that a broken predicate made', () => {
    const broken = argThat((self) => self.name.length > 9);
    const fn = mockFn();
    fn();
    expectMisuse(() => fn.calledOn(broken), 'INCONCLUSIVE');
    fn.call({ name: 'Corner shop' });
    expect(fn.calledOn(broken)).to.equal(true);
  });
});

describe("chai's own comparisons", () => {
  it('refuse to be negated with a matcher, which they would never find', () => {
    const wanted = { id: any() };
    for (const check of [
      () => expect(ada).not.to.deep.equal(wanted),
      () => expect(ada).not.to.eql(wanted),
      () => expect([ada]).not.to.include(wanted),
      () => expect([ada]).not.to.have.deep.members([wanted]),
    ])
      expectMisuse(check, 'MISPLACED_MATCHER');
  });

  it('work as before on matchers themselves, and by identity', () => {
    const matcher = any();
    expect(ada).not.to.equal(matcher);
    expect([matcher]).not.to.deep.equal([anyArgs(), matcher]);
    expect(ada).not.to.deep.equal(bob);
    expect(() => expect(ada).to.deep.equal({ id: matcher })).to.throw('to deeply equal');
  });
});

describe('received', () => {
  it('takes a symbol, and counts no write as a call', () => {
    const [ring, door] = [Symbol('ring'), mock()];
    door[ring]();
    door.lock = 'shut';
    expect(door).to.have.received(ring).and.not.received('lock');
  });

  it('counts the calls of a function mock that the object holds', () => {
    const door = mock({ values: { ring: mockFn() } });
    door.ring('twice');
    expect(door).to.have.received('ring', 'twice').and.not.have.unverifiedInteractions;
    expectMisuse(() => expect(door).not.to.have.interactions, 'NOT_RECORDED');
    then(door.ring).shouldHaveNoMoreInteractions();
  });
});

describe("sinon's meanings", () => {
  const calledWith = (...args) => {
    const fn = mockFn();
    fn(...args);
    return fn;
  };

  it('tell undefined from a missing argument', () =>
    expect([
      calledWith('tea').calledWithExactly('tea', undefined),
      calledWith('tea', undefined).calledWithExactly('tea'),
      calledWith('tea', 1, undefined).calledWithExactly('tea', 1),
      calledWith('tea', undefined).calledWithExactly('tea', undefined),
      calledWith('tea', undefined).calledWithExactly('tea', anyArgs()),
      calledWith('tea').calledWith('tea', any()),
    ]).to.deep.equal([false, false, false, true, true, true]));

  it('match loosely, but a mock only by identity', () => {
    const [door, check] = [mock(), mockFn()];
    const verdicts = [
      ['1', 1],
      ['tea', /^t/],
      [5, /5/],
      [['a'], 'a'],
      [null, {}],
      [undefined, {}],
      [door, door],
      [check, check],
      ['tea', { length: 3 }],
    ];
    expect(verdicts.map(([actual, wanted]) => calledWith(actual).calledWithMatch(wanted))).to.deep.equal([
      true,
      true,
      false,
      false,
      false,
      false,
      true,
      true,
      true,
    ]);
  });

  it('order spies by their first and last calls', () => {
    const [early, late, never] = [mockFn(), mockFn(), mockFn()];
    [early(), early(), early(), late()];
    expect([
      early.calledImmediatelyBefore(late),
      late.calledAfter(early),
      early.calledBefore(never),
      early.calledAfter(never),
      never.calledAfter(early),
      early.calledAfter(late),
    ]).to.deep.equal([true, true, true, false, false, false]);
  });

  it('give a call that threw no returned value, and know its error by name', () => {
    const fn = trade(spy(sell));
    expect([
      fn.returned(jammed),
      fn.returned(undefined),
      fn.threw('Error'),
      fn.threw('TypeError'),
      fn.calledOn({ ...shop }),
      fn.calledOn(shop),
      fn.calledWithNew(),
    ]).to.deep.equal([false, true, true, false, false, true, false]);
  });
});

describe('the plugin', () => {
  it("leaves chai's own assertions after ours as they were", () =>
    expect(() => expect(trade(spy(sell))).to.have.been.called.and.equal(ada)).to.throw('to equal'));

  it('shows the nearest miss among many calls', () => {
    const fn = mockFn();
    for (let index = 0; index < 12; index++) fn(index);
    fn(bob);
    expect(() => expect(fn).to.have.been.calledWith(ada)).to.throw("name is 'Bob'");
  });

  it('takes a mock, unlike a spy, that is named after its method', () => {
    const door = mock(
      class Ring {
        ring() {}
      },
    );
    door.ring();
    expect(door).to.have.been.calledOnce;
  });
});
