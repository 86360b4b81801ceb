import { expect, use } from 'chai';
import {
  any,
  assertArg,
  captor,
  inOrder,
  mock,
  mockFn,
  never,
  RETURNS_SELF,
  then,
  timeout,
  times,
  verify,
  verifyAll,
  verifyNoInteractions,
  withSession,
} from 'givenly';
import givenlyChai from 'givenly/chai';
import { expectFailure, expectMisuse, failureOf, pause, rejectionOf } from '../support/failures.js';
import { range } from '../support/stories.js';

use(givenlyChai);

describe('verifyAll', () => {
  let mailer;
  beforeEach(() => {
    mailer = mock('mailer');
    mailer.send('ada');
  });

  it('passes if each verification does, and marks their calls', () => {
    expect(verifyAll(() => then(mailer).should().send('ada'))).to.equal(undefined);
    then(mailer).shouldHaveNoMoreInteractions();
  });

  it('lists each failure with its line, in every spelling', () => {
    const { message } = expectFailure(
      () =>
        verifyAll(() => {
          then(mailer).should().send('bob');
          verify(mailer, never()).send(any());
          verifyNoInteractions(mailer);
          then(mailer).shouldHaveNoMoreInteractions();
          inOrder(mailer).verifyNoMoreInteractions();
          then(mailer).shouldHaveRead('host');
          then(mailer).should().send('ada');
          expect(mailer.close).to.have.been.called;
          then(mock({ defaultAnswer: RETURNS_SELF }))
            .should()
            .status(200)
            .json({});
          then(mockFn()).should(times(2));
        }),
      'SEVERAL_FAILURES',
      '9 verifications failed.',
    );
    expect(
      new Set(
        message.match(/^\d\. specs\/verification\/verify-all\.spec\.ts:\d+/gm).map((line) => line.slice(2)),
      ).size,
    ).to.equal(9);
    expect(message).to.include("got 'ada', wanted 'bob'");
  });

  it('throws a single failure as it is, and collects nothing afterwards', () => {
    expect(
      expectFailure(() => verifyAll(() => then(mailer).should().send('bob')), 'ARGUMENTS_DIFFER').expected,
    ).to.deep.equal(['bob']);
    expectFailure(() => then(mailer).should().close(), 'WANTED_BUT_NOT_INVOKED');
  });

  it('lets any other error end the body, and loses no failure to it', () => {
    const [error, sent] = [new Error('own'), captor()];
    expect(
      failureOf(() =>
        verifyAll(() => {
          throw error;
        }),
      ),
    ).to.equal(error);
    const both = expectFailure(
      () => verifyAll(() => [then(mailer).should().close(sent.capture()), sent.value]),
      'SEVERAL_FAILURES',
      'The rest of the body did not run',
    );
    expect(both.cause.code).to.equal('NOTHING_CAPTURED');
    expectMisuse(() => verifyAll(), 'BAD_ARGUMENT');
  });

  it('leaves a verification inside a matcher to that matcher', () => {
    const [queue, isClosed] = [mock('queue'), assertArg((it) => then(it).should().close())];
    queue.add(mailer);
    expectFailure(() => verifyAll(() => then(queue).should().add(isClosed)), 'ARGUMENTS_DIFFER');
  });

  it('takes an async body, and keeps concurrent tests apart', async () => {
    const check = (to) =>
      withSession(() =>
        verifyAll(async () => {
          await pause();
          then(mailer).should().send(to);
          await then(mailer).should(timeout(1)).send(to);
        }),
      );
    const [error] = await Promise.all([rejectionOf(check('bob')), check('ada')]);
    expect(error.message).to.match(/^2 verifications failed[^]*within 1 ms/);
  });

  it('is a misuse if it is not awaited', async () => {
    const forgetful = () => void verifyAll(async () => then(mailer).should().close()); // eslint-disable-line givenly/await-timed-verification
    expectMisuse(() => withSession(forgetful), 'UNAWAITED_VERIFICATION');
    expect((await rejectionOf(withSession(async () => pause(forgetful())))).code).to.equal(
      'UNAWAITED_VERIFICATION',
    );
  });

  it('keeps its message short', () => {
    const { message } = failureOf(() =>
      verifyAll(() => range(100).forEach((id) => then(mailer).should().send(id))),
    );
    expect(message)
      .to.match(/^100 verifications failed[^]*74 more failures$/)
      .and.have.length.below(10_000);
  });
});
