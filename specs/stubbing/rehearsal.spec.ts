import { expect } from 'chai';
import {
  any,
  anyArgs,
  anyNumber,
  between,
  captor,
  doReturn,
  given,
  mock,
  mockFn,
  mockingDetails,
  MisuseError,
  never,
  spy,
  then,
  times,
  when,
  willCallRealMethod,
  willReturn,
  withSession,
} from 'givenly';
import {
  expectFault,
  expectMisuse,
  failureOf,
  rejectionOf,
  unhandledRejectionsOf,
} from '../support/failures.js';
import { ada, bob, Cart, NotFound, type Config, type Mailer, type Users } from '../../docs/shop.js';

describe('the call inside given', () => {
  it('is not counted, uses up no answer, marks nothing as used and captures nothing', () => {
    const users = mock<Users>();
    const ids = captor<number>();
    given(users.find(ids.capture())).willReturn(ada, bob);
    given(users.find(2)).willReturn(undefined);
    then(users).shouldHaveNoInteractions();
    expect(mockingDetails(users).stubbings.map(({ wasUsed }) => wasUsed)).to.deep.equal([false, false]);
    expect(users.find(1)).to.equal(ada);
    expect(ids.values).to.deep.equal([1]);
  });

  it('is not counted as a read', () => {
    const config = mock<Config>(); // eslint-disable-line givenly/no-unused-mock
    given(config.timeout).willReturn(1);
    given(config.timeout).willReturn(2);
    then(config).shouldHaveRead('timeout', never());
  });

  it("takes back what a spy's real code did to other mocks", () => {
    const [users, config] = [mock<Users>(), mock<Config>({ values: { timeout: 1 } })];
    given(users.find(1)).willReturn(ada, bob);
    const greeter = spy({
      greet() {
        config.timeout += 1;
        return this.name();
      },
      name: () => users.find(1).name,
    });
    given(greeter.greet()).willReturn('Hi'); // eslint-disable-line givenly/no-real-call-in-given
    for (const double of [users, config, greeter]) then(double).shouldHaveNoInteractions();
    expect([users.find(1), config.timeout]).to.deep.equal([ada, 1]);
  });

  it('leaves no unhandled rejection, from a real method either', async () => {
    const unhandled = await unhandledRejectionsOf(() => {
      const remote = spy({ load: async () => Promise.reject(new NotFound()) });
      given(remote.load()).willResolve(ada); // eslint-disable-line givenly/no-real-call-in-given
    });
    expect(unhandled).to.deep.equal([]);
  });

  for (const [title, argument] of [
    ['a matcher', () => anyNumber()],
    ['a matcher in an object', () => ({ lines: [{ price: anyNumber() }] })],
    ['a matcher in a map', () => new Map([['tea', anyNumber()]])],
  ]) {
    it(`runs no answer and no real code if it holds ${title}`, () => {
      const cart = spy(new Cart());
      given(cart.add(argument())).willThrow(RangeError);
      given(cart.add(argument())).willThrow(TypeError);
      expect(cart.size).to.equal(0);
    });
  }

  it('does run the real method once with plain arguments', () => {
    const cart = spy(new Cart());
    given(cart.add(5)).willThrow(RangeError); // eslint-disable-line givenly/no-real-call-in-given
    expect(cart.size).to.equal(1);
  });
});

describe('a misused stubbing', () => {
  const users = mock<Users>('users');

  for (const [title, action, code, text] of [
    ['a real value', () => given(42), 'NOT_A_MOCK_CALL', 'given(users.find(1)).willReturn(ada)'],
    [
      'a real value, in the classic spelling',
      () => when(42),
      'NOT_A_MOCK_CALL',
      'when(users.find(1)).thenReturn(ada)',
    ],
    [
      'a real call after an unrelated mock call',
      () => (users.find(1), given(new Cart().total())),
      'NOT_A_MOCK_CALL',
      'got 0',
    ],
    [
      'a real void call after a verification',
      () => (mockFn()(), then(mock()).shouldHaveNoInteractions(), given(undefined)),
      'NOT_A_MOCK_CALL',
      'undefined',
    ],
    ['the mock itself', () => given(users), 'NOT_A_MOCK_CALL', '[Mock users]'],
    [
      'a method that is not called',
      () => given(mock(Cart).total),
      'NOT_A_MOCK_CALL',
      'given(cart.total(any()))',
    ],
    [
      'a function mock that is not called',
      () => given(mockFn('priceOf')),
      'NOT_A_MOCK_CALL',
      'given(priceOf(any()))',
    ],
    [
      'a real object, answer-first',
      () => willReturn(1).given(new Cart()),
      'NOT_A_MOCK',
      'willReturn(true).given(mailer)',
    ],
    ['a call, answer-first', () => doReturn(ada).when(users.find(1)), 'NOT_A_MOCK', 'Pass the mock itself'],
    [
      'a matcher as the answer',
      () => given(users.find(1)).willReturn(any()),
      'MISPLACED_MATCHER',
      'takes a real value',
    ],
    [
      'anyArgs before the end',
      () => given(users.search(anyArgs(), 1)),
      'MISPLACED_MATCHER',
      'must be the last',
    ],
    [
      'the real method of an interface',
      () => given(users.find(1)).willCallRealMethod(),
      'NO_REAL_METHOD',
      'users.find has no real code',
    ],
    [
      'the same, answer-first',
      () => willCallRealMethod().given(users).find(1),
      'NO_REAL_METHOD',
      'mock(Cart)',
    ],
    [
      'the same, from an answer',
      () => mock<Users>({ defaultAnswer: (call) => call.callRealMethod() }).find(1),
      'NO_REAL_METHOD',
      'mock.find',
    ],
  ]) {
    it(`is refused at once, and only once, for ${title}`, () =>
      withSession(() => expectMisuse(action, code, text)));
  }

  it('is refused for an awaited call, or one from an earlier tick', async () => {
    const error = await rejectionOf((async () => given(await users.load(1)))());
    expectFault(error, MisuseError, 'NOT_A_MOCK_CALL', 'with no await');
  });

  for (const [title, action, code, text] of [
    [
      'no answer',
      () => void given(users.find(1)), // eslint-disable-line givenly/finish-stubbing
      'UNFINISHED_STUBBING',
      'given(users.find(1)).willReturn(…)',
    ],
    ['no mock', () => void willReturn(ada), 'UNFINISHED_STUBBING', 'willReturn(…).given(mock).method(any())'], // eslint-disable-line givenly/finish-stubbing
    [
      'no call',
      () => void doReturn(ada).when(users), // eslint-disable-line givenly/finish-stubbing
      'UNFINISHED_STUBBING',
      'doReturn(…).when(users).method(any())',
    ],
    [
      'a method that is named but not called',
      () => void willReturn(1).given(mock(Cart)).total,
      'UNFINISHED_STUBBING',
      'names no call',
    ],
    ['a matcher in a real call', () => users.find(any()), 'MISPLACED_MATCHER', 'users.find(anything)'],
    [
      'a matcher in a real write',
      () => (mock<Config>('config').timeout = any()),
      'MISPLACED_MATCHER',
      'config.timeout = anything',
    ],
  ]) {
    it(`fails the test at its end for ${title}`, () => {
      let finished = false;
      const error = failureOf(() => withSession(() => (action(), (finished = true))));
      expectFault(error, MisuseError, code, text);
      expect(finished).to.equal(true);
    });
  }

  it('leaves the method as it was when an argument of the answer-first form is bad', () => {
    const fresh = mock<Users>();
    expectMisuse(() => willReturn(ada).given(fresh).find(between(5, 1)), 'BAD_ARGUMENT');
    expect(fresh.find(1)).to.equal(undefined);
  });

  it('harms no later stubbing', () => {
    const mailer = mock<Mailer>();
    failureOf(() => given(42));
    given(mailer.send('ada')).willThrow(NotFound);
    expect(() => mailer.send('ada')).to.throw(NotFound);
    then(mailer).should(times(1)).send('ada');
  });
});
