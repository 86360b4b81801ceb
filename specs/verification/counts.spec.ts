import { expect } from 'chai';
import {
  afterDelay,
  any,
  anyArgs,
  atLeast,
  atLeastOnce,
  atMost,
  atMostOnce,
  between,
  calls,
  given,
  ignoreStubs,
  inOrder,
  mock,
  mockFn,
  never,
  not,
  oneOf,
  only,
  reset,
  then,
  timeout,
  times,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  withSession,
} from 'givenly';
import { expectFailure, expectMisuse } from '../support/failures.js';
import { ada, Player, type Config, type Mailer, type Users } from '../../docs/shop.js';

function mailerThatSent(count) {
  const mailer = mock<Mailer>('mailer');
  for (let sent = 0; sent < count; sent++) mailer.send('ada');
  return mailer;
}

describe('a count', () => {
  const [none, few, many] = ['WANTED_BUT_NOT_INVOKED', 'TOO_FEW_CALLS', 'TOO_MANY_CALLS'];

  for (const [title, mode, verdicts] of [
    ['no mode', undefined, [none, 'passes', many, many]],
    ['times(2)', times(2), [none, few, 'passes', many]],
    ['never()', never(), ['passes', 'NEVER_WANTED', 'NEVER_WANTED', 'NEVER_WANTED']],
    ['atLeast(2)', atLeast(2), [none, few, 'passes', 'passes']],
    ['atLeastOnce()', atLeastOnce(), [none, 'passes', 'passes', 'passes']],
    ['atMost(2)', atMost(2), ['passes', 'passes', 'passes', many]],
    ['atMostOnce()', atMostOnce(), ['passes', 'passes', many, many]],
    ['only()', only(), [none, 'passes', many, many]],
  ]) {
    it(`of ${title} judges 0 to 3 calls, in both spellings`, () => {
      verdicts.forEach((verdict, count) => {
        const mailer = mailerThatSent(count);
        for (const check of [
          () => then(mailer).should(mode).send('ada'),
          () => verify(mailer, mode).send('ada'),
        ]) {
          if (verdict === 'passes') expect(check).not.to.throw();
          else expectFailure(check, verdict);
        }
      });
    });
  }

  it('of only() fails on any other call', () => {
    const mailer = mailerThatSent(1);
    mailer.close();
    expectFailure(() => then(mailer).should(only()).send('ada'), 'UNWANTED_INTERACTIONS');
  });

  it('can be asked of one method', () => {
    const mailer = mailerThatSent(2);
    then(mailer.send).should(times(2))('ada');
    then(mailer.close).shouldHaveNoInteractions();
    expectFailure(() => then(mailer.send).should()('ada'), 'TOO_MANY_CALLS', 'mailer.send');
  });
});

describe('interactions', () => {
  it('must all be verified for shouldHaveNoMoreInteractions', () => {
    const mailer = mailerThatSent(1);
    mailer.close();
    then(mailer).should().send(any());
    expectFailure(() => then(mailer).shouldHaveNoMoreInteractions(), 'UNWANTED_INTERACTIONS');
    expectFailure(() => verifyNoMoreInteractions(mock(), mailer), 'UNWANTED_INTERACTIONS');
    then(mailer).should().close();
    then(mailer).shouldHaveNoMoreInteractions();
    expectFailure(() => verifyNoInteractions(mock(), mailer), 'UNWANTED_INTERACTIONS');
  });

  it('are not marked by a verification that failed', () => {
    const mailer = mailerThatSent(1);
    expectFailure(() => then(mailer).should(times(2)).send('ada'), 'TOO_FEW_CALLS');
    expectFailure(() => then(mailer).shouldHaveNoMoreInteractions(), 'UNWANTED_INTERACTIONS');
  });

  it('that were stubbed can be ignored', () => {
    const users = mock<Users>();
    given(users.find(1)).willReturn(ada);
    users.find(1);
    expectFailure(() => verifyNoMoreInteractions(users), 'UNWANTED_INTERACTIONS');
    verifyNoMoreInteractions(...ignoreStubs(users));
    then(users).should().find(1);
  });

  it('include writes, which read back', () => {
    const player = mock(Player);
    player.volume = 3;
    expect(player.volume).to.equal(3);
    expectFailure(
      () => then(player).shouldHaveNoMoreInteractions(),
      'UNWANTED_INTERACTIONS',
      'player.volume = 3',
    );
    expectFailure(() => (then(player).should().volume = 4), 'ARGUMENTS_DIFFER');
    then(player).should().volume = between(1, 5);
    then(player).shouldHaveNoMoreInteractions();
  });

  it('do not include reads, which are counted apart', () => {
    const config = mock<Config>({ name: 'config', values: { region: 'eu' } });
    [config.timeout, config.timeout, config.region];
    then(config).shouldHaveNoInteractions();
    then(config).shouldHaveRead('timeout', times(2));
    then(config).shouldHaveRead('region');
    expectFailure(() => then(config).shouldHaveRead('timeout'), 'TOO_MANY_CALLS');
    expectFailure(() => then(config).shouldHaveRead(Symbol.iterator), 'WANTED_BUT_NOT_INVOKED');
  });
});

describe('should(…) on a function mock, with nothing after it', () => {
  it('counts the calls made so far, whatever their arguments', () => {
    withSession(() => {
      const callback = mockFn();
      callback('ready');
      callback();
      then(callback).should(times(2));
      callback('late');
    });
  });

  it('is settled before a reset takes the calls away', () => {
    const callback = mockFn();
    callback();
    then(callback).should(never());
    expectFailure(() => reset(callback), 'NEVER_WANTED');
  });

  it('fails at the next verification, or else at the end of the test', () => {
    const callback = mockFn('callback');
    then(callback).should(times(2));
    expectFailure(
      () => then(callback).shouldHaveNoInteractions(),
      'WANTED_BUT_NOT_INVOKED',
      'callback: wanted 2',
    );
    expectFailure(() => withSession(() => then(callback).should()), 'WANTED_BUT_NOT_INVOKED');
    then(callback).shouldHaveNoInteractions();
  });
});

describe('a misused verification', () => {
  const mailer = mock<Mailer>('mailer');

  for (const [title, action, code, text] of [
    ['a real object', () => then(ada), 'NOT_A_MOCK', 'then(mailer).should().send(any())'],
    ['a call', () => verify(mailer.close()), 'NOT_A_MOCK', 'Pass the mock itself'],
    ['no mocks', () => verifyNoInteractions(), 'NOT_A_MOCK', 'verifyNoInteractions(mailer)'],
    ['times(-1)', () => then(mailer).should(times(-1)), 'BAD_ARGUMENT', 'times(2)'],
    ['atLeast(1.5)', () => atLeast(1.5), 'BAD_ARGUMENT', 'a whole number'],
    ['calls(0)', () => calls(0), 'BAD_ARGUMENT', '1 or more'],
    ['timeout(NaN)', () => timeout(NaN), 'BAD_ARGUMENT', 'timeout(200)'],
    ['a number for a mode', () => then(mailer).should(2), 'BAD_ARGUMENT', 'should(times(2))'],
    ['a mode with no brackets', () => then(mailer).should(never), 'BAD_ARGUMENT', 'never()'],
    [
      'the mode before the order',
      () => then(mailer).should(times(1), inOrder(mailer)),
      'BAD_ARGUMENT',
      'should(order, times(2))',
    ],
    ['a description that is no text', () => times(1).description(1), 'BAD_ARGUMENT', 'a string'],
    ['a bad matcher', () => then(mailer).should().send(between(5, 1)), 'BAD_ARGUMENT', 'between(1, 5)'],
    ['anyArgs before the end', () => then(mailer).should().send(anyArgs(), 'x'), 'MISPLACED_MATCHER', 'last'],
    ['calls with no order', () => then(mailer).should(calls(1)), 'UNSUPPORTED_MODE', 'only in order'],
    ['timeout(…).never()', () => timeout(5).never(), 'UNSUPPORTED_MODE', 'afterDelay(200).never()'],
    ['timeout(…).atMost(1)', () => timeout(5).atMost(1), 'UNSUPPORTED_MODE', 'afterDelay'],
    [
      'a timed write',
      () => (then(mock(Player)).should(afterDelay(1)).volume = 1),
      'UNSUPPORTED_MODE',
      'no promise',
    ],
    [
      'only() for reads',
      () => then(mailer).shouldHaveRead('send', only()),
      'UNSUPPORTED_MODE',
      'shouldHaveRead',
    ],
    ['a read with no key', () => then(mailer).shouldHaveRead(), 'BAD_ARGUMENT', "shouldHaveRead('timeout')"],
    [
      'a method of a function',
      () => then(mockFn('callback')).should().send(),
      'CANNOT_INSTRUMENT',
      'then(callback).should()(any())',
    ],
    [
      'toString, which printers call',
      () => then(mailer).should(never()).toString(),
      'NOT_RECORDED',
      'printers',
    ],
  ]) {
    it(`is refused at once, and only once, for ${title}`, () =>
      withSession(() => expectMisuse(action, code, text)));
  }

  for (const [title, action, text] of [
    ['then(mock)', () => then(mailer), 'then(mailer).should(…).method(any())'],
    ['a check with no brackets', () => then(mailer).shouldHaveNoInteractions, 'shouldHaveNoInteractions();'],
    ['should()', () => then(mailer).should(), 'checked nothing'],
    ['a method with no brackets', () => then(mailer).should().close, 'then(mailer).should(…).close(any())'],
    ['a timed count that is not awaited', () => void then(mockFn()).should(timeout(5)), 'checked nothing'], // eslint-disable-line givenly/await-timed-verification
  ]) {
    it(`fails the test if it stops at ${title}`, () =>
      expectMisuse(() => withSession(action), 'UNFINISHED_VERIFICATION', text));
  }

  it('is found by the next verification when no session is open, which harms no later one', () => {
    const fresh = mock<Mailer>();
    then(fresh).should(); // eslint-disable-line givenly/finish-verification
    expectMisuse(() => then(fresh).should(never()).close(), 'UNFINISHED_VERIFICATION');
    then(fresh).should(never()).close();
  });
});

describe('a long history', () => {
  const storyOf = (users, mailer) => {
    given(users.find(any())).willReturn(undefined);
    given(users.find(7)).willReturn(undefined, ada);
    for (let turn = 0; turn < 3000; turn++) {
      users.find(turn % 10, ...(turn % 500 ? [] : [undefined]));
      if (turn % 3 === 0 || turn > 2000) mailer.send(`user ${turn}`);
    }
  };
  const expectOrder = (...doubles) => {
    const order = inOrder(...doubles);
    for (let turn = 0; turn < 3000; turn++) {
      then(doubles[0])
        .should(order, calls(1))
        .find(turn % 10);
      if (turn % 3 === 0 || turn > 2000) then(doubles[1]).should(order, calls(1)).send(`user ${turn}`);
    }
    order.verifyNoMoreInteractions();
  };

  it('keeps every call, in order across mocks', () => {
    const [users, mailer] = [mock<Users>(), mock<Mailer>()];
    storyOf(users, mailer);
    expectOrder(users, mailer);
    expect([7, 17, 2997, 2998].map((index) => users.find.getCall(index).returnValue)).to.deep.equal([
      undefined,
      ada,
      ada,
      undefined,
    ]);
  });

  it('remembers which calls were verified, and takes back a late rehearsal', () => {
    const users = mock<Users>();
    storyOf(users, mock());
    then(users).should(times(300)).find(7);
    users.find(7);
    then(users)
      .should(times(2400))
      .find(not(oneOf(7, 8)));
    given(users.find(8)).willAnswer(() => ada);
    expect([users.find(8), users.find(8)]).to.deep.equal([ada, ada]);
    expectFailure(() => then(users).shouldHaveNoMoreInteractions(), 'UNWANTED_INTERACTIONS', 'got 303.');
  });
});
