import { expect } from 'chai';
import { mockMethod, spy, then } from 'givenly';
import { accepts, failureOf } from '../support/failures.js';

const instances = (members, ...fields) => {
  class Thing {}
  Object.assign(Thing.prototype, members);
  return fields.map((each) => Object.assign(new Thing(), each));
};
const method = () => undefined;

describe('equality', () => {
  it('takes for an emitter only what has all its methods', () => {
    const isByValue = (members) => accepts(...instances(members, { id: 1 }, { id: 1 }));
    expect(
      [
        { on: method, emit: method, removeListener: method },
        { addEventListener: method, dispatchEvent: method },
        { on: method, emit: method },
        { on: 1, emit: 1, removeListener: 1 },
        { addEventListener: method },
      ].map(isByValue),
    ).to.deep.equal([false, false, true, true, true]);
  });

  it("counts a project's symbols, though its class has a tag, and no hidden one", () => {
    const [state, tag] = [Symbol('state'), { [Symbol.toStringTag]: 'Thing' }];
    expect(accepts(...instances(tag, { [state]: 1 }, { [state]: 2 }))).to.equal(false);
    expect(accepts({ id: 1 }, Object.defineProperty({ id: 1 }, state, { value: 1 }))).to.equal(true);
  });

  it("counts a list's fields, also beside holes", () => {
    const page = Symbol('page');
    for (const key of ['page', 'v1', '1st', page]) {
      const list = (value) => Object.assign(Array(2), { 1: 'tea', [key]: value });
      expect([accepts(list(1), list(1)), accepts(list(1), list(2))]).to.deep.equal([true, false]);
    }
  });
});

describe('a misspelt word', () => {
  const suggestionFor = (typed, ...known) => {
    const holder = Object.fromEntries(known.map((key) => [key, method]));
    return /Did you mean '(\w+)'/.exec(failureOf(() => mockMethod(holder, typed)).message)?.[1];
  };

  it('gets the nearest word that is near enough, or one that it starts', () =>
    expect([
      suggestionFor('savd', 'seed', 'save', 'sand'),
      suggestionFor('sxxe', 'save'),
      suggestionFor('sxxx', 'save'),
      suggestionFor('fin', 'findEverything'),
      suggestionFor('find', 'findEverything'),
      suggestionFor('ave', 'save'),
    ]).to.deep.equal(['save', 'save', undefined, undefined, 'findEverything', 'save']));
});

describe('the wrapper around a sealed object', () => {
  it('shares its fields, length among them, and mocks its methods apart', () => {
    const rope = Object.seal({ length: 1, cut: () => 'cut' });
    const wrapper = spy(rope);
    rope.length = 2;
    expect(wrapper.length).to.equal(2);
    wrapper.length = 3;
    expect([rope.length, wrapper.cut()]).to.deep.equal([3, 'cut']);
    then(wrapper).should().cut();
  });
});
