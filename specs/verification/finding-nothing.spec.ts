import { AssertionError, expect, use } from 'chai';
import { expect as jestExpect } from 'expect';
import fc from 'fast-check';
import givenlyChai from 'givenly/chai';
import sinon from 'sinon';
import {
  afterDelay,
  any,
  anyNumber,
  anyString,
  argThat,
  arrayContaining,
  assertArg,
  atLeastOnce,
  atMost,
  between,
  contains,
  given,
  gt,
  inOrder,
  isNull,
  isUndefined,
  matcherBuilder,
  mock,
  mockFn,
  never,
  not,
  objectContaining,
  oneOf,
  or,
  returnsArgAt,
  spy,
  then,
  timeout,
  times,
  willReturn,
  withSession,
} from 'givenly';
import { ada, Cart } from '../../docs/shop.js';
import { expectFailure, expectMisuse, failureOf, rejectionOf } from '../support/failures.js';

use(givenlyChai);

const toBob = () => argThat((mail) => mail.cc.includes('bob'));

describe('a check that passes on finding nothing', () => {
  let mailer;
  beforeEach(() => {
    mailer = mock('mailer');
    mailer.send({ to: 'ada' }, 'Welcome');
  });

  const CHECKS = {
    never: (...args) =>
      then(mailer)
        .should(never())
        .send(...args),
    atMost: (...args) =>
      then(mailer)
        .should(atMost(1))
        .send(...args),
    'never, in order': (...args) =>
      then(mailer)
        .should(inOrder(mailer), never())
        .send(...args),
    'not.received': (...args) => expect(mailer).not.to.have.received('send', ...args),
    'not.calledWithExactly': (...args) => expect(mailer.send).not.to.have.been.calledWithExactly(...args),
  };

  for (const [title, check] of Object.entries(CHECKS)) {
    it(`${title}: is inconclusive if a predicate threw, at any depth`, () => {
      for (const wanted of [
        toBob(),
        not(toBob()),
        or(1, toBob()),
        { to: argThat((to) => to.x.y) },
        assertArg((mail) => mail.cc.length),
      ]) {
        const error = expectMisuse(() => check(wanted, any()), 'INCONCLUSIVE', 'A matcher threw TypeError');
        expect(error.cause).to.be.instanceOf(TypeError);
      }
    });

    it(`${title}: shows anyArgs() if a call only has more arguments than the any()s`, () =>
      expectMisuse(() => check(any()), 'INCONCLUSIVE', 'mailer.send(anyArgs())'));

    it(`${title}: takes a last argument that holds a matcher as it takes a matcher`, () => {
      expectMisuse(() => check({ to: anyString() }), 'INCONCLUSIVE', 'anyArgs()');
      check({ to: anyNumber() });
      check({ to: anyString() }, isUndefined());
    });

    it(`${title}: passes where the call is truly another`, () => {
      for (const args of [
        [anyString()],
        [any(), isUndefined()],
        [assertArg((mail) => expect(mail.to).to.equal('bob')), any()],
      ])
        expect(() => check(...args)).not.to.throw();
    });

    it(`${title}: refuses a member whose calls go elsewhere`, () => {
      const REPLACED = [
        () => mock({ values: { send() {} } }),
        () => Object.assign(mock(), { send() {} }),
        () => Object.defineProperty(mock(), 'send', { get: () => () => {} }),
        () =>
          given(mock().send)
            .willReturn(() => {})
            .getMock(),
        () => Object.assign(spy({ send() {} }), { send() {} }),
      ];
      for (const make of REPLACED) {
        mailer = make();
        mailer.send('secret');
        expect(() => check('secret')).to.throw(/cannot be seen|is not a spy/);
      }
    });
  }

  it('sees the calls of a function mock that was given as a value', () => {
    const res = mock({ name: 'res', values: { send: mockFn('send') } });
    then(res).shouldHaveNoInteractions();
    res.send('secret');
    then(res).should().send('secret');
    expect(res).to.have.received('send', 'secret');
    expectFailure(() => then(res).should(never()).send(any()), 'NEVER_WANTED');
    for (const check of [
      () => then(res).shouldHaveNoInteractions(),
      () => expect(res).not.to.have.been.called,
      () => expect(res).not.to.have.interactions,
    ])
      expectMisuse(check, 'NOT_RECORDED', 'then(res.send)');
  });

  it('still sees a method that was bound in place', () => {
    for (const door of [mock(), spy({ open() {} })]) {
      door.open = door.open.bind(door);
      then(door).should(never()).open();
      door.open();
      expectFailure(() => then(door).should(never()).open(), 'NEVER_WANTED');
    }
  });

  it('is inconclusive when it has waited, too', async () => {
    const error = await rejectionOf(then(mailer).should(afterDelay(1).never()).send(any()));
    expect(error.code).to.equal('INCONCLUSIVE');
  });

  it("is inconclusive in each of chai's spellings", () => {
    for (const check of [
      () => expect(mailer.send).not.to.have.been.calledWith(toBob()),
      () => expect(mailer.send).not.to.have.been.calledWithMatch((mail) => mail.cc.length),
      () => expect(mailer.send).not.to.have.returned(toBob()),
      () => expect({}).not.to.conformTo(toBob()),
      () => mailer.send.neverCalledWith(toBob()),
    ])
      expectMisuse(check, 'INCONCLUSIVE', 'threw TypeError');
    expect(() => expect(mailer.send).to.have.been.calledWith(toBob())).to.throw(
      AssertionError,
      'the check threw',
    );
    expectMisuse(() => expect(mailer).not.to.have.received('toString'), 'NOT_RECORDED');
  });

  it('refuses our matchers where the other library does not understand them', () => {
    const stub = sinon.stub();
    stub(1);
    for (const check of [
      () => expect(stub).not.to.have.been.calledWith(any()),
      () => expect(ada).not.to.deep.equal({ ...ada, id: any() }),
      () => expect(ada).not.to.eql({ ...ada, id: any() }),
      () => expect([ada]).not.to.include(any()),
      () => expect([ada]).not.to.have.deep.members([any()]),
    ])
      expectMisuse(check, 'MISPLACED_MATCHER', 'does not understand');
    expect([any()]).not.to.deep.equal([gt(1)]);
    expect(ada).not.to.equal(any());
  });

  it('a count with a lower bound lets a predicate throw on other calls', () => {
    mailer.send({ cc: ['bob'] });
    then(mailer).should().send(toBob());
    expect(mailer.send).to.have.been.calledWith(toBob());
  });

  it('never passes beside atLeastOnce, nor where a call with just those arguments was made', () => {
    const value = fc.constantFrom(1, 'tea', undefined, null, { id: 1 });
    const wanted = fc.oneof(
      value,
      fc.constantFrom(
        any(),
        anyString(),
        not(1),
        argThat((it) => it.id === 1),
        not(argThat((it) => it.id === 1)),
      ),
    );
    const passes = (send, mode, args) => {
      try {
        then(send).should(mode)(...args);
        return true;
      } catch (error) {
        expect(error.name).to.match(/^(Verification|Misuse)Error$/);
        return false;
      }
    };
    const property = fc.property(
      fc.array(fc.array(value, { maxLength: 3 }), { maxLength: 4 }),
      fc.array(wanted, { maxLength: 3 }),
      (history, args) => {
        const send = mockFn();
        for (const call of history) send(...call);
        const isNever = passes(send, never(), args);
        expect(isNever && passes(send, atLeastOnce(), args)).to.equal(false);
        for (const call of history) expect(passes(send, never(), call)).to.equal(false);
        if (history.length > 0) expect(passes(send, never(), [any()])).to.equal(false);
      },
    );
    fc.assert(property, { seed: 11, numRuns: 300 });
  });
});

describe("a sinon spy's order among ours", () => {
  it('is refused rather than guessed, unless givenly watches the spy', () => {
    const [stub, send] = [sinon.stub(), mockFn()];
    const watched = spy(stub);
    [watched(), send()];
    for (const check of [
      () => expect(stub).not.to.have.been.calledBefore(send),
      () => expect(send).to.have.been.calledAfter(stub),
      () => stub.firstCall.calledBefore(send.firstCall),
    ])
      expectMisuse(check, 'NOT_A_MOCK', 'spy(sinonStub)');
    expect(watched).to.have.been.calledBefore(send);
    expect(send).to.have.been.calledAfter(watched);
  });
});

describe("chai's always", () => {
  it('wants every call of the method to match', () => {
    const mailer = mock('mailer');
    expect(mailer).not.to.have.always.received('send', 'ada');
    [mailer.send('ada'), mailer.close()];
    expect(mailer).to.have.always.received('send', 'ada');
    expect(() => expect(mailer).not.to.have.always.received('send', 'ada')).to.throw(AssertionError);
    mailer.send('eve');
    expect(() => expect(mailer).to.have.always.received('send', 'ada')).to.throw(
      AssertionError,
      /to always have received[^]*got 'eve'/,
    );
    expect(mailer).not.to.have.always.received('send', 'ada');
  });
});

describe('what the test wrote as a matcher', () => {
  const anOrder = matcherBuilder('an order');

  for (const [title, make] of Object.entries({
    'spread beside a field': () => ({ ...anOrder().withId(1), status: 'paid' }),
    'spread, deep inside': () => [{ order: { ...objectContaining({ id: 1 }), status: 'paid' } }],
    "spread, though it is Jest's": () => ({ ...jestExpect.objectContaining({ id: 1 }), status: 'paid' }),
    'spread inside objectContaining': () => objectContaining({ ...anOrder(), status: 'paid' }),
    'without brackets in a field': () => ({ id: anyNumber }),
    'without brackets in a map': () => new Map([['id', gt]]),
    'without brackets in an instance': () => Object.assign(new Cart(), { owner: contains }),
    'without brackets in not': () => not(anyString),
    'without brackets in oneOf': () => oneOf(1, isNull),
    'without brackets in arrayContaining': () => arrayContaining([any]),
    'without brackets in a builder': () => anOrder().withId(anyNumber),
  })) {
    it(`is refused, once, if it is ${title}`, () =>
      withSession(() => {
        const orders = mock();
        const check = (wanted) => then(orders).should(never()).save(wanted);
        expectMisuse(() => check(make()), 'MISPLACED_MATCHER');
        expectMisuse(() => given(orders.save(make())), 'MISPLACED_MATCHER');
        expectMisuse(() => expect({}).not.to.conformTo(make()), 'MISPLACED_MATCHER');
      }));
  }
});

describe('a misuse that the test catches', () => {
  const MISUSES = [
    () => times(-1),
    () => between(5, 1),
    () => returnsArgAt(0.5),
    () => given(42),
    () => mock({ nmae: 'shop' }),
  ];

  for (const [title, begin, code] of [
    ['a count', () => then(mockFn()).should(times(2)), 'WANTED_BUT_NOT_INVOKED'],
    ['an unfinished verification', () => then(mock()).should(), 'UNFINISHED_VERIFICATION'],
    ['a method with no brackets', () => then(mock()).should().close, 'UNFINISHED_VERIFICATION'],
    ['a then with no check', () => then(mock()), 'UNFINISHED_VERIFICATION'],
    ['a stubbing with no answer', () => given(mock().find()), 'UNFINISHED_STUBBING'],
  ]) {
    it(`leaves ${title} to be reported`, () => {
      for (const misuse of MISUSES)
        expect(failureOf(() => withSession(() => [begin(), failureOf(misuse)])).code).to.equal(code);
    });
  }

  it("leaves a property's stubbing in place", () => {
    const config = mock();
    willReturn(30).given(config).timeout;
    try {
      times(-1);
    } catch {
      MISUSES.forEach(failureOf);
    }
    expect(config.timeout).to.equal(30);
  });

  it('is the only fault of the expression that it cut short', () =>
    withSession(() => {
      expectMisuse(() => given(mock().find()).willAnswer(returnsArgAt(0.5)), 'BAD_ARGUMENT');
      expectMisuse(() => willReturn(1).willAnswer(returnsArgAt(0.5)), 'BAD_ARGUMENT');
      expectMisuse(() => willReturn(1).willThrow(), 'BAD_ARGUMENT');
      expectMisuse(() => then(mock()).should(timeout(5).never()), 'UNSUPPORTED_MODE');
      expectMisuse(
        () =>
          then(mock())
            .should()
            .find(argThat(async () => true)),
        'BAD_ARGUMENT',
      );
    }));
});
