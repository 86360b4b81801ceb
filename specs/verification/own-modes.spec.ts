import { expect } from 'chai';
import {
  afterDelay,
  any,
  anyArgs,
  between,
  given,
  gt,
  inOrder,
  lt,
  mock,
  oneOf,
  then,
  timeout,
  times,
  verificationMode,
  verify,
  withSession,
} from 'givenly';
import { expectFailure, expectMisuse, pinned, rejectionOf } from '../support/failures.js';

describe('a matcher as the count of times', () => {
  let mailer;
  beforeEach(() => {
    mailer = mock('mailer');
    ['ada', 'bob', 'ada'].forEach((to) => mailer.send(to));
  });

  it('accepts the counts that it matches, and marks the calls as verified', () => {
    then(mailer)
      .should(times(oneOf(0, 2)))
      .send('ada');
    verify(mailer, times(between(1, 4))).send('bob');
    then(mailer).shouldHaveNoMoreInteractions();
    then(mailer).shouldHaveRead('send', times(gt(2)));
  });

  it('says what it wanted', () => {
    const error = expectFailure(
      () =>
        then(mailer)
          .should(times(gt(2)))
          .send('ada'),
      'CONDITION_NOT_MET',
    );
    expect(pinned(error))
      .to.include('mailer.send: wanted the number of matching calls to be > 2, got 2 matching calls.')
      .and.include("got 'bob', wanted 'ada'");
    expectFailure(
      () =>
        then(mailer)
          .should(times(gt(0)))
          .close(),
      'WANTED_BUT_NOT_INVOKED',
    );
  });

  it('counts, in order, all matching calls after the last step', () => {
    const order = inOrder(mailer);
    then(mailer).should(order).send('bob');
    expectFailure(
      () =>
        then(mailer)
          .should(order, times(gt(1)))
          .send('ada'),
      'OUT_OF_ORDER',
    );
    then(mailer)
      .should(order, times(lt(2)))
      .send('ada');
  });

  it('can be waited for, unless it holds before any call', async () => {
    setTimeout(() => mailer.send('eve'), 1);
    await then(mailer)
      .should(timeout(5000).times(gt(3)))
      .send(any());
    expect(
      (
        await rejectionOf(
          then(mailer)
            .should(afterDelay(1).times(lt(2)))
            .send(any()),
        )
      ).code,
    ).to.equal('CONDITION_NOT_MET');
    expectMisuse(() => timeout(5).times(lt(2)), 'UNSUPPORTED_MODE');
    expectMisuse(() => times(anyArgs()), 'BAD_ARGUMENT');
  });
});

describe('verificationMode', () => {
  const toEachOnce = verificationMode(
    'no address twice',
    (calls) => new Set(calls.map(({ args }) => args[0])).size === calls.length,
  );

  it('judges the matching calls', () => {
    const mailer = mock('mailer');
    [mailer.send('ada'), mailer.send('bob'), mailer.close('ada')];
    then(mailer).should(toEachOnce).send(any());
    mailer.send('ada');
    expectFailure(
      () => verify(mailer, toEachOnce.description('one newsletter each')).send(any()),
      'CONDITION_NOT_MET',
      'one newsletter each\n\nmailer.send: wanted no address twice, got 3 matching calls.',
    );
  });

  it('uses the stubbings that its function reads, and leaves no call', () =>
    withSession(() => {
      const [mailer, mail] = [mock('mailer'), mock('mail')];
      given(mail.isUrgent()).willReturn(true);
      mailer.send(mail);
      const allUrgent = verificationMode('all urgent', (calls) =>
        calls.every(({ args }) => args[0].isUrgent()),
      );
      then(mailer).should(allUrgent).send(any());
      then(mail).shouldHaveNoInteractions();
    }));

  it('refuses a function that gives no verdict, and reads', () =>
    withSession(() => {
      for (const accepts of [() => {}, async () => false, (calls) => calls.length])
        expectMisuse(
          () => then(mock()).should(verificationMode('some', accepts)).send(),
          'BAD_ARGUMENT',
          'true or false',
        );
      expectMisuse(
        () => then(mock()).should(verificationMode(() => true)),
        'BAD_ARGUMENT',
        'a description first',
      );
      expectMisuse(() => verificationMode('some'), 'BAD_ARGUMENT', 'a function');
      expectMisuse(() => then(mock()).shouldHaveRead('timeout', toEachOnce), 'UNSUPPORTED_MODE');
    }));
});
