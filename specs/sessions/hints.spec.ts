import { expect } from 'chai';
import {
  any,
  given,
  mock,
  mockFn,
  RETURNS_DEEP_STUBS,
  RETURNS_SELF,
  then,
  timeout,
  times,
  willReturn,
  withSession,
} from 'givenly';
import { failureOf, pinned } from '../support/failures.js';

/** The message of a test that does `body` and then fails by itself. */
function messageAfter(body, options = {}) {
  const test = () => {
    body();
    throw new Error('wrong total');
  };
  return pinned(failureOf(() => withSession(test, options)));
}

const database = () => mock({ name: 'db', defaultAnswer: RETURNS_DEEP_STUBS });

describe('the hint on a test that fails by itself', () => {
  it('is added to an AbortError, whose message has no setter', () => {
    const test = () => {
      given(mock('users').find(1)); // eslint-disable-line givenly/finish-stubbing
      AbortSignal.abort().throwIfAborted();
    };
    expect(failureOf(() => withSession(test)).message).to.match(/aborted\n\nHint from givenly/);
  });

  describe('names what was unfinished', () => {
    it('a given with no answer', () =>
      expect(messageAfter(() => given(mock('users').find(1)))).to.equal(
        [
          'wrong total',
          '',
          'Hint from givenly: this was unfinished when the test failed:',
          '  A stubbing has no answer:',
          '    given(users.find(1))   at hints.spec.ts',
        ].join('\n'),
      ));

    for (const [title, [body, text]] of Object.entries({
      'an answer with no call': [() => willReturn(1).given(mock('users')), 'A stubbing names no call'],
      'a stray matcher': [() => mock('users').find(any()), 'A matcher was passed to a mock'],
      'a then with no check': [() => then(mock('users')), 'A verification is unfinished'],
      'a should with no call': [() => then(mock('users')).should().find, 'then(users).should(…).find'],
    })) {
      for (const strictness of ['strict', 'lenient'])
        it(`${title}, when ${strictness}`, () => expect(messageAfter(body, { strictness })).to.include(text));
    }

    it('but not what is complete, or still waiting', () => {
      const body = () => {
        void then(mock()).should(timeout(60_000)).send();
        then(mockFn()).should(times(2));
        willReturn(30).given(mock({ strictness: 'lenient' })).timeout;
      };
      expect(messageAfter(body)).to.equal('wrong total');
    });

    it('nor a sentence that the error itself broke off', () => {
      const loadFixture = () => JSON.parse('{');
      const test = () => given(mock('users').find(1)).willReturn(loadFixture());
      expect(failureOf(() => withSession(test)).message).not.to.include('Hint');
    });
  });

  describe('names a stubbed chain, and the link at which it was missed', () => {
    const countOpenOrders = (db) => given(db.table('orders').where('open').count('id')).willReturn(3);

    for (const [link, [call, text]] of Object.entries({
      first: [(db) => db.table('users').where('open').count('id'), "got 'users', wanted 'orders'"],
      middle: [(db) => db.table('orders').where('paid').count('id'), "got 'paid', wanted 'open'"],
      last: [(db) => db.table('orders').where('open').count('sku'), "got 'sku', wanted 'id'"],
      'other method': [
        (db) => db.table('orders').whereNot('open').count('id'),
        "called instead: db.table('orders').whereNot('open')",
      ],
    })) {
      const body = () => {
        const db = database();
        countOpenOrders(db);
        call(db);
      };
      it(`the ${link} link`, () =>
        expect(messageAfter(body))
          .to.include("db.table('orders').where('open').count('id')")
          .and.include(text));
      it(`the ${link} link, in the report of an unused stubbing too`, () =>
        expect(failureOf(() => withSession(body)).message).to.include(text));
    }

    it('past a property and a matcher', () => {
      const body = () => {
        const db = database();
        given(db.shop.table(any()).where('open').count()).willReturn(3);
        db.shop.table('orders').where('paid').count();
      };
      expect(messageAfter(body)).to.include("got 'paid', wanted 'open'");
    });

    it('where all links give one mock', () => {
      const body = () => {
        const query = mock({ name: 'query', defaultAnswer: RETURNS_SELF });
        given(query.where('open').count()).willReturn(3);
        query.where('paid').count();
      };
      expect(messageAfter(body)).to.include("got 'paid', wanted 'open'");
    });

    it('but not for a call that another stubbed chain answered', () => {
      const body = () => {
        const db = database();
        countOpenOrders(db);
        given(db.table('users').count()).willReturn(7);
        db.table('users').count();
      };
      expect(messageAfter(body)).to.equal('wrong total');
    });
  });
});
