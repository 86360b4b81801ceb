import { expect as jestExpect } from 'expect';
import sinon from 'sinon';
import { arrayContaining, matcher, matcherBuilder, mockFn, objectContaining, then } from 'givenly';
import { ada, mailer, users } from '../../docs/shop.js';
import { catalogue } from '../support/catalogue.js';
import { range } from '../support/stories.js';

/** Fails a verification of one call. */
const versus = (actual, wanted) => () => {
  const take = mockFn('take');
  take(actual);
  then(take).should()(wanted);
};
const nested = (depth, leaf) => range(depth).reduce((next) => ({ next }), leaf);
const keyed = (count, offset = 0) =>
  Object.fromEntries(range(count).map((index) => [`k${index}`, index + offset]));
const named = (name, members = {}) => {
  const type = Object.defineProperty(class {}, 'name', { value: name });
  Object.defineProperties(type.prototype, Object.getOwnPropertyDescriptors(members));
  return (fields) => Object.assign(new type(), fields);
};
const unreadable = (error) => ({
  get total() {
    throw error;
  },
});

class Money {
  #amount;
  constructor(amount) {
    this.#amount = amount;
  }
  get amount() {
    return this.#amount;
  }
  get parts() {
    return [this.#amount];
  }
}
const [account, token, version] = [
  named('Account', {
    get isEmpty() {
      return this.balance === 0;
    },
  }),
  named('Token', { reveal() {} }),
  named('Version', { equals: () => false }),
];
const list = (items, fields) => Object.assign(items, fields);

describe('the whole message about a difference', () =>
  catalogue(import.meta.url, {
    'a missing and an unexpected field': versus({ id: 1, extra: true }, { id: 1, name: 'Ada' }),
    'a longer list': versus([1, 2, 3, 4], [1, 5]),
    'a shorter list': versus([1], [1, 2]),
    'a list with a field': versus(list([1], { page: 1 }), list([1], { page: 2 })),
    'a key that is no word': versus({ 'content-type': 'a', é$1: 1 }, { 'content-type': 'b', é$1: 2 }),
    'a symbol as a key': versus({ [Symbol.for('id')]: 1 }, { [Symbol.for('id')]: 2 }),
    'a path of ten steps': versus(nested(10, 1), nested(10, 2)),
    'a path of eleven steps': versus(nested(11, 1), nested(11, 2)),
    'a path beyond the deepest': versus(nested(41, 1), nested(41, 2)),
    'more fields than are listed': versus(keyed(30), keyed(30, 1)),
    'more items than are listed': versus(
      range(30),
      range(30).map((index) => index + 1),
    ),
    'an item beyond the diff': versus(range(51), [...range(50), 0]),
    'a field beyond the diff': versus(keyed(51), { ...keyed(51), k50: 0 }),
    'entries of a map': versus(
      new Map([
        ['tea', 1],
        [2, 2],
        [ada, 3],
      ]),
      new Map([
        ['tea', 2],
        ['pot', 1],
        [ada, 4],
      ]),
    ),
    'a map with a field': versus(list(new Map(), { page: 1 }), list(new Map(), { page: 2 })),
    'a set': versus(new Set([1, 2]), new Set([1, 3])),
    'a typed array': versus(Uint16Array.of(1, 2), Uint16Array.of(1, 300)),
    'a buffer of bytes': versus(Uint8Array.of(1, 2).buffer, Uint8Array.of(1, 3).buffer),
    'a view of bytes': versus(new DataView(Uint8Array.of(1).buffer), new DataView(Uint8Array.of(2).buffer)),
    'a date': versus(new Date(0), new Date(1)),
    'a regular expression': versus(/tea/g, /tea/i),
    'null for an object': versus(null, { id: 1 }),
    'an object for null': versus({ id: 1 }, null),
    'an instance of another class': versus(account({ balance: 1 }), token({ balance: 2 })),
    'a field, and not the getter that follows from it': versus(
      account({ balance: 0 }),
      account({ balance: 1 }),
    ),
    'a getter, and not its copy': versus(new Money(1), new Money(2)),
    'an error': versus(
      Object.assign(new Error('down', { cause: 1 }), { code: 1 }),
      Object.assign(new Error('up', { cause: 2 }), { code: 2 }),
    ),
    'a getter that throws': versus(unreadable(new RangeError('no lines')), { total: 1 }),
    'a getter that throws text': versus(unreadable('no lines'), objectContaining({ total: 1 })),
    'a key that must be there': versus({}, objectContaining({ gift: undefined })),
    'a clause': versus([1], arrayContaining([2])),
    'a builder, of no object': versus(5, matcherBuilder('an order')().withTotal(1)),
    'a cycle': () => {
      const [one, other] = [{ id: 1 }, { id: 2 }];
      versus(Object.assign(one, { self: one }), Object.assign(other, { self: other }))();
    },
    'text that differs late': versus(`${'a'.repeat(80)}b`, `${'a'.repeat(80)}c`),
    'text that differs just before that': versus(`${'a'.repeat(79)}b`, `${'a'.repeat(79)}c`),
    'text that differs beyond the diff': versus(`${'a'.repeat(501)}b`, `${'a'.repeat(501)}c`),
    'letters that look alike': versus('c\u0430t', 'cat'),
    'letters that look alike, the other way': versus('cat', 'c\u0430t'),
    'an accent that is only on one side': versus('caf', 'café'),
    'an accent that is only on the other': versus('café', 'caf'),
    'a backslash and a zero': versus(['\\n', 0], ['\n', -0]),
    'two symbols': versus(Symbol('id'), Symbol('id')),
    'two functions': versus(
      () => 1,
      () => 1,
    ),
    'two with an equals method': versus(version({ major: 1 }), version({ major: 1 })),
    'two classes of one name': versus(named('User')({ id: 1 }), named('User')({ id: 1 })),
    'two emitters': versus(new EventTarget(), new EventTarget()),
    'two that show nothing': versus(token(), token()),
    'two sets that differ out of sight': versus(new Set([...range(12), 'a']), new Set([...range(12), 'b'])),
    'a matcher that prints like the value': versus(
      5,
      matcher('5', () => false),
    ),
    'a mock for an object': versus(users, { id: 1 }),
    'an object for a mock': versus({ id: 1 }, users),
    "a matcher of Jest's": versus({ id: 1 }, jestExpect.objectContaining({ id: 2 })),
    "another of Jest's": versus(1, jestExpect.any(String)),
    "a matcher of sinon's": versus(1, sinon.match.string),
    'a missing and an unexpected argument': () => {
      mailer.send('ada');
      mailer.send('ada', 'Hello', true);
      then(mailer).should().send('ada', 'Hello');
    },
  }));
