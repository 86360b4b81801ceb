import assert from 'node:assert';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { expect } from 'chai';
import {
  any,
  anyArgs,
  anyObject,
  given,
  lenient,
  MisuseError,
  mock,
  mockFn,
  mockingDetails,
  mockMethod,
  objectContaining,
  restore,
  RETURNS_DEEP_STUBS,
  setStrictness,
  spy,
  startSession,
  StrictnessError,
  then,
  THROWS_ON_UNSTUBBED,
  times,
  VerificationError,
  willDoNothing,
  willReturn,
  withSession,
} from 'givenly';
import { ada, bob, config, greet, greetOrApologise, mailer, users } from '../../docs/shop.js';
import { expectFault, expectMisuse, failureOf } from '../support/failures.js';

const unusedIn = (story) =>
  expectFault(
    failureOf(() => withSession(story)),
    StrictnessError,
    'UNUSED_STUBBING',
  );

/** Code that runs as if it were in that file. */
const inFile = (filename, code) => runInThisContext(code, { filename });
const placeOfCallIn = (filename) => {
  const load = mockFn();
  inFile(filename, '(load) => load()')(load);
  return / at (.*):1:\d+$/.exec(mockingDetails(load).printInvocations())[1];
};

describe('the place of a call', () => {
  it('is relative to the working directory, with forward slashes and no query', () =>
    expect(
      [
        `${process.cwd()}/src/shop.js`,
        `${pathToFileURL('src/caf%.js')}?v=1`,
        'file:///C:/shop/till.js',
        'C:\\shop\\till.js',
        '/srv/C:/till.js',
      ].map(placeOfCallIn),
    ).to.deep.equal(['src/shop.js', 'src/caf%.js', 'C:/shop/till.js', 'C:/shop/till.js', '/srv/C:/till.js']));

  it("goes through the process's own stack formatter, and does without one that fails", () => {
    const { prepareStackTrace } = Error;
    try {
      Error.prepareStackTrace = () => 'Error at /title.js:1:1\n    at /mapped/shop.ts:1:2';
      expect(placeOfCallIn('/built/shop.js')).to.equal('/mapped/shop.ts');
      Error.prepareStackTrace = () => assert.fail();
      expect(placeOfCallIn('/built/shop.js')).to.equal('/built/shop.js');
    } finally {
      Error.prepareStackTrace = prepareStackTrace;
    }
  });
});

describe('a miss', () => {
  const find = (filename) => inFile(filename, '(users, id) => users.find(id)');
  const stubbingIn = (filename, method) =>
    inFile(filename, `(willReturn, users) => willReturn(1).given(users).${method}(1)`)(willReturn, users);

  it("is not the code under test's if it comes from a file that has stubbed, or from Node", () =>
    withSession(() => {
      given(users.find(1)).willReturn(ada);
      stubbingIn('/specs/helper.js?v=1', 'load');
      expect([find('/specs/helper.js?v=22')(users, 2), find('node:events')(users, 2)]).to.deep.equal([
        undefined,
        undefined,
      ]);
      [users.find(1), users.load(1)];
    }));

  it('nor if that file stubbed the method before the session', () => {
    const people = mock();
    inFile('/specs/helper.js', '(willReturn, users) => willReturn(1).given(users).find(3)')(
      willReturn,
      people,
    );
    withSession(() => {
      given(people.find(1)).willReturn(ada);
      expect([find('/specs/helper.js')(people, 2), people.find(1)]).to.deep.equal([undefined, ada]);
    });
  });

  it('throws while any stubbing of the method still waits', () => {
    const story = () => {
      given(users.find(1)).willReturn(ada);
      given(users.find(2)).willReturn(bob);
      [greet(users, 1), greet(users, 3)];
    };
    expectFault(
      failureOf(() => withSession(story)),
      StrictnessError,
      'ARGUMENT_MISMATCH',
      'users.find(2)',
    );
  });

  it('is no write, and no call that a printer makes', () =>
    withSession(() => {
      const money = mock();
      given(money.toString('hex')).willReturn('ff');
      given(money.round(1)).willReturn(1);
      expect(inFile('/src/till.js', '(money) => money.toString()')(money)).to.equal('[Mock mock]');
      const { round } = money;
      inFile('/src/till.js', '(money) => void (money.round = 2)')(money);
      [money.toString('hex'), round(1)];
    }));

  it("is forgiven if a spy's real code made it inside given", () => {
    const rehearse = () => {
      given(users.find(1)).willReturn(ada);
      const greeter = spy({ greet: (id) => greetOrApologise(users, id) });
      given(greeter.greet(2)).willReturn('Hi'); // eslint-disable-line givenly/no-real-call-in-given
      [greeter.greet(2), users.find(1)];
    };
    withSession(rehearse);
    expect(failureOf(() => withSession(() => (rehearse(), assert.fail('own')))).message).to.equal('own');
  });
});

describe('a stubbing is not overridden by', () => {
  it('one of another mock, or of a write', () => {
    unusedIn(() => {
      const other = mock();
      given(users.find(1)).willReturn(ada);
      given(other.find(1)).willReturn(bob);
      other.find(1);
    });
    unusedIn(() => {
      given(config.timeout).willReturn(1);
      willDoNothing().given(config).timeout = undefined;
      config.timeout = undefined;
    });
  });

  it('a link to a deeper one, or one at another depth', () => {
    unusedIn(() => {
      const db = mock({ defaultAnswer: RETURNS_DEEP_STUBS }); // eslint-disable-line givenly/no-unused-mock
      willReturn(1).given(db).table('orders');
      lenient().willReturn(3).given(db).table('orders').count();
    });
    unusedIn(() => {
      const db = mock({ defaultAnswer: RETURNS_DEEP_STUBS }); // eslint-disable-line givenly/no-unused-mock
      willReturn(1).given(db).count();
      lenient().willReturn(3).given(db).table('orders').count();
    });
  });

  it('a matcher that its own matcher happens to accept', () =>
    unusedIn(() => {
      given(users.search(anyObject(), 1)).willReturn([]);
      lenient()
        .given(users.search(objectContaining({}), 1))
        .willReturn([ada]);
    }));

  it('a matcher in a place before its anyArgs', () =>
    unusedIn(() => {
      given(users.search(anyObject(), anyArgs())).willReturn([]);
      lenient()
        .given(users.search(objectContaining({}), 1))
        .willReturn([ada]);
    }));
});

describe('a session', () => {
  it('warns of nothing where all was used, and hints at a miss that it only warns of', () => {
    const warn = mockMethod(console, 'warn');
    try {
      withSession(() => (given(users.find(1)).willReturn(ada), users.find(1)), { strictness: 'warn' });
      const story = () => (given(users.find(1)).willReturn(ada), users.find(2), assert.fail('own'));
      expect(failureOf(() => withSession(story, { strictness: 'warn' })).message).to.include(
        'Hint from givenly',
      );
      then(warn).shouldHaveNoInteractions();
    } finally {
      restore(warn);
    }
  });

  it('takes no write for the nearest call', () =>
    expect(unusedIn(() => (given(users.find(1)).willReturn(ada), (users.find = 2))).message).to.include(
      'was never called',
    ));

  const finishedWith = (error) => {
    const session = startSession();
    given(users.find(1)).willReturn(ada);
    greetOrApologise(users, 2);
    session.finish(error);
    return error;
  };

  it('puts its hint after the message in the stack, or else before the frames', () => {
    const HINT = /\n\nHint from givenly[^]*wanted 1/;
    const stacks = [
      { message: 'own', stack: 'Error: own\ndiff\n    at spec.js:1:1' },
      { message: 'reworded', stack: 'Error: own\ndiff\n    at spec.js:1:1' },
      { message: '', stack: 'Error\n    at spec.js:1:1' },
      { message: 'reworded', stack: 'Error: own' },
    ].map((error) => finishedWith(error).stack.replace(HINT, '<hint>'));
    expect(stacks).to.deep.equal([
      'Error: own<hint>\ndiff\n    at spec.js:1:1',
      'Error: own\ndiff<hint>\n    at spec.js:1:1',
      'Error<hint>\n    at spec.js:1:1',
      'Error: own<hint>',
    ]);
  });

  it('leaves an error with no text as it is, and takes null for none', () => {
    expect(finishedWith({ message: 404 })).to.deep.equal({ message: 404 });
    expect(
      failureOf(() =>
        withSession(() => {
          throw null;
        }),
      ),
    ).to.equal(null);
    expectFault(
      failureOf(() => finishedWith(null)),
      StrictnessError,
      'ARGUMENT_MISMATCH',
    );
  });

  it('can be finished twice, which leaves the one around it alone', () =>
    withSession(() => {
      const inner = startSession();
      inner.finish();
      inner.finish();
      expect(() => setStrictness('lenient')).not.to.throw();
    }));

  it('that is started by hand is the parent of withSession, and takes what runs in its own parent', () => {
    const outer = startSession({ strictness: 'lenient' });
    try {
      given(users.find(1)).willReturn(ada);
      withSession(() => {
        const [first, second] = [startSession(), startSession()];
        expect(users.find(1)).to.equal(ada);
        second.finish();
        then(users).shouldHaveNoInteractions();
        first.finish();
      });
    } finally {
      outer.finish();
    }
  });

  it('leaves a given with no answer yet to the end, whatever is verified meanwhile', () =>
    withSession(() => {
      const stubbing = given(users.find(1));
      then(mailer).shouldHaveNoInteractions();
      stubbing.willReturn(ada);
      expect(users.find(1)).to.equal(ada);
    }));

  it('excuses the matcher of the call inside given, and no other', () => {
    const story = () => (users.save(any()), lenient().given(users.find(1)).willReturn(ada));
    expectMisuse(() => withSession(story), 'MISPLACED_MATCHER');
  });
});

describe('an error', () => {
  it('is of its own class alone, and can be renamed', () => {
    const errors = [
      () => then(mock()).should().ring(),
      () => mockFn({ defaultAnswer: THROWS_ON_UNSTUBBED })(),
      () => times(-1),
    ].map(failureOf);
    const classes = [VerificationError, StrictnessError, MisuseError];
    expect(errors.map((error) => classes.filter((type) => error instanceof type))).to.deep.equal(
      classes.map((type) => [type]),
    );
    expect(Object.getOwnPropertyDescriptor(errors[0], 'name')).to.include({
      writable: true,
      configurable: true,
    });
  });

  it('calls a spy a spy', () => expectMisuse(() => times(spy(greet)), 'BAD_ARGUMENT', '[Spy greet]'));
});

describe('a snapshot', () => {
  it('keeps a mock and a subclass of Array as they are, and copies the rest whole', () => {
    class Lines extends Array {}
    const take = mockFn({ snapshotArguments: true });
    const kept = [mock(), new Lines()];
    take(...kept, [], new URL('https://shop.example'), Uint8Array.of(1));
    const [first, second, ...copies] = take.firstCall.args;
    expect([first === kept[0], second === kept[1]]).to.deep.equal([true, true]);
    expect(copies.map(String)).to.deep.equal(['', 'https://shop.example/', '1']);
  });
});
