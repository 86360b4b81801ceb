import { expect, use } from 'chai';
import fc from 'fast-check';
import givenlyChai from 'givenly/chai';
import {
  given,
  inOrder,
  mock,
  mockConstruction,
  mockFn,
  mockMethod,
  mockStatic,
  mockValue,
  never,
  only,
  same,
  spy,
  then,
  willReturn,
  withSession,
} from 'givenly';
import { Cart } from '../../docs/shop.js';
import { expectMisuse } from '../support/failures.js';

use(givenlyChai);

/** What compilers emit for `export { send } from './send'`. */
const compiled = (configurable) => {
  const send = () => 'really sent';
  return Object.defineProperty({ version: 1 }, 'send', { enumerable: true, configurable, get: () => send });
};

describe('a change to a real object', () => {
  it('gives the same double when it is asked for again', () => {
    const [cart, clock] = [new Cart(), { now: () => 1 }];
    willReturn(5).given(spy(cart)).total();
    willReturn('Paid').given(spy(cart)).receipt();
    given(mockStatic(clock).now()).willReturn(0);
    expect([cart.total(), cart.receipt(), mockStatic(clock).now()]).to.deep.equal([5, 'Paid', 0]);
    expectMisuse(() => spy(clock), 'CANNOT_INSTRUMENT', 'already a mock');
  });

  it('takes a getter that hands out a function for a method', () => {
    for (const word of [mockStatic, (mail) => mockMethod(mail, 'send')]) {
      const mail = compiled(true);
      withSession(() => {
        word(mail);
        expect(mail.send()).to.equal(undefined);
        then(mail).should().send();
      });
      expect(Object.getOwnPropertyDescriptor(mail, 'send').get()()).to.equal('really sent');
    }
  });

  it('refuses a function that cannot be replaced, as soon as the test relies on it', () => {
    const mail = mockStatic(compiled(false), 'mail');
    for (const rely of [
      () => mockMethod(compiled(false), 'send'),
      () => willReturn(1).given(mail).send(),
      () => then(mail).should(never()).send(),
      () => then(mail).shouldHaveNoInteractions(),
      () => then(mail).shouldHaveNoMoreInteractions(),
      () => inOrder(mail).verifyNoMoreInteractions(),
      () => expect(mail).not.to.have.been.called,
      () => expect(mail).not.to.have.interactions,
    ])
      expectMisuse(rely, 'CANNOT_INSTRUMENT', 'mockImport');
    expectMisuse(() => given(mail.send()), 'NOT_A_MOCK_CALL', 'mockImport');
  });

  it('refuses an object that does not keep what is defined on it, and leaves it as it was', () => {
    const real = { get() {}, put() {} };
    const before = Object.getOwnPropertyDescriptors(real);
    const forgetful = new Proxy(real, {
      defineProperty: (target, key, descriptor) =>
        key === 'put' || Reflect.defineProperty(target, key, descriptor),
    });
    for (const word of [spy, mockStatic, (holder) => mockMethod(holder, 'put')])
      expectMisuse(() => word(forgetful), 'CANNOT_INSTRUMENT', 'does not keep');
    expect(Object.getOwnPropertyDescriptors(real)).to.deep.equal(before);
    expectMisuse(() => spy(process.env), 'CANNOT_INSTRUMENT', 'mockValue(process.env');
  });

  it('keeps a class, a subclass, a prototype and an instance apart, in whatever order', () => {
    for (const isReversed of [false, true]) {
      withSession(() => {
        class Model {
          static find() {
            return 'real';
          }
          save() {
            return 'real';
          }
        }
        class User extends Model {}
        const user = new User();
        const changes = [
          () => mockStatic(Model),
          () => mockStatic(User),
          () => spy(Model.prototype),
          () => mockMethod(User.prototype, 'save'),
          () => spy(user),
        ];
        (isReversed ? changes.toReversed() : changes).forEach((change) => change());
        given(Model.find()).willReturn('model');
        given(User.find()).willReturn('user');
        expect([Model.find(), User.find(), user.save(), new User().save(), new Model().save()]).to.deep.equal(
          ['model', 'user', 'real', undefined, 'real'],
        );
        for (const holder of [Model, User]) then(holder).should(only()).find();
        for (const holder of [Model.prototype, User.prototype, user]) then(holder).should(only()).save();
      });
    }
  });

  it('leaves a function or a class that the object holds what it was', () => {
    class User {
      static #made = 0;
      static table = 'users';
      static next() {
        return ++this.#made;
      }
    }
    const [db, onDone] = [mock(), () => {}];
    const service = spy({ entity: User, onDone });
    db.findAll(service.entity, { onDone: service.onDone });
    then(db).should().findAll(same(User), { onDone });
    User.table = 'people';
    service.entity.version = 2;
    expect([service.entity.next(), User.next(), service.entity.table, User.version]).to.deep.equal([
      1,
      2,
      'people',
      2,
    ]);
    expect([
      new service.entity() instanceof User,
      'table' in service.entity,
      { ...service.entity },
    ]).to.deep.equal([true, true, { table: 'people', version: 2 }]);
  });

  it('leaves alone what someone else has put there since', () => {
    const real = () => 'real';
    for (const word of [
      spy,
      mockStatic,
      (host) => mockMethod(host, 'setTimeout'),
      (host) => mockValue(host, 'setTimeout', mockFn()),
    ]) {
      const host = { setTimeout: () => 'fake' };
      withSession(() => [word(host), (host.setTimeout = real)]);
      expect(host.setTimeout).to.equal(real);
    }
  });

  it('lets a function or a class that was taken meanwhile act as the real one afterwards', () => {
    const [clock, shop] = [{ now: () => 'real' }, { Cart }];
    const taken = withSession(() => [mockStatic(clock).now, (mockConstruction(shop, 'Cart'), shop.Cart)]);
    expect([taken[0](), new taken[1](2).total()]).to.deep.equal(['real', 2]);
  });

  it("refuses sinon's spy(object, 'method') as the subject of a call assertion", () => {
    const door = spy({ ring() {}, knock() {} }, 'ring');
    door.knock();
    expectMisuse(() => expect(door).to.have.been.calledOnce, 'BAD_ARGUMENT', "mockMethod(object, 'ring')");
    expect(door.knock).to.have.been.calledOnce;
  });

  it('names the words for the statics of a spied class, and for a data field', () => {
    class Clock {
      static now() {
        return 1;
      }
    }
    expectMisuse(() => then(spy(Clock)).should().now(), 'CANNOT_INSTRUMENT', "mockMethod(Clock, 'now')");
    // eslint-disable-next-line givenly/no-real-call-in-given -- the misuse under test
    expectMisuse(() => given(spy(Clock).now()), 'NOT_A_MOCK_CALL', 'mockStatic(Clock)');
    expectMisuse(
      () => willReturn('Ada').given(spy(new Cart())).owner,
      'CANNOT_INSTRUMENT',
      "mockValue(cart, 'owner', …)",
    );
  });

  it('leaves every descriptor as it was, in any order of changing and restoring', () => {
    const change = fc.tuple(
      fc.nat(4),
      fc.constantFrom('whole', 'method', 'value', 'getter', 'absent'),
      fc.nat(),
    );
    const property = fc.property(fc.array(change, { maxLength: 12, size: 'max' }), (changes) => {
      class Model {
        static limit = 1;
        static run() {
          return 'real';
        }
        static get size() {
          return 1;
        }
        limit = 1;
        run() {
          return 'real';
        }
        get size() {
          return 1;
        }
      }
      class User extends Model {}
      const holders = [Model, User, Model.prototype, User.prototype, new User()];
      const describeAll = () => holders.map((holder) => Object.getOwnPropertyDescriptors(holder));
      const before = describeAll();
      const made = changes.map(([index, kind, rank]) => {
        const holder = holders[index];
        const handle = {
          whole: () => (index < 2 ? mockStatic : spy)(holder),
          method: () => mockMethod(holder, 'run'),
          value: () => mockValue(holder, 'limit', rank),
          getter: () => mockValue(holder, 'size', rank),
          absent: () => mockValue(holder, 'extra', rank),
        }[kind]();
        return { rank, undo: handle[Symbol.dispose] };
      });
      for (const { undo } of made.sort((a, b) => a.rank - b.rank)) undo();
      expect(describeAll()).to.deep.equal(before);
    });
    fc.assert(property, { seed: 14, numRuns: 300 });
  });
});
