import {
  afterDelay,
  atLeast,
  atMost,
  given,
  gt,
  inOrder,
  mock,
  mockFn,
  only,
  then,
  THROWS_ON_UNSTUBBED,
  times,
  willDoNothing,
  willReturn,
} from 'givenly';
import { ada, bob, config, greet, greetOrApologise, mailer, users } from '../../docs/shop.js';
import { catalogue } from '../support/catalogue.js';
import { range } from '../support/stories.js';

const find = (...ids) => ids.forEach((id) => users.find(id));
const stub = (...ids) => ids.forEach((id) => given(users.find(id)).willReturn(ada));

describe('the whole message about calls', () =>
  catalogue(import.meta.url, {
    'too few, beside a miss': () => (find(1, 2), then(users).should(atLeast(2)).find(1)),
    'too many, all matching': () => (find(1, 1), then(users).should(atMost(1)).find(1)),
    'too many, beside a miss': () => (find(1, 2, 1), then(users).should().find(1)),
    'at most none': () => (find(1), then(users).should(atMost(0)).find(1)),
    'not the only one': () => (find(1, 2), users.save(ada), then(users).should(only()).find(1)),
    'the only one, twice': () => (find(1, 1), then(users).should(only()).find(1)),
    'a write, beside a call': () => (
      config.timeout(),
      (config.timeout = 1),
      (then(config).should().timeout = 2)
    ),
    'a call with new': () => {
      const Client = mockFn('Client');
      new Client('a');
      then(Client).should()('b');
    },
    'the call too many, among many': () => (
      find(...range(12, 10), ...Array(7).fill(1)),
      then(users).should(times(6)).find(1)
    ),
    'the other call, among many': () => {
      range(12).forEach(() => find(1));
      users.save(ada);
      then(users).should(only()).find(1);
    },
    'the other call, among few that match': () => {
      find(1);
      range(11).forEach(() => users.load(0));
      then(users).should(only()).find(1);
    },
    'misses among other calls': () => {
      range(11).forEach(() => users.load(0));
      find(...range(6, 2));
      users.load(0);
      then(users).should().find(1);
    },
    'the nearest of several': () => {
      users.search('Bob', 2);
      users.search({ name: 'Bob', town: 'Oslo' }, 1);
      users.search({ name: 'Bob', town: 'Oslo' }, 1);
      then(users).should().search({ name: 'Ada', town: 'Bath' }, 1);
    },
    'more reasons than fit under another call': () => {
      const long = (text) => ({ a: text.repeat(60), b: text.repeat(60), c: text.repeat(60), d: 1 });
      [
        users.save({ ...long('x'), d: 2, a: 'y'.repeat(60), b: 'y'.repeat(60), c: 'y'.repeat(60) }),
        users.save(long('x')),
      ];
      then(users).should().save(long('y'));
    },
    'more arguments than are shown': () => (users.find(...range(22)), then(users).shouldHaveNoInteractions()),
    'as many arguments as are shown': () => (
      users.find(...range(20)),
      then(users).shouldHaveNoInteractions()
    ),
    'in order, too early': () => {
      find(...range(11, 10), 1, 1, 1, 2, 3);
      const order = inOrder(users, mailer);
      then(users).should(order).find(2);
      then(users).should(order).find(1);
    },
    'in order, as the first step': () => (find(2), then(users).should(inOrder(users)).find(1)),
    'in order, more to come': () => {
      find(1, 2);
      const order = inOrder(users);
      order.verify(users).find(1);
      order.verifyNoMoreInteractions();
    },
    'unverified, among many': () => {
      find(...Array(11).fill(1), 2);
      then(users).should(times(11)).find(1);
      then(users).shouldHaveNoMoreInteractions();
    },
    'too few reads': () =>
      then(config).shouldHaveRead('timeout', times(1).description('it is read at the start')),
    'too many reads': () => (config.timeout, config.timeout, then(config).shouldHaveRead('timeout')),
    'after a delay': () => (find(1), then(users).should(afterDelay(1).never()).find(1)),
    'an unused stubbing with no call': () => stub(1),
    'unused stubbings of a read and a write': () => {
      given(config.timeout).willReturn(1);
      willDoNothing().given(config).region = 'no';
    },
    'more unused stubbings than are shown': () => stub(...range(7)),
    'as many unused stubbings as are shown': () => stub(...range(5)),
    'two unused stubbings with near misses': () => (stub(1, 2), find(3)),
    'one with a near miss, and one with no call': () => (
      stub(1),
      find(3),
      given(users.load(1)).willResolve(ada)
    ),
    'a stubbing that came after its call': () => (find(1), mailer.close(), stub(1)),
    'a stubbing that another hides': () => {
      stub(1);
      given(users.find(gt(0))).willReturn(bob);
      find(1);
    },
    'a mismatch among many stubbings': () => (stub(...range(6, 10), { id: 1 }), greet(users, { id: 2 })),
    'a swallowed mismatch': () => (stub(1), greetOrApologise(users, 2), find(1)),
    'a swallowed mismatch, and a failure of its own': () => {
      stub(1);
      greetOrApologise(users, 2);
      find(1);
      throw new Error('no greeting');
    },
    'a failure of its own, with three misses': () => {
      stub(1, 2, 3);
      find(4);
      throw new Error('no user');
    },
    'an unstubbed call that throws': () =>
      mock({ name: 'users', defaultAnswer: THROWS_ON_UNSTUBBED }).find(1),
    'an unstubbed call that throws, beside a stubbing': () => {
      const strictly = mock({ name: 'users', defaultAnswer: THROWS_ON_UNSTUBBED });
      willReturn(ada).given(strictly).find(1);
      strictly.find(2);
    },
    'sets that are too deep': () => {
      const deep = () => range(202).reduce((inner) => new Set([inner]), {});
      find(deep());
      then(users).should().find(deep());
    },
  }));
