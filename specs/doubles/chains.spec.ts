import { expect } from 'chai';
import fc from 'fast-check';
import {
  any,
  anyString,
  argThat,
  CALLS_REAL_METHODS,
  captor,
  configure,
  given,
  gt,
  injectMocks,
  inOrder,
  mock,
  never,
  only,
  RETURNS_DEEP_STUBS,
  RETURNS_SELF,
  spy,
  startsWith,
  then,
  times,
  VerificationError,
  willReturn,
  willThrow,
  withSession,
} from 'givenly';
import { ada, Cart, NotFound, Player } from '../../docs/shop.js';
import { expectFailure, expectMisuse, failureOf } from '../support/failures.js';

const deep = (...type) => mock(...type, { name: 'db', defaultAnswer: RETURNS_DEEP_STUBS });
const fluent = (...type) => mock(...type, { name: 'query', defaultAnswer: RETURNS_SELF });

describe('a RETURNS_SELF chain', () => {
  it('leaves no trace of its rehearsal, with matchers or without', () =>
    withSession(() => {
      const query = fluent();
      given(query.where('active').limit(any()).getMany()).willReturn([ada]);
      then(query).shouldHaveNoInteractions();
      expect(query.where('active').limit(5).getMany()).to.deep.equal([ada]);
      then(query).shouldHaveNoMoreInteractions();
    }));

  it('erases no real call that came just before, however many there were', () => {
    const query = fluent();
    for (let turn = 1; turn <= 12; turn++) {
      query.where('active');
      given(query.where('other').getMany()).willReturn([]);
      query.limit(1);
      given(query.count()).willReturn(1);
    }
    then(query).should(times(12)).where(any());
    then(query).should(times(12)).limit(1);
  });

  it('is verified link by link', () => {
    const res = fluent();
    res.status(200).json({ id: 1 });
    then(res).should().status(200).json({ id: 1 });
    then(res).shouldHaveNoMoreInteractions();
    then(res).should(never()).status(500).headers.set('a').json(any());
    then(res).should(inOrder(res)).status(200).json(any());
    expectFailure(() => then(res).should().status(200).json({ id: 2 }), 'ARGUMENTS_DIFFER', 'query.json');
    expectMisuse(() => withSession(() => then(res).should().status(200).json), 'UNFINISHED_VERIFICATION');
  });

  it('can be what a test returns, and keeps a session synchronous', async () => {
    const res = fluent();
    res.status(200);
    expect(await then(res).should().status(200)).to.equal(undefined);
    expect(withSession(() => then(res).should().status(200))).not.to.be.instanceOf(Promise);
  });

  it('can be stubbed answer-first', () =>
    withSession(() => {
      const query = fluent();
      willThrow(NotFound).given(query).where(any()).getOne();
      expect(query.where('id')).to.equal(query);
      expect(() => query.getOne()).to.throw(NotFound);
    }));

  it("goes through a class's getter", () => {
    class Check {
      get not() {
        return this;
      }
      toBe(_value) {}
    }
    const check = fluent(Check);
    check.not.toBe(1);
    then(check).should().not.toBe(1);
  });

  it('is rehearsed by adjacency where there are no call sites', () => {
    configure({ callSites: false });
    try {
      const [query, cart] = [fluent(), spy(new Cart())];
      given(query.where('active').getMany()).willReturn([]);
      then(query).shouldHaveNoInteractions();
      cart.add(1);
      given(cart.total()).willReturn(1);
      then(cart).should().add(1);
    } finally {
      configure({ callSites: undefined });
    }
  });
});

describe('a chain of stubbed or real links', () => {
  it('is verified and rehearsed as any other', () => {
    const [res, cart] = [mock('res'), spy(new Cart())];
    given(res.status(any())).willReturn(res);
    then(res).should(never()).status(500).json(any());
    given(res.status(200).json(any())).willReturn('sent');
    given(cart.add(1).total()).willReturn(9);
    [res, cart].forEach((double) => then(double).shouldHaveNoInteractions());
    res.status(200).json({});
    then(res).should().status(200).json({});
  });

  it('is a misuse, and no TypeError, through a property that leads to no mock', () =>
    withSession(() => {
      expectMisuse(() => then(mock('db')).should().user.delete(1), 'CANNOT_INSTRUMENT', 'RETURNS_DEEP_STUBS');
      expectMisuse(() => willReturn(1).given(mock('db')).user.count(), 'CANNOT_INSTRUMENT', 'db.user.count');
    }));

  it('goes through a property that holds a mock', () => {
    const db = mock({ values: { user: mock('user') } });
    willReturn(3).given(db).user.count();
    expect(db.user.count()).to.equal(3);
    then(db).should().user.count();
    expectFailure(() => then(db).should(never()).user.count(), 'NEVER_WANTED');
  });
});

describe('a deep stub', () => {
  it('lets the newest stubbing win, and leaves the others alone', () =>
    withSession(() => {
      const db = deep();
      given(db.table('orders').name()).willReturn('Orders');
      given(db.table(any()).count()).willReturn(0);
      given(db.table(any()).schema.version).willReturn(2);
      given(db.table('orders').count()).willReturn(5);
      given(db.table(any()).row(gt(1)).id()).willReturn(7);
      const [orders, users] = [db.table('orders'), db.table('users')];
      expect([
        orders.count(),
        users.count(),
        orders.name(),
        users.schema.version,
        orders.row(2).id(),
      ]).to.deep.equal([5, 0, 'Orders', 2, 7]);
      expect(orders.row(1).id()).not.to.equal(7);
    }));

  it('keeps apart two predicates that read alike', () => {
    const [db, named] = [deep(), (wanted) => argThat((name) => name === wanted)];
    given(db.table(named('orders')).count()).willReturn(5);
    given(db.table(named('users')).count()).willReturn(2);
    expect([db.table('orders').count(), db.table('users').count()]).to.deep.equal([5, 2]);
  });

  it('is verified over every child that the link matches, a stubbed one too', () => {
    const [db, audit, names] = [deep(), mock('audit'), captor()];
    given(db.table('audit')).willReturn(audit);
    ['orders', 'users', 'audit'].forEach((name) => db.table(name).drop());
    then(db.table(names.capture())).should(times(3)).drop();
    then(db.table('orders')).should().drop();
    then(db.table(startsWith('x'))).shouldHaveNoInteractions();
    then(db).should().table('users').drop();
    then(db).should(times(3)).table(any()).drop();
    expect(names.values).to.deep.equal(['orders', 'users', 'audit']);
    expectFailure(
      () => then(db.table(any())).should(never()).drop(),
      'NEVER_WANTED',
      "db.table('users').drop()",
    );
    expectFailure(() => then(db).should().table('users').create(), 'WANTED_BUT_NOT_INVOKED');
  });

  it('erases no real call, and all of a rehearsal that a helper is given', () => {
    const [db, stub] = [deep(), (call) => given(call).willReturn(1)];
    const orders = db.table('orders');
    given(orders.count()).willReturn(5);
    stub(db.table('users').count());
    then(db).should(only()).table('orders');
  });

  it('can be stubbed answer-first through a call, and through an awaited one', async () => {
    const [db, cart] = [deep(), deep(Cart)];
    willThrow(NotFound).given(db).table(any()).drop();
    given((await cart.checkOut()).toFixed()).willReturn('5');
    then(cart).shouldHaveNoInteractions();
    expect(() => db.table('orders').drop()).to.throw(NotFound);
    expect((await cart.checkOut()).toFixed()).to.equal('5');
  });

  it("takes a class's getter for a link", () => {
    class Client {
      get user() {
        throw new Error('real');
      }
    }
    const db = deep(Client);
    given(db.user.find(1)).willReturn(ada);
    then(db).shouldHaveRead('user', never());
    db.user.delete(1);
    then(db).should().user.delete(1);
    expectFailure(() => then(db).shouldHaveNoInteractions(), 'UNWANTED_INTERACTIONS', 'db.user.delete(1)');
  });

  it("takes call, apply and bind with a string or a number first for the collaborator's own", () => {
    const db = deep();
    given(db.discounts.apply(anyString(), 5)).willReturn(4);
    expect(db.discounts.apply('TEA', 5)).to.equal(4);
    [db.socket.bind(80), db.find.call(db, 1), db.find.apply(db, [1]), db.find.bind(db)(1)];
    then(db.socket).should().bind(80);
    then(db).should().discounts.apply('TEA', 5);
    then(db.find).should(times(3)).call(db, 1);
  });

  it('tells the same story as separate mocks', () => {
    const TABLES = ['orders', 'users'];
    const step = fc.tuple(
      fc.constantFrom('stub', 'call', 'call', 'verify'),
      fc.constantFrom(...TABLES, 'any'),
      fc.constantFrom(1, 2, 'any'),
      fc.nat(99),
    );
    const agree = (steps) => {
      const [db, tables] = [deep(), { orders: mock(), users: mock() }];
      let links = 0;
      for (const [action, name, id, result] of steps) {
        const [link, row] = [name, id].map((part) => (part === 'any' ? any() : part));
        const separate = name === 'any' ? Object.values(tables) : [tables[name]];
        if (action === 'stub') {
          given(db.table(link).get(row)).willReturn(result);
          for (const table of separate) given(table.get(row)).willReturn(result);
        } else if (action === 'verify') {
          const count = separate
            .flatMap((table) => table.get.args)
            .filter(([actual]) => id === 'any' || actual === id).length;
          then(db.table(link)).should(times(count)).get(row);
          expect(
            failureOf(() =>
              then(db.table(link))
                .should(times(count + 1))
                .get(row),
            ),
          ).to.be.instanceOf(VerificationError);
        } else if (name !== 'any' && id !== 'any') {
          const answer = db.table(name).get(id);
          links++;
          expect(typeof answer === 'number' ? answer : undefined).to.equal(tables[name].get(id));
        }
      }
      then(db).should(times(links)).table(any());
    };
    fc.assert(
      fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) =>
        withSession(() => agree(steps), { strictness: 'lenient' }),
      ),
      { seed: 13, numRuns: 100 },
    );
  });
});

describe('a partial mock', () => {
  const partial = (type, ...args) => mock(type, { useConstructor: args, defaultAnswer: CALLS_REAL_METHODS });

  it('has one this', async () => {
    class Node {
      #id = 7;
      name = 'root';
      self() {
        return this;
      }
      async ready() {
        return this;
      }
      isSelf() {
        return this.self() === this && this.self().#id === 7;
      }
      sharesId(other) {
        return other === this && other.#id === this.#id;
      }
      copy() {
        this.depth = 1;
        return { ...this };
      }
    }
    const node = partial(Node);
    expect([node.isSelf(), node.sharesId(node), (await node.ready()) === node]).to.deep.equal([
      true,
      true,
      true,
    ]);
    expect(node.copy()).to.deep.equal({ name: 'root', depth: 1 });
  });

  it('has undefined for an unset field, and a mock for an abstract method', () => {
    abstract class Rates {
      declare cache: number | undefined;
      abstract onLoad(): void;
      get() {
        this.onLoad();
        return (this.cache ??= 5);
      }
    }
    for (const rates of [partial(Rates), mock(Rates, { defaultAnswer: CALLS_REAL_METHODS })]) {
      expect([rates.get(), rates.cache]).to.deep.equal([5, 5]);
      then(rates).should().onLoad();
    }
  });

  it("has its constructor's calls on other mocks recorded, and not those on itself", () => {
    class Worker extends Player {
      constructor(bus) {
        super();
        this.volume = 4;
        this.play();
        bus.subscribe('jobs', this);
      }
    }
    const bus = mock('bus');
    const worker = partial(Worker, bus);
    then(bus).should().subscribe('jobs', worker);
    then(worker).shouldHaveNoInteractions();
    expect(worker.volume).to.equal(4);
  });
});

describe('injected dependencies', () => {
  class Till {
    constructor(
      readonly users,
      readonly deps,
    ) {}
    total() {
      return this.deps.discounts.apply('TEA', 5);
    }
    link() {
      return `${this.deps.baseUrl}/pay`;
    }
    greeting() {
      return `${this.users}`;
    }
  }

  it('can be an object beside other parameters', () => {
    const { subject, mocks } = injectMocks(Till);
    given(mocks[1].discounts.apply('TEA', 5)).willReturn(4);
    expect(subject.total()).to.equal(4);
    expectFailure(
      () => then(mocks[1]).shouldHaveNoInteractions(),
      'UNWANTED_INTERACTIONS',
      "deps.discounts.apply('TEA', 5)",
    );
  });

  it('name the override to give where one is used as text', () => {
    const { subject, mocks } = injectMocks(Till);
    expectMisuse(() => subject.link(), 'INJECTION', 'injectMocks(Till, { 1: { baseUrl: … } })');
    expectMisuse(() => subject.greeting(), 'INJECTION', 'injectMocks(Till, { 0: … })');
    expect(`${mocks[0]}`).to.equal('[Mock users]');
    class Copier {
      constructor(_users, options) {
        Object.assign(this, options);
      }
    }
    expectMisuse(() => injectMocks(Copier), 'INJECTION', '{ 1: { users:');
  });
});
