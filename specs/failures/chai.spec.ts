import { expect, use } from 'chai';
import { any, assertArg, given, mock, mockFn, spy } from 'givenly';
import givenlyChai, { getCall } from 'givenly/chai';
import sinon from 'sinon';
import { ada, Cart, mailer, users } from '../../docs/shop.js';
import { catalogue } from '../support/catalogue.js';
import { broken } from '../support/stories.js';

use(givenlyChai);

const sent = (count = 1) => {
  for (let index = 0; index < count; index++) mailer.send('ada@example.com');
  return mailer.send;
};

describe('the whole message of a chai assertion', () =>
  catalogue(import.meta.url, {
    'called once, not twice': () => expect(sent()).to.have.been.calledTwice,
    'called twice, not once': () => expect(sent(2)).to.have.been.calledOnce,
    'called three times, not five': () => expect(sent(3)).to.have.callCount(5),
    'called on another object': () => expect(sent()).to.have.been.calledOn(ada),
    'called with other arguments': () => expect(sent()).to.have.been.calledWith('bob@example.com'),
    'called with forbidden arguments': () => expect(sent()).not.to.have.been.calledWith('ada@example.com'),
    'called with nothing like it': () => {
      users.save(ada);
      users.save(null);
      expect(users.save).to.have.been.calledWithMatch({ name: 'Bob' });
    },
    'called with other text': () => expect(sent()).to.have.been.calledWithMatch('bob'),
    'returned something else': () => {
      given(users.find(1)).willReturn(ada);
      users.find(1);
      expect(users.find).to.have.returned('Ada');
    },
    'threw nothing': () => expect(sent()).to.have.thrown(),
    'with a message of its own': () => expect(mailer.send, 'the welcome').to.have.been.called,
    'with a check that threw': () =>
      expect(sent()).to.have.been.calledWith(assertArg((to) => expect(to).to.equal('bob@example.com'))),
    'received nothing of that name': () => (sent(), expect(mailer).to.have.received('close')),
    'received other arguments': () => (
      sent(),
      mailer.close(),
      expect(mailer).to.have.received('send', 'bob')
    ),
    'received what it should not': () => (sent(), expect(mailer).not.to.have.received('send', any())),
    'did not always receive it': () => {
      mailer.send('bob@example.com');
      sent();
      expect(mailer).to.have.always.received('send', 'ada@example.com');
    },
    'received no name': () => expect(mailer).to.have.received(mailer.send),
    'received a probing call': () => expect(mailer).to.have.received('toString'),
    'received, of a real object': () => expect(ada).to.have.received('send'),
    'has no interactions': () => expect(mailer).to.have.interactions,
    'has interactions': () => (sent(), expect(mailer).not.to.have.interactions),
    'has no unverified interactions': () => expect(mailer).to.have.unverifiedInteractions,
    'has unverified interactions': () => (sent(), expect(mailer).not.to.have.unverifiedInteractions),
    'interactions, of a real object': () => expect(ada).to.have.interactions,
    'unverified interactions, of a real object': () => expect(ada).to.have.unverifiedInteractions,
    'does not conform': () => expect(ada).to.conformTo({ id: any(), name: 'Bob' }),
    conforms: () => expect(ada).not.to.conformTo({ id: any(), name: 'Ada' }),
    'conforms to a predicate that threw': () => expect(ada).not.to.conformTo(broken()),
    'a call of a real function': () => getCall(() => undefined, 0),
    'before a real function': () => expect(sent()).to.have.been.calledBefore(() => undefined),
    "before sinon's spy": () => expect(sent()).to.have.been.calledBefore(sinon.spy().named('save')),
    "sinon's spy before ours": () => {
      const save = sinon.spy();
      save();
      expect(save).to.have.been.calledBefore(sent());
    },
    "our matcher on sinon's spy": () => expect(sinon.spy()).not.to.have.been.calledWith(any()),
    "our matcher in chai's own equality": () => expect(ada).not.to.eql({ id: any() }),
    'a spy that is named after its method': () => expect(spy(new Cart(), 'total')).to.have.been.called,
    'a mock that records nothing': () => expect(mockFn({ name: 'log', stubOnly: true })).to.have.been.called,
    'a method that is not watched': () =>
      expect(mock({ name: 'door', values: { ring() {} } })).not.to.have.received('ring'),
  }));
