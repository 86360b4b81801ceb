import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import * as loupe from 'loupe';
import { expect } from 'chai';
import { argThat, captor, gt, mock, mockFn, RETURNS_SMART_NULLS, then } from 'givenly';
import { accepts, expectFailure, expectMisuse } from '../support/failures.js';

/** Makes instances of one class, whose members see what each was given as `hidden(this)`. */
const secrets = new WeakMap();
const hidden = (instance) => secrets.get(instance);
function classWith(members) {
  class Thing {}
  Object.defineProperties(Thing.prototype, Object.getOwnPropertyDescriptors(members));
  return (secret, fields) => {
    const made = Object.assign(new Thing(), fields);
    secrets.set(made, secret);
    return made;
  };
}

const money = classWith({
  get amount() {
    return hidden(this);
  },
  get ticket() {
    return Math.random();
  },
});
const box = classWith({
  get content() {
    return hidden(this)();
  },
});
const bag = classWith({
  *[Symbol.iterator]() {
    yield* hidden(this);
  },
  get kind() {
    return 'bag';
  },
});
const token = classWith({ reveal() {} });
const always = () => ({ equals: () => true });
const setsOf = (depth) => Array.from({ length: depth }).reduce((inner) => new Set([inner]), {});
const loopOfSets = () => {
  const set = new Set();
  return set.add([set]);
};
const argumentsOf = function () {
  // eslint-disable-next-line prefer-rest-params
  return arguments;
};
const errorNamed = (name) => Object.defineProperty(new Error('down'), 'name', { value: name });
const foreign = (code) => runInNewContext(code);

/** Each is what the test wrote, and then what the call had. */
const EQUAL = {
  'regular expressions': [/tea/g, /tea/g],
  'a date and one of a subclass': [new Date(0), new (class extends Date {})(0)],
  'maps in another order': [
    new Map([
      [1, [1]],
      [2, [2]],
    ]),
    new Map([
      [2, [2]],
      [1, [1]],
    ]),
  ],
  'sets as deep as is allowed': [setsOf(200), setsOf(200)],
  'sets that hold themselves': [loopOfSets(), loopOfSets()],
  'empty arguments': [argumentsOf(), argumentsOf()],
  'a literal that leaves out a getter that never settles': [{ amount: 5 }, money(5)],
  'instances whose only getter makes an equal instance': [box(() => money(5)), box(() => money(5))],
  'iterables that have fields': [bag([1], { id: 1 }), bag([2], { id: 1 })],
  'instances of one name from two realms': [
    new (class Tag {
      id = 1;
    })(),
    foreign('new (class Tag { id = 1 })'),
  ],
  "a literal that only looks like Jest's matcher": [{ asymmetricMatch: 1 }, { asymmetricMatch: 1 }],
  "literals that only look like sinon's": [
    [
      { test: 1, or: 1, message: '' },
      { test: token, or: 1, message: 1 },
    ],
    [
      { test: 1, or: 1, message: '' },
      { test: token, or: 1, message: 1 },
    ],
  ],
};

const DIFFERENT = {
  'regular expressions': [/tea/, /pot/],
  'boxed numbers': [Object(1), Object(2)],
  'an empty object and null': [{}, null],
  'an empty object and a number': [{}, 5],
  'an empty object and a mock': [{}, mock()],
  'a list and an object with its keys': [['tea'], { 0: 'tea' }],
  'a hole and undefined': [Array(1), [undefined]],
  'an equals method on one side': [always(), { equals: 1 }],
  'a literal and an emitter with its fields': [
    { id: 1 },
    classWith({ on() {}, emit() {}, removeListener() {} })(0, { id: 1 }),
  ],
  'a map and a larger one': [
    new Map([[1, 1]]),
    new Map([
      [1, 1],
      [2, 2],
    ]),
  ],
  'maps with one value apart': [
    new Map([
      [1, [1]],
      [2, [2]],
    ]),
    new Map([
      [1, [1]],
      [2, [3]],
    ]),
  ],
  'a set and a larger one': [new Set([1]), new Set([1, 2])],
  'bytes and more bytes': [Uint8Array.of(1), Uint8Array.of(1, 2)],
  'a list and one with a field': [[1], Object.assign([1], { page: 1 })],
  'errors of another name': [errorNamed('Timeout'), errorNamed('Refused')],
  'instances that show nothing': [token(), token()],
  'instances with other fields': [token(0, { id: 1, a: 1 }), token(0, { id: 1, b: 1 })],
  'instances whose only getter makes another instance': [box(() => money(5)), box(() => money(6))],
  'instances whose only getter never settles': [box(Math.random), box(Math.random)],
  'an instance that shows only getters, and an empty literal': [money(5), {}],
  'collections with other items': [bag([1]), bag([2])],
  'instances of two names from two realms': [
    new (class Tag {
      id = 1;
    })(),
    foreign('new (class Label { id = 1 })'),
  ],
};

describe('two arguments', () => {
  for (const [title, pair] of Object.entries(EQUAL))
    it(`are equal: ${title}`, () => expect(accepts(...pair)).to.equal(true));

  for (const [title, [wanted, actual]] of Object.entries(DIFFERENT)) {
    it(`differ: ${title}`, () => {
      const take = mockFn();
      take(actual);
      // A comparison that only broke would show as a check that threw.
      expect(expectFailure(() => then(take).should()(wanted), 'ARGUMENTS_DIFFER').message).not.to.include(
        'threw',
      );
    });
  }

  it('agree on a getter that settles for only one of them', () => {
    const [steady, changing] = [() => 1, Math.random].map((read) => box(read, { id: 1 }));
    expect([accepts(steady, changing), accepts(changing, steady)]).to.deep.equal([true, true]);
  });

  it('are too deep one set beyond the limit', () =>
    expectMisuse(() => accepts(setsOf(201), setsOf(201)), 'TOO_DEEP'));

  it('do not match where a predicate uses a smart null', () => {
    const missing = mockFn({ defaultAnswer: RETURNS_SMART_NULLS })();
    expect(
      accepts(
        argThat((user) => user.name),
        missing,
      ),
    ).to.equal(false);
  });
});

describe('a matcher', () => {
  it('prints as its description', () =>
    expect([inspect(gt(1)), loupe.inspect(gt(1))]).to.deep.equal(['> 1', '> 1']));

  it('captures for its own captor, at each place', () => {
    const [move, from, to] = [mockFn(), captor(), captor()];
    move(1, 1, 2);
    then(move).should()(from.capture(), 1, to.capture());
    then(move).should()(from.capture(), from.capture(), 2);
    expect([from.values, to.values]).to.deep.equal([[1, 1], [2]]);
  });
});
