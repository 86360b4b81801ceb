import * as namespace from '../../docs/shop.js';
import { expect } from 'chai';
import {
  afterDelay,
  any,
  anyArgs,
  anyNumber,
  atMost,
  calls,
  captor,
  clearInvocations,
  doReturn,
  given,
  gt,
  ignoreStubs,
  inOrder,
  mock,
  mockConstruction,
  mockFn,
  mockingDetails,
  mockMethod,
  mockStatic,
  mockValue,
  never,
  objectContaining,
  only,
  reset,
  restore,
  RETURNS_SMART_NULLS,
  setStrictness,
  spy,
  startSession,
  then,
  timeout,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
  willReturn,
} from 'givenly';
import { ada, bob, Cart, Clock, config, mailer, Player, users } from '../../docs/shop.js';
import { catalogue } from '../support/catalogue.js';
import { failureOf, pause } from '../support/failures.js';
import { broken } from '../support/stories.js';

const fixed = () => Object.defineProperty({ open() {} }, 'send', { value() {}, enumerable: true });
const smartNull = () => mock({ name: 'users', defaultAnswer: RETURNS_SMART_NULLS }).find(1);
const forgetful = () => new Proxy({ ring() {} }, { defineProperty: () => true });

describe('the whole message of a misuse', () => {
  catalogue(import.meta.url, {
    'given: a real value': () => given(ada),
    'when: a real value': () => when(ada),
    'given: a method of a class': () => given(mock(Cart).total),
    'when: a function mock': () => when(mockFn('load')),
    'given: no answer': () => void given(users.find(1)), // eslint-disable-line givenly/finish-stubbing
    'when: no answer': () => void when(users.find(1)), // eslint-disable-line givenly/finish-stubbing
    'willReturn: no mock': () => void willReturn(ada), // eslint-disable-line givenly/finish-stubbing
    'doReturn: no call': () => void doReturn(ada).when(users), // eslint-disable-line givenly/finish-stubbing
    'willReturn: a real object': () => willReturn(ada).given(ada),
    'doReturn: a real object': () => doReturn(ada).when(ada),
    'willCallRealMethod: an interface': () => given(users.find(1)).willCallRealMethod(),
    'a matcher in a real call': () => users.find(any()),
    'a matcher with no brackets': () => then(users).should().find(anyNumber),
    'a matcher that takes something, with no brackets': () => then(users).should().find(gt),
    'a captor that does not capture': () => then(users).should().find(captor()),
    'a spread matcher': () =>
      then(users)
        .should()
        .save({ ...objectContaining({ id: 1 }) }),
    'anyArgs before the end': () => then(users).should().search(anyArgs(), 1),
    'captureArgs before the end': () => then(users).should().search(captor().captureArgs(), 1),
    'a captor that is read too early': () => captor().value,
    'then: a real object': () => then(ada),
    'then: the result of a call': () => then(users.find(1)),
    'then: a real object, after a call': () => (users.find(1), then(ada)),
    'then: a promise': () => then(Promise.resolve()),
    'then: a spy that was restored': () => {
      const cart = spy(new Cart());
      restore(cart);
      then(cart); // eslint-disable-line givenly/finish-verification
    },
    'verify: a real object': () => verify(ada),
    'verifyNoInteractions: nothing': () => verifyNoInteractions(),
    'verifyNoMoreInteractions: a real object': () => verifyNoMoreInteractions(ada),
    'inOrder: a real object': () => inOrder(ada),
    'ignoreStubs: a real object': () => ignoreStubs(ada),
    'reset: a real object': () => reset(ada),
    'clearInvocations: a real object': () => clearInvocations(ada),
    'restore: nothing': () => restore(),
    'printInvocations: a real object': () => mockingDetails(ada).printInvocations(),
    'then: nothing after it': () => void then(users), // eslint-disable-line givenly/finish-verification
    'should: nothing after it': () => void then(users).should(),
    'should: a method that is not called': () => void then(users).should().find, // eslint-disable-line givenly/finish-verification
    'timeout: not awaited': () => void then(users).should(timeout(50)).find(1), // eslint-disable-line givenly/await-timed-verification
    'timeout: failed, and not awaited': () => (then(users).should(timeout(0)).find(1), pause(5)), // eslint-disable-line givenly/await-timed-verification
    'timeout: a count that holds at once': () => timeout(50).times(0),
    'calls: with no order': () => then(users).should(calls(1)),
    'atMost: in order': () => then(users).should(inOrder(users), atMost(1)),
    'afterDelay: in order': () => then(users).should(inOrder(users), afterDelay(1)),
    'only: for reads': () => then(config).shouldHaveRead('timeout', only()),
    'timeout: for a write': () => (then(config).should(timeout(1)).timeout = 5),
    'a mock that is not in the order': () => then(users).should(inOrder(mailer)),
    'a mock that records nothing': () => then(mock({ name: 'log', stubOnly: true })).should(),
    'a call that printers make': () => then(users).should().toString(),
    'never: a call has more arguments': () => (
      mailer.send('ada', 'Welcome'),
      then(mailer).should(never()).send(any())
    ),
    'never: the predicate threw': () => (users.save(ada), then(users).should(never()).save(broken())),
    'a method of a function': () => then(mockFn('load')).should().all(),
    'a method of a spied function': () => then(spy(Clock)).should().now(),
    'a misspelt method of a spy': () => then(spy(new Cart())).should().totl(),
    'an absent method of a spy': () => then(spy(new Cart())).should().weigh(),
    'a call of a data field': () => then(spy(new Cart())).should().owner(),
    'a call of an accessor': () => then(spy(new Player())).should().volume(),
    'a read of a method': () => then(spy(new Player())).shouldHaveRead('play'),
    'a write to a getter': () => (then(spy(new Cart())).should().size = 1),
    'a method that was left real': () => {
      const cart = new Cart();
      mockMethod(cart, 'total');
      then(cart).should().receipt();
    },
    'a method that cannot be replaced': () => then(mockStatic(fixed(), 'mail')).should().send(),
    'mockMethod: one that cannot be replaced': () => mockMethod(fixed(), 'send'),
    'a smart null that is read': () => smartNull().name,
    'a smart null that is made a number': () => +smartNull(),
    'a constructor that throws': () =>
      mock(
        class Report {
          constructor() {
            throw new RangeError('no year');
          }
        },
        { useConstructor: [] },
      ),
    'spy: a mock': () => spy(users),
    'spy: a method of a mock': () => spy(users.find),
    'spy: again, with options': () => spy(spy(new Cart()), { strictness: 'lenient' }),
    'spy: a namespace': () => spy(namespace),
    'spy: the environment': () => spy(process.env),
    'spy: an object that keeps nothing': () => spy(forgetful()),
    'spy: every array': () => spy(Array.prototype),
    'mockStatic: a spy': () => mockStatic(spy(new Cart())),
    'mockStatic: a frozen object': () => mockStatic(Object.freeze({ now() {} })),
    'mockStatic: a namespace': () => mockStatic(namespace),
    'mockStatic: an object that keeps nothing': () => mockStatic(forgetful()),
    'mockMethod: again, with options': () => (
      mockMethod(Clock, 'now'),
      mockMethod(Clock, 'now', { stubOnly: true })
    ),
    'mockMethod: a frozen object': () => mockMethod(Object.freeze({ now() {} }), 'now'),
    'mockMethod: a namespace': () => mockMethod(namespace, 'greet'),
    'mockMethod: every Map': () => mockMethod(globalThis, 'Map'),
    'mockMethod: an object that keeps nothing': () => mockMethod(forgetful(), 'ring'),
    'mockValue: a frozen object': () => mockValue(Object.freeze({ port: 80 }), 'port', 81),
    'mockValue: a namespace': () => mockValue(namespace, 'ada', bob),
    'mockValue: every array': () => mockValue(Array.prototype, 'last', 1),
    'mockValue: a method of the environment': () => mockValue(process.env, 'toString', 'text'),
    'mockConstruction: again': () => {
      const shop = { Cart };
      mockConstruction(shop, 'Cart');
      mockConstruction(shop, 'Cart');
    },
    'mockConstruction: a function mock': () => mockConstruction({ Cart: mockFn('Cart') }, 'Cart'),
    'mockConstruction: a frozen object': () => mockConstruction(Object.freeze({ Cart }), 'Cart'),
    'mockConstruction: a namespace': () => mockConstruction(namespace, 'Cart'),
    'mockConstruction: every Map': () => mockConstruction(globalThis, 'Map'),
    'mockConstruction: an object that keeps nothing': () =>
      mockConstruction(new Proxy({ Cart }, { defineProperty: () => true }), 'Cart'),
    'a session that is left open': () => void startSession(),
  });

  it('setStrictness: with no session', () =>
    expect(failureOf(() => setStrictness('lenient')).message.split('\n')).to.deep.equal([
      'setStrictness applies to the running test, and no session is open.',
      '',
      "Install your runner's hook, such as givenly/mocha, and call it in a test or a beforeEach:",
      "  beforeEach(() => setStrictness('lenient'));",
      '',
      'For the whole process:',
      "  configure({ strictness: 'lenient' });",
    ]));
});
