import {
  afterDelay,
  any,
  atLeast,
  atMost,
  calls,
  given,
  ignoreStubs,
  inOrder,
  mock,
  mockFn,
  never,
  only,
  then,
  times,
  withSession,
} from 'givenly';
import { expectFailure, expectMisuse } from '../support/failures.js';
import { ada, Player, type Mailer, type Users } from '../../docs/shop.js';

describe('inOrder', () => {
  let users, mailer, order;

  beforeEach(() => {
    [users, mailer] = [mock<Users>('users'), mock<Mailer>('mailer')];
    order = inOrder(users, mailer);
    users.find(1);
    users.find(1);
    mailer.send('ada');
    users.find(1);
  });

  it('follows calls across mocks', () => {
    then(users).should(order, times(2)).find(1);
    order.verify(mailer).send('ada');
    expectFailure(() => order.verifyNoMoreInteractions(), 'UNWANTED_INTERACTIONS');
    then(users).should(order).find(1);
    order.verifyNoMoreInteractions();
  });

  it('takes the first run if it has the wanted length, and otherwise all that match', () => {
    expectFailure(() => then(users).should(order).find(1), 'OUT_OF_ORDER', 'got 3');
    then(users).should(order, times(3)).find(1);
    expectFailure(() => then(mailer).should(order).send('ada'), 'OUT_OF_ORDER', 'came too early');
  });

  it('lets atLeast take all, and calls(n) only n', () => {
    then(users).should(order, calls(1)).find(1);
    then(users).should(order, calls(1)).find(1);
    expectFailure(() => then(users).should(order, calls(2)).find(1), 'OUT_OF_ORDER');
    then(users).should(order, atLeast(1)).find(1);
    then(mailer).should(order, never()).send(any());
  });

  it('skips ignored stubs, and mocks that are not in it', () => {
    given(users.find(2)).willReturn(ada);
    then(users).should(order, times(3)).find(1);
    users.find(2);
    mock<Mailer>().close();
    ignoreStubs(users);
    order.verifyNoMoreInteractions();
  });

  it('takes writes, function mocks and single methods', () => {
    const [player, onEnd] = [mock(Player), mockFn()];
    player.volume = 3;
    onEnd();
    mailer.close();
    const steps = inOrder(player, onEnd, mailer.close);
    then(player).should(steps).volume = 3;
    then(onEnd).should(steps);
    then(mailer).should(steps).close();
    expectMisuse(() => then(mailer).should(steps).send('ada'), 'NOT_IN_ORDER', 'mailer.send');
  });

  it("forgets a session's progress", () => {
    for (let run = 0; run < 2; run++) withSession(() => then(users).should(order, times(3)).find(1));
  });

  it('refuses what it cannot check', () => {
    expectMisuse(() => then(users).should(order, atMost(1)), 'UNSUPPORTED_MODE', 'atMost');
    expectMisuse(() => order.verify(users, only()), 'UNSUPPORTED_MODE', 'only');
    expectMisuse(() => order.verify(users, afterDelay(1)), 'UNSUPPORTED_MODE', 'afterDelay');
    expectMisuse(() => then(mock('audit')).should(order), 'NOT_IN_ORDER', 'inOrder(…, audit)');
    expectMisuse(() => inOrder(), 'NOT_A_MOCK');
    expectMisuse(() => inOrder(users, ada), 'NOT_A_MOCK');
    expectMisuse(() => inOrder(mock({ stubOnly: true })), 'NOT_RECORDED');
  });
});
