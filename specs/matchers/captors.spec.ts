import { expect } from 'chai';
import {
  and,
  any,
  atLeastOnce,
  captor,
  given,
  gt,
  mock,
  mockFn,
  not,
  or,
  then,
  times,
  withSession,
} from 'givenly';
import { expectFailure, expectMisuse } from '../support/failures.js';
import type { Mailer } from '../../docs/shop.js';

describe('a captor', () => {
  let mailer, to;
  beforeEach(() => {
    [mailer, to] = [mock<Mailer>(), captor<string>()];
    mailer.send('ada', 'Hi');
    mailer.send('bob', 'Bye');
    mailer.send('cy', 'Hi');
  });

  it('captures only where the whole call matches', () => {
    then(mailer).should(times(2)).send(to.capture(), 'Hi');
    expect([to.values, to.value]).to.deep.equal([['ada', 'cy'], 'cy']);
  });

  it('captures nothing in a verification that fails', () => {
    expectFailure(() => then(mailer).should().send(to.capture(), any()), 'TOO_MANY_CALLS');
    expect(to.values).to.deep.equal([]);
    expectMisuse(() => to.value, 'NOTHING_CAPTURED', 'sent.capture()');
  });

  it('captures in a stubbing, and each call once', () => {
    given(mailer.send(to.capture(), 'New')).willDoNothing();
    mailer.send('di', 'New');
    mailer.send('ed', 'Old');
    expect(to.values).to.deep.equal(['di']);
    then(mailer).should().send(to.capture(), 'New');
    then(mailer).should(atLeastOnce()).send(to.capture(), 'New');
    expect(to.values).to.deep.equal(['di']);
  });

  it('has the value of the latest check, also of a call that it had seen', () => {
    then(mailer).should(times(3)).send(to.capture(), any());
    then(mailer).should().send(to.capture(), 'Bye');
    expect([to.value, to.values]).to.deep.equal(['bob', ['ada', 'bob', 'cy']]);
    then(mailer).should().send('bob', to.capture());
    expect(to.value).to.equal('Bye');
    then(mailer).should().send(to.capture(), 'Bye');
    expect(to.value).to.equal('bob');
  });

  it('has the value of a stubbed call that came after a check, but not of a rehearsal', () => {
    given(mailer.send(to.capture(), 'New')).willDoNothing();
    then(mailer).should().send(to.capture(), 'Bye');
    mailer.send('di', 'New');
    given(mailer.send('ed', 'New')).willDoNothing();
    expect(to.value).to.equal('di');
  });

  it('can stand in several places of one call', () => {
    mailer.send('same', 'same');
    then(mailer).should().send(and('same', to.capture()), to.capture());
    expect(to.values).to.deep.equal(['same', 'same']);
  });

  it('captures at depth, but not from a branch that failed', () => {
    const [save, seen] = [mockFn(), captor()];
    save({ id: 7, tags: new Set([[1], [9]]) });
    const id = or(and(seen.capture(), gt(10)), not(and(seen.capture(), 0)));
    then(save).should()({ id, tags: new Set([[seen.capture()], [1]]) });
    expect(seen.values).to.deep.equal([9]);
  });

  it('forgets what it saw in a session', () => {
    then(mailer).should().send(to.capture(), 'Bye');
    withSession(() => {
      then(mailer).should(times(3)).send(to.capture(), any());
      expect(to.values).to.deep.equal(['bob', 'ada', 'cy']);
    });
    expect(to.values).to.deep.equal(['bob']);
  });
});
