import { EventEmitter } from 'node:events';
import { expect, use } from 'chai';
import { any, given, injectMocks, mock, mockingDetails, never, then, withSession } from 'givenly';
import givenlyChai from 'givenly/chai';
import { expectMisuse } from '../support/failures.js';
import { ada, type Mailer, type Users } from '../../docs/shop.js';

use(givenlyChai);

class Inviter {
  constructor(
    readonly users: Users,
    readonly mailer: Mailer,
    readonly baseUrl: string,
    readonly retries = 3,
  ) {}
  invite(id: number) {
    this.mailer.send(this.users.find(id).name, `${this.baseUrl}/join`);
  }
}

class Reminder {
  readonly deps;
  constructor({ users, mailer, now, baseUrl }) {
    this.deps = { users, mailer, now, baseUrl };
  }
  remind(id: number) {
    const { users, mailer, now, baseUrl } = this.deps;
    mailer.send(users.find(id).name, `${baseUrl}?at=${now()}`);
  }
}

describe('injectMocks', () => {
  it('gives a mock for each parameter, and the overrides by position', () => {
    const { subject, mocks } = injectMocks(Inviter, { 2: 'https://a.test' });
    const [users, mailer] = mocks;
    given(users.find(1)).willReturn(ada);
    subject.invite(1);
    then(mailer).should().send('Ada', 'https://a.test/join');
    expect(mailer).to.have.been.calledOnce;
    expect(mocks).to.have.length(3);
  });

  it('leaves a default in place unless it is overridden', () => {
    expect(
      [injectMocks(Inviter, { 2: '' }), injectMocks(Inviter, { 2: '', 3: 0 })].map(
        ({ subject }) => subject.retries,
      ),
    ).to.deep.equal([3, 0]);
  });

  it('follows an inherited constructor, but not that of a built-in base', () => {
    class VipInviter extends Inviter {}
    class Bell extends EventEmitter {}
    const { subject, mocks } = injectMocks(VipInviter, { 2: '' });
    expect(subject.mailer).to.equal(mocks[1]);
    expect(injectMocks(Bell).mocks).to.deep.equal([]);
  });

  it('mocks a parameter that is a function, or a service with a method named call', () => {
    class Poller {
      constructor(
        readonly now: () => number,
        readonly rpc: { call(name: string): number; name: string },
      ) {}
    }
    const {
      subject,
      mocks: [now, rpc],
    } = injectMocks(Poller);
    given(now()).willReturn(5);
    given(rpc.call('ping')).willReturn(1);
    given(rpc.name).willReturn('primary');
    expect([subject.now(), subject.rpc.call('ping'), subject.rpc.call('pong'), rpc.name]).to.deep.equal([
      5,
      1,
      undefined,
      'primary',
    ]);
    withSession(() => then(now).should());
    expectMisuse(() => withSession(() => then(rpc).should(never())), 'UNFINISHED_VERIFICATION');
  });

  it('fills one object of dependencies, with overrides by name', () => {
    const {
      subject,
      mocks: [{ users, mailer, now }],
    } = injectMocks(Reminder, { baseUrl: 'https://a.test' });
    given(users.find(1)).willReturn(ada);
    given(now()).willReturn(5);
    subject.remind(1);
    then(mailer).should().send('Ada', 'https://a.test?at=5');
    expect(users.find(2)).to.equal(undefined);
  });

  it('takes a lone collaborator for what it is', () => {
    class Greeter {
      constructor(readonly users: Users) {}
    }
    const {
      subject,
      mocks: [users],
    } = injectMocks(Greeter);
    subject.users.find(1);
    then(users).should().find(any());
    expect(users.find).to.have.been.calledOnceWith(1);
    expect([String(users), mockingDetails(users).isMock]).to.deep.equal(['[Mock users]', true]);
  });

  it('says so when a mock is used as the value that was not given', () => {
    class Pool {
      readonly slots: number;
      constructor(size?: number) {
        this.slots = size * 2;
      }
    }
    expectMisuse(() => injectMocks(Pool), 'INJECTION', 'injectMocks(Pool, { 0: … })');
    const { subject } = injectMocks(Reminder, { users: { find: () => ada } });
    expectMisuse(() => subject.remind(1), 'INJECTION', 'injectMocks(Reminder, { baseUrl: … })');
  });

  it('says so when the constructor copies keys that nobody named', () => {
    class Copier {
      constructor(deps) {
        Object.assign(this, deps);
      }
    }
    expectMisuse(() => injectMocks(Copier), 'INJECTION', 'Name them');
    const users = mock<Users>();
    expect(injectMocks(Copier, { users }).subject.users).to.equal(users);
  });

  it('refuses bad arguments', () => {
    expectMisuse(() => injectMocks(undefined), 'BAD_ARGUMENT', 'a class');
    expectMisuse(() => injectMocks(Inviter, [1]), 'BAD_ARGUMENT', '{ 1:');
    expectMisuse(() => injectMocks(Inviter, { baseUrl: '' }), 'INJECTION', "'baseUrl' is not a position");
  });
});
