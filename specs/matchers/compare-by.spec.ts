import { createRequire } from 'node:module';
import { expect } from 'chai';
import {
  any,
  anyArgs,
  anyNumber,
  anyString,
  argThat,
  captor,
  compareBy,
  given,
  gt,
  mock,
  mockFn,
  never,
  objectContaining,
  restore,
  same,
  spy,
  then,
  withSession,
} from 'givenly';
import { accepts, expectFailure, expectMisuse, pause } from '../support/failures.js';
import { strict } from '../support/stories.js';

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toCents() {
    return this.#cents;
  }
}
class Customer {
  constructor(
    public id,
    public name = 'Ada',
  ) {}
  equals(other) {
    return this.id === other.id;
  }
}
const cents = (money) => money.toCents();
const knowsMoney = () => accepts(new Money(5), new Money(5));
const story = (title, body) => it(title, strict(body));

function missOf(wanted, actual, text) {
  const save = mockFn('save');
  save(actual);
  return expectFailure(() => then(save).should()(wanted), 'ARGUMENTS_DIFFER', text);
}

describe('compareBy', () => {
  story('gives a class with hidden state a way to compare, at any depth and in stubbings', () => {
    compareBy(Money, cents);
    const approve = mockFn();
    given(approve({ prices: new Set([new Money(5)]) })).willReturn(true);
    expect([5, 6].map((n) => approve({ prices: new Set([new Money(n)]) }))).to.deep.equal([true, undefined]);
    missOf(new Money(5), new Money(6), 'argument 1: got Money(6), wanted Money(5)');
  });

  story("comes before equals, and shows only the part in the message and the runner's diff", () => {
    compareBy(Customer, ({ name }) => ({ name }));
    expect(accepts(new Customer(1), new Customer(2))).to.equal(true);
    const error = missOf(new Customer(1), new Customer(1, 'Bob'), "argument 1: name is 'Bob', wanted 'Ada'");
    expect(error.message).to.include("save(Customer{ name: 'Bob' })");
    expect(JSON.stringify([error.actual, error.expected])).to.equal('[[{"name":"Bob"}],[{"name":"Ada"}]]');
  });

  story('covers subclasses, and nothing else', () => {
    class Member extends Customer {}
    class Supplier {
      id = 1;
      equals = () => true;
    }
    compareBy(Customer, ({ id }) => id);
    const others = [new Member(1), new Supplier(), 1, null];
    expect(others.map((other) => accepts(new Customer(1), other))).to.deep.equal([true, false, false, false]);
  });

  story('lets a literal stand for the part, and still for the instance', () => {
    compareBy(Money, (money) => ({ cents: cents(money) }));
    compareBy(Customer, ({ id }) => ({ id }));
    expect([
      accepts({ cents: 5 }, new Money(5)),
      accepts(new Money(5), { cents: 5 }),
      accepts({ id: 1, name: 'Ada' }, new Customer(1)),
      accepts({ cents: 6 }, new Money(5)),
      accepts({}, new Money(5)),
    ]).to.deep.equal([true, true, true, false, false]);
  });

  story('takes a matcher, which may name literals or primitives, and may throw on other values', () => {
    compareBy(
      argThat((row) => row.table.name === 'users'),
      (row) => row.id,
    );
    compareBy(anyNumber(), Math.round);
    const row = (id, readAt) => ({ table: { name: 'users' }, id, readAt });
    expect([accepts(row(1, 'now'), row(1, 'later')), accepts([0.1 + 0.2], [0.3])]).to.deep.equal([
      true,
      true,
    ]);
    missOf({ total: 1.2 }, { total: 2.2 }, 'total is 2.2, wanted 1.2');
    const save = mockFn();
    save(row(2, 'now'), null);
    then(save).should(never())(row(1, 'now'), {});
  });

  story('is not applied again to a part of the same kind', () => {
    compareBy(Date, (date) => new Date(date.toISOString().slice(0, 10)));
    expect(accepts(new Date('2026-05-17T08:00Z'), new Date('2026-05-17T20:00Z'))).to.equal(true);
    missOf(new Date('2026-05-17T08:00Z'), new Date('2026-05-18T08:00Z'), 'got 2026-05-18T00:00:00.000Z');
  });

  story('compares a value that is its own part by identity', () => {
    compareBy(Customer, (customer) => customer);
    missOf(new Customer(1), new Customer(1), 'compares by identity');
  });

  story('follows parts that lead back to the value', () => {
    compareBy(Customer, (customer) => ({ id: customer.id, self: customer }));
    expect([1, 2].map((id) => accepts(new Customer(1), new Customer(id, 'Bob')))).to.deep.equal([
      true,
      false,
    ]);
  });

  story('keeps matchers and captors in the part working, and leaves same() alone', () => {
    compareBy(Money, cents);
    const seen = captor();
    expect([
      accepts(new Money(gt(4)), new Money(5)),
      accepts(new Money(seen.capture()), new Money(7)),
      accepts(new Money(gt(5)), new Money(5)),
      accepts(same(new Money(5)), new Money(5)),
    ]).to.deep.equal([true, true, false, false]);
    expect(seen.values).to.deep.equal([7]);
  });

  story('takes a spy for its value, and two mocks that give no part for different', () => {
    compareBy(Money, cents);
    const price = spy(new Money(5));
    expect([accepts(new Money(5), price), accepts(mock(Money), mock(Money))]).to.deep.equal([true, false]);
    then(price).shouldHaveNoInteractions();
  });

  story('takes the newest word, also over what is known from the start', () => {
    compareBy(Request, ({ method }) => method);
    compareBy(Request, ({ url }) => url);
    const request = (path, method) => new Request(`https://shop.example/${path}`, { method });
    expect(
      [request('a', 'PUT'), request('b', 'GET')].map((it) => accepts(request('a', 'GET'), it)),
    ).to.deep.equal([true, false]);
  });

  story('does not let never() pass on a part that throws', () => {
    compareBy(Customer, (customer) => customer.address.city);
    const save = mockFn();
    save(new Customer(1));
    expect(() => then(save).should(never())(new Customer(1))).to.throw('city');
  });

  describe('lasts', () => {
    it('until the session ends', () =>
      expect([withSession(() => (compareBy(Money, cents), knowsMoney())), knowsMoney()]).to.deep.equal([
        true,
        false,
      ]));

    it('until it is restored or disposed of', () => {
      for (const end of [restore, (handle) => handle[Symbol.dispose]()]) {
        const handle = compareBy(Money, cents);
        withSession(() => undefined);
        expect([knowsMoney(), end(handle), knowsMoney()]).to.deep.equal([true, undefined, false]);
      }
    });

    it('in the concurrent test that said it alone', async () => {
      const test = (says) =>
        withSession(async () => {
          if (says) compareBy(Money, cents);
          await pause();
          return knowsMoney();
        });
      expect(await Promise.all([test(true), test(false)])).to.deep.equal([true, false]);
    });

    story('across the two builds', () => {
      createRequire(import.meta.url)('givenly').compareBy(Money, cents);
      expect(knowsMoney()).to.equal(true);
    });
  });

  describe('refuses', () => {
    for (const [title, args, code, text] of [
      ['a plain value', [{ id: 1 }, cents], 'BAD_ARGUMENT', 'a class or a matcher first'],
      ['a bare predicate', [(value) => value, cents], 'BAD_ARGUMENT', 'a class or a matcher first'],
      ['anyArgs()', [anyArgs(), cents], 'BAD_ARGUMENT', 'a class or a matcher first'],
      ['a matcher without its brackets', [anyString, cents], 'MISPLACED_MATCHER', 'anyString()'],
      ['a key for the part', [Money, 'cents'], 'BAD_ARGUMENT', 'compareBy(Money, (money) =>'],
      ['an async part', [any(Money), async () => 1], 'BAD_ARGUMENT', 'returns a promise'],
    ])
      it(title, () => expectMisuse(() => compareBy(...args), code, text));

    story('a part that is undefined for both, which would make all equal', () => {
      compareBy(objectContaining({ table: 'users' }), (row) => row.ID);
      expectMisuse(
        () => accepts({ table: 'users', id: 1 }, { table: 'users', id: 2 }),
        'BAD_ARGUMENT',
        '?? null',
      );
    });

    story('a part that is worked out from a matcher', () => {
      compareBy(Money, (money) => cents(money) / 100);
      expectMisuse(() => accepts(new Money(gt(1)), new Money(5)), 'MISPLACED_MATCHER', 'argThat');
    });
  });
});
