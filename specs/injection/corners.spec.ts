import { expect } from 'chai';
import { InjectMocks, injectMocks, Mock, mockingDetails } from 'givenly';
import { Inviter, NotFound } from '../../docs/shop.js';
import { expectMisuse } from '../support/failures.js';

describe('injectMocks', () => {
  it('fills a gap up to a far position with undefined, not with mocks', () => {
    class Report {
      constructor(users, ...rest) {
        this.rest = rest;
      }
    }
    const { subject } = injectMocks(Report, { 10: 'last' });
    expect(subject.rest).to.deep.equal([...Array(9).fill(undefined), 'last']);
  });

  it('takes names for an object of dependencies that has a default', () => {
    class Greeter {
      constructor({ greeting, line2 } = {}) {
        this.text = greeting + line2;
      }
    }
    expect(injectMocks(Greeter, { greeting: 'Hello', line2: '!' }).subject.text).to.equal('Hello!');
  });

  it('gives no mock a position as a value', () =>
    expect({ ...injectMocks(Inviter, { 2: 'shop' }).mocks[0] }).to.deep.equal({}));

  it('names a mock and its parts after the field that holds it, or else by its position', () => {
    class Audit {
      constructor(services, _clock) {
        services.log.open();
        this.services = services;
      }
    }
    const [services, clock] = injectMocks(Audit).mocks;
    expect([services.log, clock].map((each) => mockingDetails(each).name)).to.deep.equal([
      'services.log',
      'mocks[1]',
    ]);
  });

  it('lets the subject print a mock that it has used, but never count with one', () => {
    class Audit {
      constructor(log) {
        this.log = log;
      }
      describe() {
        this.log.open();
        void this.log.level;
        return `${this.log}`;
      }
    }
    const { subject, mocks } = injectMocks(Audit);
    expect(subject.describe()).to.equal('[Mock log]');
    expectMisuse(() => +mocks[0], 'INJECTION');
  });

  it("mocks none of Error's parameters", () => expect(injectMocks(NotFound).mocks).to.deep.equal([]));
});

describe('a decorated field', () => {
  it('takes a name, and is otherwise named without its #', () => {
    class Fixture {
      @Mock('people') users;
      @Mock() #mailer;
      names = [this.users, this.#mailer].map((each) => mockingDetails(each).name);
    }
    expect(new Fixture().names).to.deep.equal(['people', 'mailer']);
  });

  it('may go to a rest parameter, or be undefined for one with a default', () => {
    class Chain {
      constructor(_first, limit = undefined, ...handlers) {
        Object.assign(this, { limit, handlers });
      }
    }
    class Fixture {
      @Mock() first;
      @Mock() second;
      limit = undefined;
      @InjectMocks(Chain, 'first', 'limit', 'second') chain;
    }
    const { chain, second } = new Fixture();
    expect(chain.handlers[0]).to.equal(second);
  });

  it('under experimentalDecorators fills only as far as it is read, and nothing on the prototype', () => {
    class Fixture {
      open() {}
    }
    for (const key of ['users', 'mailer']) Mock()(Fixture.prototype, key);
    const fixture = new Fixture();
    expect([Fixture.prototype.users, mockingDetails(fixture.users).name, Object.keys(fixture)]).to.deep.equal(
      [undefined, 'users', ['users']],
    );
    expectMisuse(
      () => Mock()(Fixture.prototype, 'open', { value: Fixture.prototype.open }),
      'INJECTION',
      'instance fields',
    );
  });
});
