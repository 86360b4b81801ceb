import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { expect as jestExpect } from 'expect';
import * as givenly from 'givenly';
import { ModuleMocker } from 'jest-mock';
import sinon from 'sinon';
import tsMockito from 'ts-mockito';
import { ROOT } from '../support/processes.js';

const jest = new ModuleMocker(globalThis);
const { given, mock, spy, then, withSession } = givenly;

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

/** Each library's own way to do one thing. `words` are all that it offers. */
const LIBRARIES = {
  givenly: {
    anyObject: () => mock(),
    answering: (argument) => given(mock().find(argument)).willReturn('Ada').getMock().find,
    // A test of the others ends with their sandbox, or with nothing.
    test: withSession,
    miss(users = mock()) {
      users.find(1);
      then(users).should().find(2);
    },
    stubSpy: (cart) => given(spy(cart).total()).willReturn(1), // eslint-disable-line givenly/no-real-call-in-given
    words: Object.keys(givenly),
  },
  sinon: {
    anyObject: () => sinon.stub({}),
    answering(argument, find = sinon.stub()) {
      find.withArgs(argument).returns('Ada');
      return find;
    },
    test: (body) => [body(), sinon.verifyAndRestore()],
    miss(find = sinon.stub()) {
      find(1);
      sinon.assert.calledWith(find, 2);
    },
    stubSpy: (cart) => sinon.stub(cart, 'total').returns(1),
    words: Object.keys(sinon),
  },
  'ts-mockito': {
    anyObject: () => tsMockito.instance(tsMockito.mock()),
    answering(argument, users = tsMockito.mock()) {
      tsMockito.when(users.find(argument)).thenReturn('Ada');
      return (wanted) => tsMockito.instance(users).find(wanted);
    },
    test: (body) => body(),
    miss(users = tsMockito.mock()) {
      tsMockito.instance(users).find(1);
      tsMockito.verify(users.find(2)).once();
    },
    stubSpy: (cart) => tsMockito.when(tsMockito.spy(cart).total()).thenReturn(1),
    words: Object.keys(tsMockito),
  },
  '`jest.fn`': {
    anyObject: () => jest.generateFromMetadata(jest.getMetadata({})),
    answering(argument, find = jest.fn()) {
      find.whenCalledWith(argument).mockReturnValue('Ada');
      return find;
    },
    test: (body) => [body(), jest.restoreAllMocks()],
    miss(find = jest.fn()) {
      find(1);
      jestExpect(find).toHaveBeenCalledWith(2);
    },
    stubSpy: (cart) => jest.spyOn(cart, 'total').mockReturnValue(1),
    // The methods of the `jest` object, which exists only inside Jest.
    words: readFileSync(`${ROOT}node_modules/@jest/environment/build/index.d.ts`, 'utf8').match(
      /(?<=^ {2})\w+(?=[(<])/gm,
    ),
  },
};

const ROWS = {
  'Mocks a whole interface, with no list of methods': ({ anyObject }) => !errorOf(() => anyObject().find(1)),
  'Answers an equal object with no matcher': ({ answering }) => answering({ id: 1 })({ id: 1 }) === 'Ada',
  'Fails on a stubbing that was never used': ({ test, answering }) =>
    !!errorOf(() => test(() => void answering(1))),
  'Shows the line of a call with the wrong arguments': ({ miss }) =>
    /\.spec\.ts:\d+/.test(errorOf(miss).message),
  "Never runs a spy's real method while stubbing it": ({ test, stubSpy }) => {
    let runs = 0;
    errorOf(() => test(() => void stubSpy({ total: () => ++runs })));
    return runs === 0;
  },
  'Comes with fake timers': ({ words }) => words.includes('useFakeTimers'),
  'Can keep a module from loading': ({ words }) => words.includes('doMock'),
};

it("the README's comparison says what each library does", () => {
  const [section] = /^## Beside[^]*?(?=^## )/m.exec(readFileSync(`${ROOT}README.md`, 'utf8'));
  const [header, , ...rows] = section.match(/^\|.*/gm).map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  const found = Object.entries(ROWS).map(([title, holds]) => [
    title,
    ...header.slice(1).map((name) => (holds(LIBRARIES[name]) ? 'yes' : 'no')),
  ]);
  expect(rows).to.deep.equal(found);
});
