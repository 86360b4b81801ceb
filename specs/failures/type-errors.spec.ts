import { expect } from 'chai';
import fc from 'fast-check';
import * as givenly from 'givenly';
import { ModuleMocker } from 'jest-mock';
import sinon from 'sinon';
import { Cart } from '../../docs/shop.js';
import { expectMisuse, failureOf, rejectionOf } from '../support/failures.js';

const {
  any,
  atLeast,
  doReturn,
  given,
  inOrder,
  mock,
  mockFn,
  mockMethod,
  never,
  RETURNS_SELF,
  then,
  timeout,
  when,
  willReturn,
  willThrow,
  withSession,
} = givenly;

describe('a spelling that plain JavaScript invites', () => {
  const SLIPS = {
    "Did you mean 'willReturn'?": [
      (users) => given(users.find(1)).thenReturn(1),
      (users) => given(users.find(1)).returns(1),
      (users) => given(users.find(1)).mockReturnValue(1),
      (users) => given(users.find(1)).willRetrun(1),
    ],
    "Did you mean 'thenResolve'?": [(users) => when(users.find(1)).willResolve(1)],
    "Did you mean 'given'?": [(users) => willReturn(1).when(users).find(1)],
    "Did you mean 'when'?": [(users) => doReturn(1).given(users).find(1)],
    'then(…).should().find(…)': [(users) => then(users).find(1)],
    shouldHaveNoInteractions: [(users) => then(users).shouldHaveZeroInteractions()],
    'which needs its brackets': [
      (users) => then(users).should.find(1),
      (users) => then(users.find).should.have.been.called,
    ],
    'times(between(2, 4))': [(users) => then(users).should(atLeast(2).atMost(4)).find(1)],
    'then(users).should(order)': [(users) => inOrder(users).should().find(1)],
    'given(users.find(anyArgs())).willResolve(value)': [
      (users) => users.find.mockResolvedValue(1),
      (users) => users.find.resolves(1),
    ],
    'given(users.find(anyArgs())).willResolve(…)': [(users) => users.find.willResolve(1)],
    'when(users.find(anyArgs())).thenReturn(…)': [(users) => users.find.thenReturn(1)],
    'then(users.find).should(times(2))(anyArgs())': [(users) => users.find.mock.callCount()],
    'clearInvocations(users.find)': [(users) => users.find.mock.resetCalls()],
    'mockFn()': [() => mock.fn()],
    'no fake timers': [() => mock.timers.enable()],
    "mockMethod(object, 'key')": [() => givenly.spy.on({ now() {} }, 'now')],
    'anyString()': [() => any.string()],
    'captor<Mail>()': [() => givenly.captor.forClass(String)],
    'given(clock.now(anyArgs())).willReturn(value)': [
      () => {
        const clock = { now: () => 1 };
        mockMethod(clock, 'now', 'clock.now');
        new ModuleMocker(globalThis).spyOn(clock, 'now').mockReturnValue(5);
      },
      () => {
        const clock = { now: () => 1 };
        mockMethod(clock, 'now', 'clock.now');
        sinon.stub(clock, 'now');
      },
    ],
    'The chain cannot go on after users.where(1)': [
      (users) => [users.where(1), then(users).should().where(1).first()],
      (users) => willThrow(Error).given(users).where(1).first(),
    ],
    'The count comes first': [
      (users) => then(users).should().have.been.called,
      (users) => then(users.find).should(never()).calledWith(1),
      (users) => then(users.find).should().toHaveBeenCalled(),
      (users) => then(users).should(never()).toHaveBeenCalled(),
      () =>
        then(mock({ defaultAnswer: givenly.RETURNS_DEEP_STUBS }).user.save)
          .should(never())
          .calledWith(1),
      (users) => [users.find(1), givenly.verify(users).find(1).once()],
    ],
    'an argument too many': [
      (users) => then(users, never()).should().find(1),
      (users) => then(users).should(never(1)).find(1),
      (users) => then(users).should(givenly.atLeastOnce(3)).find(1),
      (users) => then(users).should(givenly.afterDelay(1).atMostOnce(3)).find(1),
      (users) => then(users).shouldHaveNoInteractions(mock('mailer')),
      (users) => then(users).shouldHaveNoMoreInteractions(mock('mailer')),
      (users) =>
        givenly.verifyAll(
          () => {},
          () => then(users).should().find(1),
        ),
    ],
    'that holds verifications': [() => givenly.verifyAll(mockFn()), () => givenly.verifyAll(function* () {})],
    'willAnswer(callsBack())': [
      (users) => [given(users.find(any())).willAnswer(givenly.callsBack), users.find(() => {})],
    ],
    "mockMethod(Cart.prototype, 'total')": [() => mockMethod(Cart, 'total')],
    'then(Class.prototype)': [() => [mockMethod(Cart.prototype, 'total'), then(new Cart())]],
    "mockMethod(shop.cart, 'total')": [
      () =>
        then(
          givenly.spy(
            {
              get cart() {
                return new Cart();
              },
            },
            'shop',
          ),
        )
          .should()
          .cart.total(),
    ],
    'put it back yourself': [
      () => givenly.mockValue(Object.defineProperty({}, 'exitCode', { get() {}, set() {} }), 'exitCode', 0),
    ],
    'with no brackets': [() => mock({ defaultAnswer: RETURNS_SELF() })],
  };

  for (const [advice, slips] of Object.entries(SLIPS)) {
    for (const [index, slip] of slips.entries()) {
      it(`is one misuse that says: ${advice} (${index + 1})`, () =>
        withSession(() => {
          const error = failureOf(() => slip(mock('users')));
          expect(error.name, error.stack).to.equal('MisuseError');
          expect(error.message).to.include(advice);
        }));
    }
  }

  it('is refused if a word is taken apart from its sentence', () => {
    for (const take of [
      () => given(mock().find()).willReturn,
      () => willReturn(1).given,
      () => then(mock()).should,
    ])
      expectMisuse(() => withSession(() => take()()), 'BAD_ARGUMENT', 'before its dot');
  });

  it('shows how to wait for a chain', () =>
    withSession(async () => {
      const res = mock({ name: 'res', defaultAnswer: RETURNS_SELF });
      expectMisuse(
        () => then(res).should(timeout(50)).status(200).json({}),
        'UNSUPPORTED_MODE',
        'await then(res.status(200)).should(timeout(200)).json(…)',
      );
    }));

  it('goes on after a call that was rightly never made, on a class and on a method that was called', () => {
    const [cart, res] = [mock(Cart), mock('res')];
    res.status(200);
    then(cart).should(never()).add(any()).total();
    then(res).should(never()).once('close', any());
    then(res).should(never()).status(500).json(any());
  });

  it("explains the language's own TypeError where a value was already handed out", async () => {
    const users = mock('users');
    const asProperty = async () => [given(users.find).willResolve('Ada'), await users.find(1)];
    expect((await rejectionOf(withSession(asProperty))).message).to.include('given(users.find(any()))');
    const chained = () => then(users).should(never()).where(any()).first();
    expect(failureOf(() => withSession(chained)).message).to.include(
      'The chain cannot go on after users.where(anything)',
    );
    expect(failureOf(() => withSession(() => users.find(1).name)).message).not.to.include('The chain');
  });

  it('names the unstubbed call whose result the code went on with', () => {
    const reply = (res) => res.status(404).json({});
    const messageOf = (body) => failureOf(() => withSession(() => body(mock('res')))).message;
    expect(messageOf(reply)).to.include('was not stubbed').and.include('res.status(404)');
    expect(messageOf((res) => given(res.type('json').end()))).to.include('RETURNS_SELF');
    expect(messageOf((res) => [given(res.status(404)).willReturn(undefined), reply(res)])).not.to.include(
      'givenly',
    );
    expect(messageOf(() => reply(givenly.spy({ status() {} })))).not.to.include('givenly');
  });

  it('says how to stub a name that other code probes for', async () => {
    const messageOf = async (body) =>
      (await rejectionOf(withSession(async () => body(mock('feed'))))).message;
    for (const [body, member] of [
      [(feed) => given(feed.toJSON()), '.toJSON'],
      [(feed) => feed.onModuleInit(), '.onModuleInit'],
      [(feed) => given(feed[Symbol.iterator]()), '[Symbol.iterator]'],
      [(feed) => [...feed], '[Symbol.iterator]'],
      [(feed) => given(feed[Symbol.asyncIterator]()), '[Symbol.asyncIterator]'],
      [
        async (feed) => {
          for await (const entry of feed) return entry;
        },
        '[Symbol.asyncIterator]',
      ],
    ])
      expect(await messageOf(body)).to.include(`willReturn(value).given(feed)${member}();`);
    expect(await messageOf((feed) => [feed.toJSON, new Cart().weigh()])).not.to.include('givenly');
    expect(await messageOf(() => mock({ without: ['flush'] }).flush())).not.to.include('givenly');
  });

  it('names the property that a mock took for a method', () => {
    const messageOf = (body) => failureOf(() => withSession(() => body(mock('db')))).message;
    expect(messageOf((db) => db.user.findMany()))
      .to.include('db.user is not stubbed')
      .and.include('given(db.user).willReturn(value)')
      .and.include('RETURNS_DEEP_STUBS');
    expect(messageOf(({ url }) => url.startsWith('pg'))).to.include('given(db.url)');
    expect(messageOf((db) => [db.user, new Cart().weigh()])).not.to.include('givenly');
  });

  it('fails a test that awaits a stubbing with no call, which would wait for ever', async () => {
    const error = await rejectionOf(withSession(async () => willReturn(1).given(mock('users'))));
    expect(error.code).to.equal('UNFINISHED_STUBBING');
    expect(error.message).to.include('given(users)');
    const [query, listener] = [mock('query'), () => {}];
    willReturn(1).given(query).then(listener, listener);
    expect(query.then(listener, listener)).to.equal(1);
  });

  it('shows how a partial mock gets its private state', async () => {
    class Till {
      #cash = 5;
      async count() {
        return this.#cash;
      }
    }
    const count = (options) =>
      withSession(() => mock(Till, { defaultAnswer: givenly.CALLS_REAL_METHODS, ...options }).count());
    expect((await rejectionOf(count({}))).message).to.include('useConstructor');
    expect(await count({ useConstructor: [] })).to.equal(5);
  });

  it("shows our spelling of another library's method", () => {
    for (const [slip, advice] of [
      [() => mockMethod({ now() {} }, 'now').restore(), 'restore(double)'],
      [() => givenly.mockStatic({ now() {} }).when(), 'given(Clock.now())'],
      [() => givenly.captor().getValue(), 'sent.value'],
      [() => mock().find(1).willReturn(1), 'given(users.find(any()))'],
      [() => mockFn().and.returnValue(1), 'given(users.find(any()))'],
      [() => mockFn().calls.mostRecent(), '.invocations'],
      [() => givenly.eq(1).or(2), 'or(eq(1), eq(2))'],
      [() => mockFn().reset(), 'reset(double)'],
      [() => givenly.mockingDetails(mock()).getInvocations(), '.invocations'],
    ])
      expect(failureOf(() => withSession(slip)).message).to.include(advice);
    expect(failureOf(() => withSession(() => new Cart().weigh())).message).not.to.include('givenly');
  });
});

describe('any public word, given anything and followed by any other', () => {
  const WORDS = Object.keys(givenly).filter(
    (name) =>
      typeof givenly[name] === 'function' && !/Error$|^(configure|doNotMock|startSession)$/.test(name),
  );
  const VALUES = [
    () => undefined,
    () => null,
    () => 1,
    () => -1,
    () => 'find',
    () => Symbol('key'),
    () => 5n,
    () => [],
    () => ({}),
    () => ({ find() {} }),
    () => Object.create(null),
    () => () => {},
    () => function Shop() {},
    () => Promise.resolve(),
    () => any(),
    () => any,
    () => never(),
    () => mock(),
    () => mock().find,
    () => mock().find(1),
    () => mockFn(),
    () => mock(Cart),
  ];
  const args = fc.array(fc.nat(VALUES.length - 1), { maxLength: 3 });
  const valuesOf = (indexes) => indexes.map((index) => VALUES[index]());

  for (const word of WORDS) {
    it(`${word} ends in no TypeError`, () => {
      const property = fc.property(args, args, fc.nat(), (first, second, pick) => {
        try {
          withSession(() => {
            const result = givenly[word](...valuesOf(first));
            if (typeof result !== 'object' || !result || result instanceof Promise) return;
            const prototype = Object.getPrototypeOf(result);
            const next = [result, prototype === Object.prototype ? {} : (prototype ?? {})]
              .flatMap((holder) => Object.entries(Object.getOwnPropertyDescriptors(holder)))
              .flatMap(([key, { value }]) =>
                typeof value === 'function' &&
                key !== 'constructor' &&
                !Array.isArray(result) &&
                !givenly.mockingDetails(result).isMock
                  ? [key]
                  : [],
              );
            if (next.length > 0) result[next[pick % next.length]](...valuesOf(second));
          });
        } catch (error) {
          if (!/^(Misuse|Verification|Strictness)Error$/.test(error.name)) throw error;
        }
      });
      fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 12) });
    });
  }
});
