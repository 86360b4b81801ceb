import * as chai from 'chai';
import { anyArgs, mock, mockFn, mockingDetails, RETURNS_DEEP_STUBS, willAnswer } from 'givenly';
import givenlyChai from 'givenly/chai';
import sinon from 'sinon';
import sinonChai from 'sinon-chai';

// A second copy of chai, which has never seen our plugin.
const stockChai = await import(`${import.meta.resolve('chai')}?stock`);
stockChai.use(sinonChai);
chai.use(givenlyChai);

const { expect } = chai;
const [shop, failure] = [{ name: 'shop' }, new TypeError('jammed')];

function behave(first) {
  if (first === 'boom') throw failure;
  return first === 'tea' ? { price: 2 } : undefined;
}
const attempt = (action) => {
  try {
    action();
  } catch {
    // The call is on record.
  }
};

const HISTORIES = {
  'no call': () => {},
  'only the other': (_, other) => other(),
  'one call': (fn) => fn('tea', 1),
  'a trailing undefined': (fn) => fn('tea', undefined),
  'two alike': (fn) => [fn('tea', 1), fn('tea', 1)],
  'three apart': (fn) => [fn('tea'), fn('jam', { size: 'large', box: { lid: true, tag: 1 } }), fn()],
  'calls on an object': (fn) => [fn.call(shop, 'tea'), fn.call(shop)],
  'one call on an object': (fn) => [fn.call(shop, 'tea'), fn('tea')],
  'with new': (fn) => new fn('jam'),
  'with and without new': (fn) => [new fn(), fn()],
  throwing: (fn) => attempt(() => fn('boom')),
  'throwing once': (fn) => [attempt(() => fn('boom')), fn('tea')],
  'before the other': (fn, other) => [fn(), other()],
  'after the other': (fn, other) => [other(), fn()],
  'around the other': (fn, other) => [fn(), other(), fn()],
  'well before the other': (fn, other, third) => [fn(), third(), other()],
};

const ARGUMENTS = [
  [],
  ['tea'],
  ['tea', 1],
  ['tea', undefined],
  ['tea', 1, 2],
  ['te'],
  [/^t/],
  ['tea', '1'],
  [sinon.match.string],
  ['jam', { size: 'large' }],
  ['jam', { box: { lid: true } }],
  [(text) => text === 'jam'],
];
const OTHER = Symbol('the other spy');

const ASSERTIONS = [
  ...['called', 'calledOnce', 'calledTwice', 'calledThrice', 'calledWithNew'].map((word) => [word]),
  ...[0, 1, 2].map((count) => ['callCount', [count]]),
  ...['calledBefore', 'calledAfter', 'calledImmediatelyBefore', 'calledImmediatelyAfter'].map((word) => [
    word,
    [OTHER],
  ]),
  ...[shop, { ...shop }, sinon.match.object].map((self) => ['calledOn', [self]]),
  ...[
    'calledWith',
    'calledOnceWith',
    'calledWithExactly',
    'calledOnceWithExactly',
    'calledWithMatch',
  ].flatMap((word) => ARGUMENTS.map((args) => [word, args])),
  ...[{ price: 2 }, { price: 3 }, undefined].map((value) => ['returned', [value]]),
  ...[[], [failure], ['TypeError'], ['RangeError'], [new TypeError('jammed')]].map((args) => [
    'thrown',
    args,
  ]),
];
const OF_ONE_CALL = /^(calledWith(New|Exactly|Match)?|calledOn|returned|thrown)$/;

const answering = (fn) => (willAnswer(({ args }) => behave(...args)).given(fn)(anyArgs()), fn);
const OURS = {
  'a function mock': () => answering(mockFn()),
  'a method': () => answering(mock().sell),
  'a deep stub': () => answering(mock({ defaultAnswer: RETURNS_DEEP_STUBS }).till.sell),
};

function verdicts(library, make, history) {
  const [fn, other, third] = [make(), make(), make()];
  history(fn, other, third);
  const subjects = [fn, ...(fn.called ? [fn.getCall(0), fn.lastCall] : [])];
  return subjects.flatMap((subject, index) =>
    ASSERTIONS.filter(([word]) => index === 0 || OF_ONE_CALL.test(word)).flatMap(([word, args]) =>
      [[], ['not'], ['always'], ['not', 'always']].map((flags) => {
        const title = `${index} ${flags.join('.')} ${word} #${ASSERTIONS.findIndex((row) => row[1] === args)}`;
        try {
          const assertion = flags.reduce((chain, flag) => chain[flag], library.expect(subject).to);
          if (args) assertion[word](...args.map((arg) => (arg === OTHER ? other : arg)));
          else assertion[word];
          return `${title} passes`;
        } catch (error) {
          if (error.name !== 'AssertionError') throw error;
          return `${title} fails`;
        }
      }),
    ),
  );
}

describe("sinon-chai's verdicts on our mocks are those on sinon's stubs", () => {
  it('for every assertion that it has', () => {
    const added: string[] = [];
    const note = (_, word) => added.push(word);
    sinonChai({ Assertion: {} }, { addProperty: note, addMethod: note });
    expect(['always', ...new Set(ASSERTIONS.map(([word]) => word))]).to.have.members(added);
  });

  for (const [title, history] of Object.entries(HISTORIES)) {
    it(`after ${title}`, () => {
      const theirs = verdicts(stockChai, () => sinon.stub().callsFake(behave), history);
      expect(theirs.join()).to.include('passes').and.include('fails');
      for (const make of Object.values(OURS)) expect(verdicts(chai, make, history)).to.deep.equal(theirs);
      expect(verdicts(stockChai, OURS['a method'], history)).to.deep.equal(theirs);
    });
  }

  it("and sinon's own stubs keep theirs under our plugin", () => {
    const history = HISTORIES['three apart'];
    expect(verdicts(chai, sinon.stub, history)).to.deep.equal(verdicts(stockChai, sinon.stub, history));
  });
});

describe('the stock plugin alone', () => {
  it('has none of our additions', () =>
    expect(() => stockChai.expect(mock()).to.have.interactions).to.throw('Invalid Chai property'));

  it('refuses a whole object mock rather than pass it, even one with a proxy method', () => {
    class Gateway {
      proxy() {}
    }
    for (const double of [mock(), mock(Gateway), mock({ defaultAnswer: RETURNS_DEEP_STUBS })]) {
      expect(() => stockChai.expect(double).to.have.been.called).to.throw(TypeError, 'is not a spy');
      expect(() => stockChai.expect(double).not.to.have.been.called).to.throw(TypeError, 'is not a spy');
      expect(mockingDetails(double).invocations).to.deep.equal([]);
    }
  });

  it('shows the calls and the difference', () => {
    const sell = mockFn('sell');
    sell({ sku: 'tea' });
    expect(() => stockChai.expect(sell).to.have.been.calledWith({ sku: 'jam' })).to.throw(
      "argument 1: sku is 'tea', wanted 'jam'",
    );
  });
});
