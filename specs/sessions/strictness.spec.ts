import { expect } from 'chai';
import {
  any,
  callsBack,
  configure,
  delegatesTo,
  given,
  lenient,
  mock,
  reset,
  returnsSecondArg,
  setStrictness,
  startSession,
  StrictnessError,
  then,
  willReturn,
  withSession,
} from 'givenly';
import sinon from 'sinon';
import { expectFailure, expectFault, expectMisuse, failureOf, rejectionOf } from '../support/failures.js';
import { ada, bob, findAll, greet, greetOrApologise, type Config, type Users } from '../../docs/shop.js';
import { stubBoth } from '../support/stubbing-helper.js';

const expectStrictness = (action, code, text?) => expectFault(failureOf(action), StrictnessError, code, text);
const leaveUnused = (users = mock<Users>('users')) => void given(users.find(1)).willReturn(ada);

describe('strict stubs', () => {
  it('fail the test for a stubbing that was never used', () => {
    expectStrictness(() => withSession(leaveUnused), 'UNUSED_STUBBING', 'users.find was never called');
    expectStrictness(
      () => withSession(() => given(mock<Config>('config').timeout).willReturn(1)),
      'UNUSED_STUBBING',
      'no read reached it',
    );
    expectStrictness(
      () => withSession(() => (willReturn().given(mock<Config>()).timeout = 1)),
      'UNUSED_STUBBING',
      'never written',
    );
  });

  it('say why a matching call did not use it', () => {
    const users = mock<Users>('users');
    const shadowed = () => [leaveUnused(users), given(users.find(any())).willReturn(bob), greet(users, 1)];
    expectStrictness(
      () => withSession(shadowed),
      'UNUSED_STUBBING',
      'another stubbing answered: users.find(anything)',
    );
    expectStrictness(
      () => withSession(() => [greet(users, 1), leaveUnused(users)]),
      'UNUSED_STUBBING',
      'before it was stubbed',
    );
  });

  it('do not mind one that was reset, or made before the session', () => {
    const [earlier, users] = [mock<Users>(), mock<Users>()];
    leaveUnused(earlier);
    expect(withSession(() => (leaveUnused(users), reset(users), greet(earlier, 2)))).to.equal(
      'Hello, stranger',
    );
  });

  it('throw at once when the code under test misses a waiting stubbing', () => {
    for (const act of [(users) => greet(users, 2), (users) => findAll(users, [2])]) {
      const users = mock<Users>();
      const error = expectStrictness(
        () => withSession(() => [leaveUnused(users), act(users), expect.fail('it went on')]),
        'ARGUMENT_MISMATCH',
      );
      expect(error.message).to.include('shop.ts').and.not.include('Hint');
    }
  });

  it('let it miss a stubbing that has been used', () => {
    const users = mock<Users>();
    expect(withSession(() => [leaveUnused(users), greet(users, 1), greet(users, 2)])).to.include(
      'Hello, stranger',
    );
  });

  it('let the spec, and a file that stubs, miss one', () => {
    const users = mock<Users>();
    expect(withSession(() => [stubBoth(users), users.find(3), greet(users, 1), greet(users, 2)])).to.include(
      'Hello, Bob',
    );
  });

  it('take stubbed calls as verified, unless the stubbing is lenient', () => {
    withSession(() => {
      const users = mock<Users>();
      leaveUnused(users);
      lenient().given(users.find(2)).willReturn(bob);
      greet(users, 1);
      then(users).shouldHaveNoMoreInteractions();
      greet(users, 2);
      expectFailure(() => then(users).shouldHaveNoMoreInteractions(), 'UNWANTED_INTERACTIONS');
    });
  });

  it('give up the at-once error, but not the verdict, without call sites', () => {
    configure({ callSites: false });
    try {
      const users = mock<Users>();
      const error = expectStrictness(
        () => withSession(() => [leaveUnused(users), greet(users, 2)]),
        'UNUSED_STUBBING',
        'got 2, wanted 1',
      );
      expect(error.message).not.to.include(' at ');
    } finally {
      configure({ callSites: undefined });
    }
  });
});

describe('the nearest strictness wins', () => {
  const LEVELS = {
    configure: (level, scene) => (scene.configured = level),
    'the session': (level, scene) => (scene.session = level),
    setStrictness: (level, scene) => (scene.test = level),
    'the mock': (level, scene) => (scene.mock = level),
  };
  function isReported(scene) {
    configure({ strictness: scene.configured });
    try {
      withSession(
        () => {
          (scene.words ?? { given }).given(mock<Users>({ strictness: scene.mock }).find(1)).willReturn(ada);
          if (scene.test) setStrictness(scene.test);
        },
        { strictness: scene.session },
      );
      return false;
    } catch (error) {
      return Boolean(expectFault(error, StrictnessError, 'UNUSED_STUBBING'));
    } finally {
      configure({ strictness: undefined });
    }
  }

  Object.entries(LEVELS).forEach(([title, set], rank) => {
    it(`${title} over all that is further off`, () => {
      for (const [near, far] of [
        ['strict', 'lenient'],
        ['lenient', 'strict'],
      ]) {
        const scene = {};
        Object.values(LEVELS)
          .slice(0, rank)
          .forEach((further) => further(far, scene));
        set(near, scene);
        expect(isReported(scene)).to.equal(near === 'strict');
      }
    });
  });

  it('lenient() over the mock', () =>
    expect(isReported({ mock: 'strict', words: lenient() })).to.equal(false));

  it('outside any session all is lenient', () => {
    const users = mock<Users>({ strictness: 'strict' });
    leaveUnused(users);
    expect(greet(users, 2)).to.equal('Hello, stranger');
    expectMisuse(() => setStrictness('strict'), 'NO_SESSION', 'beforeEach');
  });

  it("'warn' prints, and passes", () => {
    const warn = sinon.stub(console, 'warn');
    const users = mock<Users>();
    try {
      withSession(() => [leaveUnused(users), greet(users, 2)], { strictness: 'warn' });
    } finally {
      warn.restore();
    }
    expect(warn.args).to.have.length(1);
    expect(warn.args[0][0]).to.include('[givenly] 1 stubbing was never used').and.include('got 2, wanted 1');
  });

  it('refuses a level that does not exist', () => {
    expectMisuse(() => setStrictness('loose'), 'BAD_ARGUMENT', "setStrictness('lenient')");
    expectMisuse(() => startSession({ strict: true }), 'UNKNOWN_OPTION', 'strictness');
    expectMisuse(() => withSession({ strictness: 'warn' }), 'BAD_ARGUMENT', 'a function');
  });
});

describe('a test that fails by itself', () => {
  const failing = (error) => {
    const users = mock<Users>('users');
    leaveUnused(users);
    users.find(2);
    then(users).should(); // eslint-disable-line givenly/finish-verification
    throw error;
  };

  it('keeps its own error, with the mismatch as a hint in the message and the stack', async () => {
    const own = new RangeError('no name');
    expect(await rejectionOf(withSession(async () => failing(own)))).to.equal(own);
    expect(own.message)
      .to.match(/^no name\n\nHint from givenly/)
      .and.include('got 2, wanted 1');
    expect(own.stack).to.include(own.message);
  });

  it('gets no hint about a stubbing that no call came near', () => {
    const session = startSession();
    const own = new Error('broken');
    leaveUnused();
    session.finish(own);
    expect(own.message).to.equal('broken');
  });

  it('may throw anything', () => {
    for (const own of ['text', Object.freeze(new Error('frozen')), { message: 'bare' }, new Error()]) {
      expect(failureOf(() => withSession(() => failing(own)))).to.equal(own);
    }
  });

  it('or fails all the same if it swallowed a mismatch', () => {
    const users = mock<Users>();
    expectStrictness(
      () => withSession(() => [leaveUnused(users), greetOrApologise(users, 2), greet(users, 1)]),
      'ARGUMENT_MISMATCH',
    );
  });
});

describe('an answer that does not fit its call', () => {
  const STUBBINGS = {
    'no function': (stubbing) => stubbing.willAnswer(callsBack(null)),
    'too few arguments': (stubbing) => stubbing.willAnswer(returnsSecondArg()),
    'no counterpart': (stubbing) => stubbing.willAnswer(delegatesTo({})),
  };
  for (const [lack, stub] of Object.entries(STUBBINGS)) {
    it(`fails the test although the code swallows the misuse: ${lack}`, () => {
      const users = mock<Users>('users');
      const test = () => [stub(given(users.find(1))), greetOrApologise(users, 1)];
      expectMisuse(() => withSession(test), 'BAD_ARGUMENT', lack);
    });
  }

  it('can be asserted on by the test itself', () =>
    withSession(() => {
      const users = mock<Users>('users');
      given(users.find(1)).willAnswer(callsBack(null));
      expectMisuse(() => users.find(1), 'BAD_ARGUMENT');
    }));
});
