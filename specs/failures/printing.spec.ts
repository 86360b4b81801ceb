import assert from 'node:assert';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { matcher, times } from 'givenly';
import { failureOf } from '../support/failures.js';
import { range } from '../support/stories.js';

const instance = (members, fields) => {
  class Price {}
  Object.defineProperties(Price.prototype, Object.getOwnPropertyDescriptors(members));
  return Object.assign(new Price(), fields);
};
const itself = instance(
  {
    toJSON() {
      return this;
    },
  },
  { net: 5 },
);
const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();

const VALUES = [
  ['its own text', instance({ toString: () => '5\n   EUR' }), 'Price(5 EUR)'],
  ["a literal's own text", { toString: () => '5 EUR' }, '5 EUR'],
  ['a default text', instance({ toString: () => '[object Price]' }, { net: 5 }), 'Price{ net: 5 }'],
  ['a text that is none', instance({ toString: () => 5 }, { net: 5 }), 'Price{ net: 5 }'],
  ['a text that throws', instance({ toString: () => assert.fail() }, { net: 5 }), 'Price{ net: 5 }'],
  ['its inspect method', instance({ [inspect.custom]: (depth, { stylize }) => stylize(`€${depth}`) }), '€2'],
  ["its inspect method's data", instance({ [inspect.custom]: () => ({ net: 5 }) }), 'Price{ net: 5 }'],
  ['its JSON', instance({ toJSON: () => ({ net: 5 }) }, { secret: 1 }), 'Price{ net: 5 }'],
  ['its JSON as text', instance({ toJSON: () => '5 EUR' }), 'Price(5 EUR)'],
  ['its JSON as a number', instance({ toJSON: () => 5 }), 'Price(5)'],
  ['its JSON as a list', instance({ toJSON: () => [5] }), 'Price{ items: [ 5 ] }'],
  ['its JSON as a flag', instance({ toJSON: () => true }, { net: 5 }), 'Price{ net: 5 }'],
  ['its JSON as itself', itself, 'Price{ net: 5 }'],
  ['markup, if it is no element', instance({}, { outerHTML: '<p>' }), "Price{ outerHTML: '<p>' }"],
  ["an instance's symbols", instance({}, { [Symbol('state')]: 1, net: 5 }), 'Price{ net: 5 }'],
  ["a literal's symbols", { [Symbol('state')]: 1 }, '{ [Symbol(state)]: 1 }'],
  ['no class', Object.create(Object.create(null)), '{}'],
  ['a nameless class', new (class {})(), '{}'],
  ['a promise and an iterator', [Promise.resolve(), [].values()], '[ [Promise], [Array Iterator] ]'],
  ['an emitter', new EventTarget(), '[EventTarget]'],
  ['headers', new Headers({ a: 'b' }), "Headers{ items: [ [ 'a', 'b' ] ] }"],
  ['twelve items', range(12), `[ ${range(12).join(', ')} ]`],
  ['fourteen items', range(14), `[ ${range(12).join(', ')}, … 2 more ]`],
  [
    'thirteen entries',
    new Map(range(13).map((key) => [key, 1])),
    `Map{ ${range(12)
      .map((key) => `${key} => 1`)
      .join(', ')}, … => … 1 more }`,
  ],
  ['six levels', [[[[[[1]]]]]], '[ [ [ [ [ [Array] ] ] ] ] ]'],
  ['a long text', 'a'.repeat(125), `'${'a'.repeat(120)}… (5 more characters)'`],
  ['a text of just the limit', 'a'.repeat(120), `'${'a'.repeat(120)}'`],
  ['a long key', { ['a'.repeat(121)]: 1 }, `{ '${'a'.repeat(120)}… (1 more characters)': 1 }`],
  ['an empty description', [matcher('', Boolean)], '[   ]'],
];

describe('a value is printed with regard to', () => {
  const printed = (value) => /got ([^]*)\.\n\nFor/.exec(failureOf(() => times(value)).message)[1];

  for (const [title, value, text] of VALUES) it(title, () => expect(printed(value)).to.equal(text));

  it('a revoked proxy', () => expect(printed([revoked])).to.match(/^\[ \[unreadable: .*revoked\] \]$/));

  it('a limit of sixty values', () =>
    expect(printed(range(10).map(() => range(10)))).to.match(/9 \], \[ 0, 1, 2, … 7 more \], … 4 more \]$/));
});
