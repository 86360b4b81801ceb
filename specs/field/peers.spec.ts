import assert from 'node:assert';
import { setFlagsFromString } from 'node:v8';
import { format, inspect, promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { Test } from '@nestjs/testing';
import { expect } from 'chai';
import { expect as jestExpect } from 'expect';
import {
  any,
  anyFunction,
  callsBack,
  given,
  mock,
  mockFn,
  never,
  RETURNS_DEEP_STUBS,
  same,
  spy,
  StrictnessError,
  then,
  times,
  willAnswer,
  willReturn,
  withSession,
} from 'givenly';
import { firstValueFrom, from, isObservable, of } from 'rxjs';
import { expectFailure, expectMisuse, unhandledRejectionsOf } from '../support/failures.js';
import { ada, bob, Cart, greet, greetOrApologise, NotFound, type Users } from '../../docs/shop.js';

// Faults from other libraries' bug reports. Those about runners are in specs/runners, and those about types in specs/types.

const KINDS = {
  'an interface mock': () => mock<Users>('users'),
  'a class mock': () => mock(Cart, 'users'),
  'a function mock': () => mockFn('users'),
  'a deep stub': () => mock({ name: 'users', defaultAnswer: RETURNS_DEEP_STUBS }),
};

for (const [kind, make] of Object.entries(KINDS)) {
  describe(kind, () => {
    let one, other;
    beforeEach(() => void ([one, other] = [make(), make()]));
    afterEach(() => [one, other].forEach((double) => then(double).shouldHaveNoInteractions()));

    it('is not taken for a promise, an iterable or an observable', async () => {
      expect(await (async () => one)()).to.equal(one);
      expect([
        Symbol.iterator in one,
        one[Symbol.asyncIterator],
        isObservable(mock(Cart)),
        [].concat(one).length,
      ]).to.deep.equal([false, undefined, false, 1]);
    });

    it('lets a NestJS module start and stop', async () => {
      const module = await Test.createTestingModule({
        providers: [
          { provide: 'value', useValue: one },
          { provide: 'made', useFactory: () => other },
        ],
      }).compile();
      await module.init();
      expect(module.get('made')).to.equal(other);
      await module.close();
    });

    it('equals itself and no other, in chai, node:assert and Jest', () => {
      expect([one]).to.deep.equal([one]).and.not.deep.equal([other]);
      assert.deepStrictEqual([one], [one]);
      assert.throws(() => assert.deepStrictEqual([one], [other]), assert.AssertionError);
      assert.notDeepEqual([one], [other]);
      jestExpect([one]).toStrictEqual([one]);
      expect(() => jestExpect([one]).toEqual([other])).to.throw('toEqual');
    });

    it('prints as a short name', () => {
      const label = '[Mock users]';
      expect([
        inspect(one),
        String(one),
        `${one}`,
        one + '',
        one.toString(),
        inspect({ one }),
        format('%s', one),
      ]).to.deep.equal([label, label, label, label, label, `{ one: ${label} }`, label]);
      expect(() => expect(one).to.equal(1)).to.throw('users');
    });

    it('survives being frozen', () => {
      Object.freeze(one);
      expect([Object.isFrozen(one), inspect(one)]).to.deep.equal([true, '[Mock users]']);
    });
  });
}

describe('a mock that other code probes', () => {
  it('is emitted by RxJS, not taken for a scheduler', async () => {
    for (const double of [mock(Cart), mock({ without: ['schedule'] })])
      expect(await firstValueFrom(of(double))).to.equal(double);
    expect(() => from(mock(Cart))).to.throw(TypeError);
    const calendar = mock();
    given(calendar.schedule('noon')).willReturn(true);
    expect(calendar.schedule('noon')).to.equal(true);
  });

  it("has none of the frameworks' marks", () => {
    const marks = [
      'then',
      'toJSON',
      'asymmetricMatch',
      '$$typeof',
      'nodeType',
      'ngOnDestroy',
      '__v_isRef',
      '__esModule',
      '@@__IMMUTABLE_MAP__@@',
      Symbol.dispose,
      Symbol.for('immer-draftable'),
    ];
    expect(marks.filter((key) => mock()[key] !== undefined)).to.deep.equal([]);
  });

  it('has a probed name once its class has it, or the test stubs it', async () => {
    class Worker {
      onModuleInit() {}
      *[Symbol.iterator]() {}
    }
    const [worker, query] = [mock(Worker), mock()];
    worker.onModuleInit();
    then(worker).should().onModuleInit();
    given(worker[Symbol.iterator]()).willReturn([1].values());
    willReturn({ id: 1 }).given(query).toJSON();
    willReturn([2].values()).given(query)[Symbol.iterator]();
    willAnswer((call) => call.args[0]('rows'))
      .given(query)
      .then(any(), any());
    given(query.nodeType).willReturn(1);
    expect([[...worker], [...query], JSON.stringify(query), await query, query.nodeType]).to.deep.equal([
      [1],
      [2],
      '{"id":1}',
      'rows',
      1,
    ]);
    then(query).should().then(anyFunction(), anyFunction());
  });

  it('prints as the test stubbed it to', () => {
    const [price, total] = [mock(), mock()];
    given(price.toString()).willReturn('5 EUR');
    willReturn(7).given(total).valueOf();
    expect([`${price}`, total + 1]).to.deep.equal(['5 EUR', 8]);
  });

  it('can be promisified', async () => {
    const files = mock();
    given(files.read('a.txt', anyFunction())).willAnswer(callsBack(null, 'text'));
    expect(await promisify(files.read)('a.txt')).to.equal('text');
  });

  it('serialises and spreads as exactly what the test gave it', () => {
    const users = mock({ values: { id: 7, retries: 0 } });
    given(users.find(1)).willReturn(ada);
    users.save(ada);
    const copy = { ...users };
    expect(JSON.stringify(users)).to.equal('{"id":7,"retries":0}');
    expect(Reflect.ownKeys(copy)).to.deep.equal(['id', 'retries', 'find']);
    expect(copy.find(1)).to.equal(ada);
    expect(Object.freeze(users).find(1)).to.equal(ada);
  });
});

describe('where peers let their users down', () => {
  it('no real accessor runs, and the write can be verified', () => {
    class Player {
      get volume() {
        throw new Error('real getter');
      }
      set volume(_) {
        throw new Error('real setter');
      }
    }
    const player = mock(Player);
    expect(player.volume).to.equal(undefined);
    player.volume = 3;
    then(player).should().volume = 3;
  });

  it('a module namespace gets an error that says why, and what to do', async () => {
    const path = await import('node:path');
    expect(expectMisuse(() => spy(path), 'CANNOT_INSTRUMENT', 'read-only').message).to.include(
      'default export',
    );
  });

  it('an equal literal matches, and same() does not', () => {
    const find = mockFn();
    given(find({ id: 1 })).willReturn('equal');
    given(find(same({ id: 1 }))).willReturn('same');
    expect(find({ id: 1 })).to.equal('equal');
  });

  it('look-alike arguments do not match', () => {
    for (const [one, other] of [
      [mock(), mock()],
      [mock(Cart), mock(Cart)],
      [new Date(1), new Date(2)],
      [new Map([[1, 2]]), new Map([[1, 3]])],
    ]) {
      const save = mockFn();
      save(one);
      then(save).should()(one);
      then(save).should(never())(other);
    }
  });

  it('both states of a mutated argument verify', () => {
    const [outbox, draft] = [mock({ snapshotArguments: true }), { sent: false }];
    outbox.save(draft);
    outbox.save(Object.assign(draft, { sent: true }));
    then(outbox).should().save({ sent: false });
    then(outbox).should().save({ sent: true });
  });

  it('any() matches an omitted argument, and a value does not', () => {
    const cache = mock();
    given(cache.get('k', any())).willReturn('hit');
    expect(cache.get('k')).to.equal('hit');
    expectFailure(() => then(cache).should().get('k', 5), 'ARGUMENTS_DIFFER');
  });

  it('a wildcard can have an exception', () => {
    const price = mockFn();
    given(price(any())).willReturn(0);
    given(price('tea')).willReturn(2);
    expect([price('tea'), price('jam')]).to.deep.equal([2, 0]);
  });

  it('a second stubbing is no strict mismatch', () => {
    withSession(() => {
      const users = mock<Users>();
      given(users.find(1)).willReturn(ada);
      given(users.find(2)).willReturn(bob);
      expect([greet(users, 1), greet(users, 2)]).to.deep.equal(['Hello, Ada', 'Hello, Bob']);
    });
  });

  it('an unused rejection is not unhandled', async () => {
    const users = mock<Users>(); // eslint-disable-line givenly/no-unused-mock
    const stubTwice = () => [1, 2].forEach(() => given(users.load(1)).willReject(new NotFound()));
    expect(await unhandledRejectionsOf(stubTwice)).to.deep.equal([]);
  });

  it('a swallowed mismatch still fails the test', () => {
    const users = mock<Users>();
    const test = () => [given(users.find(1)).willReturn(ada), greetOrApologise(users, 2), greet(users, 1)];
    expect(() => withSession(test)).to.throw(StrictnessError, 'no stubbing matches');
  });

  it('awkward values give the normal failure', () => {
    const cycle = { items: [] };
    cycle.items.push(cycle);
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const trap = {
      get total() {
        throw new Error('no total');
      },
    };
    for (const value of [10n ** 30n, cycle, trap, proxy, [proxy], 'x'.repeat(10_000_000), new Date(NaN)]) {
      const save = mockFn({ snapshotArguments: true });
      save(value, 1);
      for (const wanted of [
        [value, 2],
        [{ total: 1 }, 1],
        [[{}], 1],
      ]) {
        expect(
          expectFailure(() => then(save).should()(...wanted), 'ARGUMENTS_DIFFER').message.length,
        ).to.be.below(2000);
      }
    }
  });

  it('a million calls take small records, and stubOnly none', () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const heap = () => (collect(), process.memoryUsage().heapUsed);
    const bytesPerCall = (users) => {
      const before = heap();
      for (let id = 0; id < 1_000_000; id++) users.find(id);
      return (heap() - before) / 1_000_000;
    };
    const users = mock<Users>();
    expect(bytesPerCall(users)).to.be.within(4, 200);
    then(users).should(times(1_000_000)).find(any());
    expect(bytesPerCall(mock<Users>({ stubOnly: true }))).to.be.below(2);
  });
});
