import { expect } from 'chai';
import {
  any,
  anyArgs,
  argThat,
  CALLS_REAL_METHODS,
  callsBackAt,
  captor,
  given,
  mock,
  mockFn,
  mockingDetails,
  mockMethod,
  objectContaining,
  returnsElementsOf,
  same,
  then,
  times,
  willReject,
  willThrow,
  withSession,
} from 'givenly';
import { expectMisuse, failureOf } from '../support/failures.js';

describe('an invocation', () => {
  it('knows its line, its place among all calls, and whether it is verified', () => {
    const [users, mailer] = [mock('users'), mock('mailer')];
    [users.find(1), mailer.send('ada'), users.find(2)];
    const [first, third] = mockingDetails(users).invocations;
    const [second] = mockingDetails(mailer).invocations;
    expect(first.location).to.match(/^specs\/stubbing\/invocations\.spec\.ts:\d+:\d+$/);
    expect([second, third].map(({ sequenceNumber }) => sequenceNumber - first.sequenceNumber)).to.deep.equal([
      1, 2,
    ]);
    then(users).should().find(2);
    expect([first.isVerified, third.isVerified]).to.deep.equal([false, true]);
  });
});

describe('callsBackAt', () => {
  it('calls the argument at that index', () => {
    const [camera, onReady, onError] = [mock('camera'), mockFn(), mockFn()];
    given(camera.open(anyArgs())).willAnswer(callsBackAt(0, 'ready', 1), callsBackAt(-1, 'jammed'));
    [camera.open(onReady, onError), camera.open(onReady, onError)];
    then(onReady).should()('ready', 1);
    then(onError).should()('jammed');
    expectMisuse(() => camera.open(onReady, 5), 'BAD_ARGUMENT', 'no function at index -1');
    expectMisuse(() => callsBackAt('ready'), 'BAD_ARGUMENT', 'a whole number first');
  });
});

describe('an error class whose constructor throws', () => {
  class HttpError extends Error {
    constructor(response) {
      super(response.status);
    }
  }

  for (const [word, stub] of Object.entries({ willThrow, willReject })) {
    it(`fails the test after ${word}, though the code swallows it`, () => {
      const story = () => {
        const api = mock('api');
        stub(HttpError).given(api).get();
        failureOf(api.get);
      };
      const error = expectMisuse(
        () => withSession(story, { strictness: 'lenient' }),
        'CONSTRUCTOR_THREW',
        `${word}(new HttpError(…))`,
      );
      expect(error.cause).to.be.instanceOf(TypeError);
    });
  }
});

describe('a matcher in given(new …)', () => {
  it('stubs the construction', () =>
    withSession(() => {
      const [shop, client] = [{ Client: class {} }, mock('client')];
      for (const Client of [mockMethod(shop, 'Client'), mockFn()]) {
        given(new Client(any())).willReturn(client);
        expect(new Client('db')).to.equal(client);
      }
    }));
});

describe("a partial mock's real code", () => {
  it('passes the mock on as its this, from the constructor too', () => {
    class Job {
      #id = 7;
      constructor(readonly bus) {
        bus.add(this);
      }
      start() {
        this.bus.add(this);
      }
      follows(other) {
        return other.#id === this.#id;
      }
    }
    const [bus, jobs] = [mock('bus'), captor()];
    const [job, other] = [bus, mock()].map((to) =>
      mock(Job, { useConstructor: [to], defaultAnswer: CALLS_REAL_METHODS }),
    );
    job.start();
    then(bus).should(times(2)).add(same(job));
    then(bus).should(times(2)).add(jobs.capture());
    expect(jobs.values.map((value) => value === job)).to.deep.equal([true, true]);
    expect(job.follows(other)).to.equal(true);
  });
});

describe('a stubbing that a comparison reaches', () => {
  it("is not used by that, unless the test's own predicate asks, and gives up no turn", () => {
    const [user, save] = [mock('user'), mockFn()];
    given(user.id).willAnswer(returnsElementsOf([1, 2]));
    save(user);
    then(save).should()(objectContaining({ id: 1 }));
    expect(mockingDetails(user).stubbings[0].wasUsed).to.equal(false);
    then(save).should()(argThat(({ id }) => id === 1));
    expect(mockingDetails(user).stubbings[0].wasUsed).to.equal(true);
    expect([user.id, user.id]).to.deep.equal([1, 2]);
  });
});
