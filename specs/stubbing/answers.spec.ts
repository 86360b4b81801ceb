import { expect } from 'chai';
import * as givenly from 'givenly';
import {
  answer,
  answersWithDelay,
  any,
  anyArgs,
  callsBack,
  delegatesTo,
  given,
  mock,
  mockFn,
  returnsArgAt,
  returnsElementsOf,
  returnsFirstArg,
  returnsLastArg,
  returnsSecondArg,
  then,
  when,
  willDoNothing,
  willReturn,
  willThrow,
  withSession,
} from 'givenly';
import sinon from 'sinon';
import { expectMisuse, failureOf, rejectionOf } from '../support/failures.js';
import { ada, bob, Cart, NotFound, Player, type Config, type Users } from '../../docs/shop.js';

describe('given', () => {
  it('gives consecutive answers, of which the last repeats', () => {
    const users = mock<Users>();
    given(users.find(1)).willReturn(ada, bob).willThrow(NotFound);
    expect([users.find(1), users.find(1), users.find(2)]).to.deep.equal([ada, bob, undefined]);
    expect(failureOf(() => users.find(1)))
      .to.be.instanceOf(NotFound)
      .and.not.equal(failureOf(() => users.find(1)));
  });

  it('lets the newest matching stubbing win', () => {
    const users = mock<Users>();
    given(users.find(1)).willReturn(ada);
    given(users.find(any())).willReturn(bob);
    expect(users.find(1)).to.equal(bob);
  });

  it('stubs a property, again and again, until it is written', () => {
    const config = mock<Config>();
    given(config.timeout).willReturn(0);
    expect(config.timeout).to.equal(0);
    given(config.timeout).willReturn(30).willThrow(RangeError);
    expect(config.timeout).to.equal(30);
    expect(() => config.timeout).to.throw(RangeError);
    config.timeout = 5;
    expect(config.timeout).to.equal(5);
    given(config.timeout).willReturn(6);
    expect(config.timeout).to.equal(6);
  });

  it('stubs a call that returns a function mock', () => {
    const [unsubscribe, other, store] = [mockFn(), mockFn(), mock()];
    given(store.subscribe()).willReturn(unsubscribe);
    given(store.subscribe()).willReturn(other);
    expect(store.subscribe()).to.equal(other);
  });

  it('tells an answer all about the call', () => {
    const cart = mock(Cart);
    const seen: unknown[] = [];
    given(cart.recalculate(anyArgs())).willAnswer(
      ({ args, method, mock, thisValue, getArgument, callRealMethod }) => {
        seen.push(args, method, mock === cart, thisValue, getArgument(0), getArgument(-1), callRealMethod());
      },
    );
    cart.recalculate.call(ada, 'a', 'b');
    expect(seen).to.deep.equal([['a', 'b'], 'recalculate', true, ada, 'a', 'b', undefined]);
  });

  it("ends with getMock, also inside another mock's answer", () => {
    const registry = mock();
    given(registry.users()).willReturn(given(mock<Users>().find(1)).willReturn(ada).getMock());
    given(registry.cart(any())).willAnswer((call) =>
      given(mock(Cart).total()).willReturn(call.getArgument(0)).getMock(),
    );
    expect([registry.users().find(1), registry.cart(5).total()]).to.deep.equal([ada, 5]);
    then(registry).should().cart(5);
  });
});

describe('every spelling of every answer', () => {
  class Till {
    async open() {
      return 'real';
    }
  }
  const outcomeOf = async (call) => {
    let result;
    try {
      result = call();
    } catch (error) {
      return ['threw', error];
    }
    return result instanceof Promise
      ? result.then(
          (value) => ['resolved', value],
          (error) => ['rejected', error],
        )
      : ['returned', result];
  };

  for (const [will, thenWord, doWord, args, outcome] of [
    ['willReturn', 'thenReturn', 'doReturn', [5], ['returned', 5]],
    ['willReturn', 'thenReturn', 'doReturn', [], ['returned', undefined]],
    ['willThrow', 'thenThrow', 'doThrow', ['jammed'], ['threw', 'jammed']],
    ['willResolve', 'thenResolve', 'doResolve', [5], ['resolved', 5]],
    ['willReject', 'thenReject', 'doReject', ['jammed'], ['rejected', 'jammed']],
    ['willAnswer', 'thenAnswer', 'doAnswer', [(call) => call.method], ['returned', 'open']],
    ['will', undefined, undefined, [(call) => call.method], ['returned', 'open']],
    ['willCallRealMethod', 'thenCallRealMethod', 'doCallRealMethod', [], ['resolved', 'real']],
    ['willDoNothing', undefined, 'doNothing', [], ['resolved', undefined]],
  ]) {
    it(`${will} has ${outcome[0]} ${outcome[1]}`, async () => {
      for (const words of [givenly, givenly.lenient()]) {
        const spellings = [
          (till) => words.given(till.open())[will](...args),
          (till) =>
            words[will](...args)
              .given(till)
              .open(),
          thenWord && ((till) => words.when(till.open())[thenWord](...args)),
          doWord &&
            ((till) =>
              words[doWord](...args)
                .when(till)
                .open()),
        ];
        for (const stub of spellings.filter(Boolean)) {
          const till = mock(Till, { defaultAnswer: () => 'unstubbed' });
          stub(till);
          expect(await outcomeOf(() => till.open())).to.deep.equal(outcome);
        }
      }
    });
  }

  it('willReject makes an error of a class', async () => {
    const users = given(mock<Users>().load(1)).willReject(NotFound).getMock<Users>();
    expect(await rejectionOf(users.load(1))).to.be.instanceOf(NotFound);
  });
});

describe('the answer-first form', () => {
  it('replaces a throwing answer without running it', () => {
    const users = mock<Users>();
    given(users.find(1)).willThrow(NotFound);
    willReturn(ada).willReturn(bob).given(users).find(1);
    then(users).shouldHaveNoInteractions();
    expect([users.find(1), users.find(1)]).to.deep.equal([ada, bob]);
  });

  it('can be kept, and given to several mocks', () => {
    const firstAda = willReturn(ada, bob);
    const both = [mock<Users>(), mock<Users>()];
    for (const users of both) firstAda.given(users).find(1);
    expect(both.map((users) => users.find(1))).to.deep.equal([ada, ada]);
  });

  it('stubs reads and writes', () => {
    withSession(() => {
      const [config, player] = [mock<Config>(), mock(Player)];
      willReturn(30).given(config).timeout;
      willThrow(RangeError).given(player).volume = 11;
      willDoNothing().given(player).volume = 0;
      player.volume = 3;
      player.volume = 0;
      expect(() => (player.volume = 11)).to.throw(RangeError);
      expect([config.timeout, player.volume]).to.deep.equal([30, 3]);
    });
  });
});

describe('ready answers', () => {
  const answering = (ready) => given(mockFn()(anyArgs())).willAnswer(ready).getMock();

  it('pick an argument', () => {
    const picks = [
      returnsFirstArg(),
      returnsSecondArg(),
      returnsLastArg(),
      returnsArgAt(2),
      returnsArgAt(-3),
    ];
    expect(picks.map((pick) => answering(pick)('a', 'b', 'c', 'd'))).to.deep.equal(['a', 'b', 'd', 'c', 'b']);
  });

  it('returnsElementsOf repeats the last, and loses none to a rehearsal or a session', () => {
    const nextId = answering(returnsElementsOf(new Set([1, 2, 3])));
    given(nextId('other')).willReturn(0);
    withSession(() => expect(nextId()).to.equal(1));
    expect([nextId(), nextId(), nextId(), nextId()]).to.deep.equal([1, 2, 3, 3]);
  });

  it('delegatesTo calls the same member of another object, or a function', () => {
    const cart = mock(Cart, { defaultAnswer: delegatesTo(new Cart()) });
    cart.add(4);
    expect([cart.total(), cart.size, answering(delegatesTo(Math.max))(1, 2)]).to.deep.equal([4, 1, 2]);
    expectMisuse(() => cart.empty(), 'BAD_ARGUMENT', 'no counterpart');
  });

  it('answersWithDelay follows the fake clock', async () => {
    const clock = sinon.useFakeTimers();
    try {
      const results: unknown[] = [];
      void answering(answersWithDelay(500, returnsFirstArg()))('late').then((value) => results.push(value));
      void answering(answersWithDelay(100, 'soon'))().then((value) => results.push(value));
      await clock.tickAsync(499);
      expect(results).to.deep.equal(['soon']);
      await clock.tickAsync(1);
      expect(results).to.deep.equal(['soon', 'late']);
    } finally {
      clock.restore();
    }
  });

  it('callsBack calls the last function', () => {
    const [onProgress, onDone] = [mockFn(), mockFn()];
    answering(callsBack(null, 'text'))(onProgress, onDone, 'utf8');
    then(onDone).should()(null, 'text');
    then(onProgress).shouldHaveNoInteractions();
  });

  it('answer spreads the arguments', () => {
    expect(answering(answer((net: number, rate: number) => net * rate))(10, 2)).to.equal(20);
  });

  for (const [title, action, text] of [
    ['a missing argument', () => answering(returnsSecondArg())('a'), 'too few arguments'],
    ['forgotten brackets', () => answering(returnsFirstArg)('a'), 'willAnswer(returnsFirstArg())'],
    ['no callback', () => answering(callsBack())('a'), 'no function among'],
    ['a fractional index', () => returnsArgAt(0.5), 'returnsArgAt(2)'],
    ['a named index', () => answering((call) => call.getArgument('id'))(), 'getArgument(0)'],
    ['no elements', () => returnsElementsOf([]), 'one element or more'],
    ['no iterable', () => returnsElementsOf(3), 'one element or more'],
    ['no delegate', () => delegatesTo(undefined), 'delegatesTo('],
    ['a negative delay', () => answersWithDelay(-1, 0), 'milliseconds'],
    ['a value for a function', () => answer(3), 'a function'],
    ['a value for an answer', () => when(mockFn()()).thenAnswer(3), 'thenAnswer((call)'],
    ['no answer', () => when(mockFn()()).thenAnswer(), 'a function'],
    ['nothing to throw', () => given(mockFn()()).willThrow(), "willThrow(new Error('down'))"],
    ['a value for nothing', () => willDoNothing(3), 'no arguments'],
  ]) {
    it(`refuse ${title}`, () => expectMisuse(action, 'BAD_ARGUMENT', text));
  }
});
