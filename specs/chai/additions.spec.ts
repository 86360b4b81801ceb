import { assert, AssertionError, expect, should, use } from 'chai';
import {
  any,
  anyArgs,
  anyString,
  captor,
  given,
  gt,
  isUndefined,
  mock,
  mockFn,
  spy,
  then,
  willThrow,
  withSession,
} from 'givenly';
import defaultPlugin, { getCall, givenlyChai } from 'givenly/chai';
import sinon from 'sinon';
import { expectFailure, expectMisuse, failureOf } from '../support/failures.js';
import { ada, Cart, NotFound, Player, type Mailer, type Users } from '../../docs/shop.js';

use(givenlyChai);

const fails = (action, text) => expect(action).to.throw(AssertionError, text);

describe('givenly/chai', () => {
  let mailer;
  beforeEach(() => {
    mailer = mock<Mailer>('mailer');
    mailer.send('ada', 'Hi');
    mailer.close();
  });

  it('is the named and the default export', () => assert.strictEqual(defaultPlugin, givenlyChai));

  it('takes our matchers and captors', () => {
    const subject = captor();
    expect(mailer.send).to.have.been.calledWith(anyString(), subject.capture(), any());
    expect(mailer.send).to.have.been.calledWithExactly('ada', anyArgs()).and.calledOn(any(Object));
    expect(mailer.send).not.to.have.been.calledWithExactly(anyString(), isUndefined());
    expect(subject.value).to.equal('Hi');
    willThrow(NotFound).given(mailer).close();
    failureOf(mailer.close);
    expect(mailer.close).to.have.thrown(any(NotFound));
  });

  it('takes a whole mock for all its calls, and leaves it the subject', () => {
    expect(mailer).to.have.been.calledTwice.and.calledWith('ada').and.equal(mailer);
    expect(mock()).not.to.have.been.called;
    fails(() => expect(mock('users')).to.have.been.called, 'expected users to have been called');
    const users = mock<Users>();
    users.find(1);
    expect(mailer).to.have.been.calledBefore(users);
  });

  it('works in the should style', () => {
    should();
    try {
      mailer.send.should.have.been.calledOnceWith('ada');
      mailer.should.have.received('close');
      mailer.send.getCall(0).should.have.been.calledWith('ada');
      fails(() => mailer.should.not.have.interactions, 'wanted no interactions');
    } finally {
      delete Object.prototype.should;
    }
  });

  it('gives single calls, typed, through getCall', () => {
    mailer.send('bob');
    expect(getCall(mailer.send, -1))
      .to.have.been.calledWithExactly('bob')
      .and.calledAfter(mailer.send.firstCall);
    expect(getCall(mailer.send, 0)).to.deep.include({
      args: ['ada', 'Hi'],
      returnValue: undefined,
      exception: undefined,
    });
    expect(getCall(mailer.send, 2)).to.equal(null);
    fails(() => expect(getCall(mailer.send, 1)).to.have.been.calledWith('ada'), "got 'bob', wanted 'ada'");
  });

  it('marks the calls that bore out an assertion as verified, and no others', () => {
    mailer.send('bob');
    expect(mailer.send).to.have.been.calledWith('ada').and.returned(undefined).and.not.calledOnce;
    expect(mailer).to.have.received('close');
    expect(mailer).to.have.unverifiedInteractions;
    expectFailure(() => then(mailer).shouldHaveNoMoreInteractions(), 'UNWANTED_INTERACTIONS', 'got 1');
    expect(mailer.send).to.have.been.calledTwice;
    expect(mailer).not.to.have.unverifiedInteractions;
    fails(() => expect(mailer).to.have.unverifiedInteractions, 'but it has none');
  });

  it('received wants the exact arguments, or any if none are named', () => {
    expect(mailer)
      .to.have.received('send')
      .and.received('send', 'ada', anyString())
      .and.not.received('send', 'ada');
    fails(() => expect(mailer).not.to.have.received('send'), 'expected mailer not to have received send');
    fails(() => expect(mailer).to.have.received('flush'), 'mailer.close()');
  });

  it('interactions counts writes, and strict stubs count as verified', () => {
    const player = mock(Player);
    fails(() => expect(player).to.have.interactions, 'expected player to have interactions');
    player.volume = 1;
    expect(player).to.have.interactions.and.not.been.called;
    withSession(() => {
      const users = given(mock<Users>().find(1)).willReturn(ada).getMock<Users>();
      users.find(1);
      expect(users).not.to.have.unverifiedInteractions;
    });
  });

  it('conformTo compares with matchers', () => {
    expect(ada)
      .to.conformTo({ id: gt(0), name: anyString() })
      .and.not.conformTo({ id: gt(0) });
    fails(() => expect(ada).not.to.conformTo(any()), 'not to conform to anything');
    fails(() => expect(ada, 'the profile').to.conformTo({ id: 2, name: any() }), /^the profile: expected/);
  });

  it('settles an open count first, like any verification', () => {
    then(mockFn()).should();
    expectFailure(() => expect(mailer.send).to.have.been.called, 'WANTED_BUT_NOT_INVOKED');
  });

  it('refuses what it could only pass by accident', () => {
    expectMisuse(() => expect(ada).not.to.have.received('send'), 'NOT_A_MOCK', "received('send'");
    expectMisuse(() => expect(ada).not.to.have.interactions, 'NOT_A_MOCK');
    expectMisuse(() => expect(mailer).to.have.received(mailer.send), 'BAD_ARGUMENT', "a method's name");
    expectMisuse(() => expect(spy(new Cart())).not.to.have.received('ad'), 'CANNOT_INSTRUMENT', 'cart.ad');
    expectMisuse(() => expect(mockFn({ stubOnly: true })).not.to.have.been.called, 'NOT_RECORDED');
    expectMisuse(
      () => expect(mailer.send).to.have.been.calledBefore(sinon.stub()),
      'NOT_A_MOCK',
      'calledBefore(mailer.send)',
    );
    expect(() => expect(new Cart().add).not.to.have.been.called).to.throw('is not a spy');
  });
});
