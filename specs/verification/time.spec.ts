import { expect } from 'chai';
import {
  afterDelay,
  any,
  argThat,
  captor,
  given,
  inOrder,
  MisuseError,
  mock,
  mockFn,
  then,
  timeout,
  VerificationError,
  verify,
  withSession,
} from 'givenly';
import sinon from 'sinon';
import { expectFault, pause, rejectionOf, unhandledRejectionsOf } from '../support/failures.js';
import type { Config, Mailer } from '../../docs/shop.js';

const AN_HOUR = 3_600_000;
const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
const expectLateFailure = async (promise, code, text?) =>
  expectFault(await rejectionOf(promise), VerificationError, code, text);

describe('timeout', () => {
  let mailer;
  beforeEach(() => void (mailer = mock<Mailer>('mailer')));

  it('wakes on the call, captures, and leaves no timer', async () => {
    await pause();
    const before = timers();
    const to = captor();
    const check = then(mailer).should(timeout(AN_HOUR).atLeast(2)).send(to.capture());
    expect(timers()).to.equal(before + 1);
    mailer.send('ada');
    await null;
    mailer.send('bob');
    await check;
    expect(timers()).to.equal(before);
    expect(to.values).to.deep.equal(['ada', 'bob']);
    then(mailer).shouldHaveNoMoreInteractions();
  });

  it('does not poll', async () => {
    let tests = 0;
    mailer.send('bob');
    const check = verify(mailer, timeout(AN_HOUR)).send(argThat((to) => ++tests && to === 'ada'));
    await pause(30);
    expect(tests).to.equal(1);
    mailer.send('ada');
    await check;
  });

  it('fails when the time is up', () =>
    expectLateFailure(
      then(mailer).should(timeout(5).description('no welcome')).send('ada'),
      'WANTED_BUT_NOT_INVOKED',
      'no welcome',
    ));

  it('fails at once when no later call could help', async () => {
    const check = then(mailer).should(timeout(AN_HOUR).times(1)).send('ada');
    mailer.send('ada');
    mailer.send('ada');
    await expectLateFailure(check, 'TOO_MANY_CALLS');
    await expectLateFailure(then(mailer).should(timeout(AN_HOUR).only()).close(), 'WANTED_BUT_NOT_INVOKED');
  });

  it('is not satisfied by a rehearsal', async () => {
    const check = then(mailer).should(timeout(10)).send('ada');
    given(mailer.send('ada')).willDoNothing();
    await expectLateFailure(check, 'WANTED_BUT_NOT_INVOKED');
  });

  it('works in order, on reads, and on a function with no arguments named', async () => {
    const [config, onEnd, order] = [mock<Config>(), mockFn(), inOrder(mailer)];
    setTimeout(() => [mailer.send('ada'), mailer.close(), onEnd('ok')]);
    setTimeout(() => config.timeout, 5);
    await then(mailer).should(order, timeout(AN_HOUR).calls(1)).close();
    await then(onEnd).should(timeout(AN_HOUR).atLeastOnce());
    await then(config).shouldHaveRead('timeout', timeout(AN_HOUR));
    await expectLateFailure(order.verify(mailer, timeout(5)).send('ada'), 'OUT_OF_ORDER');
    await expectLateFailure(then(mockFn()).should(timeout(5)), 'WANTED_BUT_NOT_INVOKED');
  });

  it('is a misuse if it is still waiting at the end of the test', async () => {
    await pause();
    const before = timers();
    const error = await rejectionOf(
      withSession(async () => void then(mailer).should(timeout(AN_HOUR)).send(any())), // eslint-disable-line givenly/await-timed-verification
    );
    expectFault(error, MisuseError, 'UNAWAITED_VERIFICATION', 'await then(mailer)');
    expect(timers()).to.equal(before);
  });

  it('is a misuse, and no unhandled rejection, if it failed unawaited', async () => {
    const unhandled = await unhandledRejectionsOf(async () => {
      const error = await rejectionOf(
        withSession(() => (then(mailer).should(timeout(1)).send(any()), pause(30))), // eslint-disable-line givenly/await-timed-verification
      );
      expect(expectFault(error, MisuseError, 'UNAWAITED_VERIFICATION', 'failed, but').cause).to.be.instanceOf(
        VerificationError,
      );
    });
    expect(unhandled).to.deep.equal([]);
  });
});

describe('afterDelay', () => {
  let mailer, clock;
  beforeEach(() => {
    mailer = mock<Mailer>('mailer');
    clock = sinon.useFakeTimers();
  });
  afterEach(() => clock.restore());

  it('waits out the whole time on the fake clock', async () => {
    let passed = false;
    const check = then(mailer)
      .should(afterDelay(AN_HOUR).atMostOnce())
      .send('ada')
      .then(() => (passed = true));
    mailer.send('ada');
    await clock.tickAsync(AN_HOUR - 1);
    expect(passed).to.equal(false);
    await clock.tickAsync(1);
    await check;
    expect(clock.countTimers()).to.equal(0);
  });

  it('fails on a call that comes late', async () => {
    const check = then(mailer).should(afterDelay(AN_HOUR).never()).send(any());
    setTimeout(() => mailer.send('ada'), AN_HOUR - 1);
    await clock.tickAsync(AN_HOUR);
    await expectLateFailure(check, 'NEVER_WANTED', 'after 3600000 ms');
  });

  it('ends by the real clock if the fake one never ticks', async () => {
    await then(mailer).should(afterDelay(5).atMost(1)).send(any());
    await expectLateFailure(then(mailer).should(timeout(5)).send(any()), 'WANTED_BUT_NOT_INVOKED');
    expect(clock.countTimers()).to.equal(0);
  });
});
