import { expect, use } from 'chai';
import fc from 'fast-check';
import {
  any,
  anyArgs,
  anyNumber,
  anyString,
  atLeastOnce,
  atMost,
  eq,
  inOrder,
  lenient,
  lt,
  mock,
  never,
  not,
  objectContaining,
  then,
  times,
  verificationMode,
  verify,
} from 'givenly';
import givenlyChai from 'givenly/chai';
import { expectMisuse } from '../support/failures.js';

use(givenlyChai);

const noCalls = verificationMode('no calls', (calls) => calls.length === 0);

/** Every spelling of a check that passes on finding nothing. */
const CHECKS = {
  never: (log, args) =>
    then(log)
      .should(never())
      .error(...args),
  'classic never': (log, args) => verify(log, never()).error(...args),
  'never, in order': (log, args) =>
    then(log)
      .should(inOrder(log), never())
      .error(...args),
  'never, on the function': (log, args) => then(log.error).should(never())(...args),
  atMost: (log, args) =>
    then(log)
      .should(atMost(0))
      .error(...args),
  'times of a matcher': (log, args) =>
    then(log)
      .should(times(lt(1)))
      .error(...args),
  'a mode of your own': (log, args) =>
    then(log)
      .should(noCalls)
      .error(...args),
  'not.received': (log, args) => expect(log).not.to.have.received('error', ...args),
  'not.calledWith': (log, args) => expect(log.error).not.to.have.been.calledWith(...args),
  'not.calledWithExactly': (log, args) => expect(log.error).not.to.have.been.calledWithExactly(...args),
  'calledWithExactly, as the stock plugin asks': (log, args) =>
    expect(log.error.calledWithExactly(...args)).to.be.false,
};

function passes(check) {
  try {
    check();
    return true;
  } catch (error) {
    expect(error.name, error.stack).to.match(/^(Verification|Misuse|Assertion)Error$/);
    return false;
  }
}

describe('a check that passes on finding nothing had a reason', () => {
  const value = fc.constantFrom(1, 'tea', undefined, { id: 1 }, new Error('down'));
  const matcher = fc.constantFrom(
    any(),
    any(Error),
    anyString(),
    anyNumber(),
    not(1),
    eq('tea'),
    objectContaining({ id: 1 }),
  );
  const histories = fc.array(fc.array(value, { maxLength: 3 }), { maxLength: 3 });

  for (const [title, check] of Object.entries(CHECKS)) {
    it(`${title}: with a matcher last, it passes just where anyArgs() after that finds nothing`, () => {
      const property = fc.property(
        histories,
        fc.array(fc.oneof(fc.constantFrom(1, 'tea'), matcher), { maxLength: 1 }),
        matcher,
        (history, first, last) => {
          const log = mock('log');
          for (const call of history) log.error(...call);
          const isFound = passes(() =>
            then(log)
              .should(atLeastOnce())
              .error(...first, last, anyArgs()),
          );
          expect(passes(() => check(log, [...first, last]))).to.equal(!isFound);
        },
      );
      fc.assert(property, { seed: 18, numRuns: 60 });
    });
  }

  it('shows both ways to say what is meant, and each works', () => {
    const log = mock('log');
    log.error(new Error('down'), 'charge failed');
    const { message } = expectMisuse(() => CHECKS.never(log, [any(Error)]), 'INCONCLUSIVE');
    expect(message).to.match(/, anyArgs\(\)\)[^]*, undefined\)/);
    expect(() => CHECKS.never(log, [any(Error), anyArgs()])).to.throw('wanted no matching call');
    CHECKS.never(log, [any(Error), undefined]);
    CHECKS.never(log, [new Error('down')]);
  });
});

describe('a slip for a member of the mocked class', () => {
  abstract class Mailer {
    flushAll = () => {};
    abstract setHost(): void;
    getHost() {}
    flushAl() {}
    sendEmail() {}
    get timeout() {
      return 5;
    }
  }

  for (const slip of ['sendMail', 'sendEmial', 'sendemail', 'sendEmails', 'sendEmaul']) {
    it(`is refused: ${slip}`, () => {
      const mailer = mock(Mailer);
      for (const check of [
        () => then(mailer).should(never())[slip](),
        () => then(mailer).should(atMost(1))[slip](anyArgs()),
        () => then(mailer[slip]).should(never())(),
        () => then(mailer[slip]).shouldHaveNoInteractions(),
        () => expect(mailer).not.to.have.received(slip),
        () => expect(mailer[slip]).not.to.have.been.called,
      ])
        expectMisuse(check, 'INCONCLUSIVE', "Did you mean 'sendEmail'?");
    });
  }

  it('is refused for a getter too', () =>
    expectMisuse(() => then(mock(Mailer)).shouldHaveRead('timeot', never()), 'INCONCLUSIVE', "'timeout'"));

  it('is not a field, an abstract method, a name that was stubbed, or a name on an interface', () => {
    const mailer = mock(Mailer); // eslint-disable-line givenly/no-unused-mock
    lenient().willDoNothing().given(mailer).sendEmails(anyArgs());
    for (const name of ['flushAll', 'setHost', 'sendEmails', 'close']) then(mailer).should(never())[name]();
    const users = mock();
    users.find();
    then(users).should(never()).finds();
  });
});
