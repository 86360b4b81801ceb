import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { expect as jestExpect } from 'expect';
import * as givenly from 'givenly';
import { getCall } from 'givenly/chai';
import { ModuleMocker } from 'jest-mock';
import sinon from 'sinon';
import tsMockito from 'ts-mockito';
import { ROOT } from '../support/processes.js';

const { anyArgs, calls, inOrder, mock, mockFn, mockMethod, mockingDetails, willReturn, withSession } =
  givenly;

const mocker = new ModuleMocker(globalThis);
const jest = Object.fromEntries(
  ['fn', 'spyOn', 'replaceProperty', 'restoreAllMocks'].map((word) => [word, mocker[word].bind(mocker)]),
);
// jest-mock-extended takes `jest` from a package that loads only inside Jest.
const require = createRequire(import.meta.url);
require.cache[require.resolve('@jest/globals')] = { loaded: true, exports: { jest } };
const extended = require('jest-mock-extended');

class Users {
  find() {}
}

/** `words` are in scope for a cell. `subject` is what the code under test gets, and `count` how many calls a library has kept. */
const LIBRARIES = {
  givenly: {
    words: { ...givenly, getCall },
    doubles: () => ({ stub: mockFn(), other: mockFn(), users: mock(Users) }),
    prepare({ stub, users, cart }) {
      for (const fn of [stub, users.find]) willReturn(9).given(fn)(anyArgs());
      mockMethod(cart, 'total');
    },
    count: (fn) => mockingDetails(fn).invocations.length,
  },
  sinon: {
    words: { sinon },
    doubles: () => ({ stub: sinon.stub(), other: sinon.stub() }),
    prepare: ({ stub, cart }) => [stub.returns(9), sinon.stub(cart, 'total')],
    count: (fn) => fn.callCount ?? 0,
  },
  'ts-mockito': {
    words: tsMockito,
    doubles: () => ({ users: tsMockito.mock(Users) }),
    subject: tsMockito.instance,
    prepare: ({ users }) => tsMockito.when(users.find(1)).thenReturn(9),
  },
  Jest: {
    words: { jest, expect: jestExpect, ...extended },
    doubles: () => ({ stub: jest.fn(), other: jest.fn(), users: extended.mock() }),
    prepare: ({ stub, cart }) => [
      stub.mockReturnValue(9),
      jest.spyOn(cart, 'total').mockReturnValue(undefined),
    ],
    count: (fn) => fn.mock?.calls.length ?? 0,
  },
};

/** The names that the guide's cells use, made anew for each run of one. */
function createWorld(library) {
  const realCalls = [];
  class Cart {
    total() {
      realCalls.push('total');
      return 5;
    }
    add() {
      realCalls.push('add');
    }
  }
  class Clock {
    static now() {
      return 1;
    }
  }
  const config = {
    timeout: 30,
    get region() {
      return 'se';
    },
  };
  const people = { ada: { name: 'Ada', home: { town: 'Oslo', street: 'Storgata' } }, bob: { name: 'Bob' } };
  const things = { realCalls, Cart, cart: new Cart(), Clock, config, notify: () => 'sent' };
  return { ...things, ...people, error: new Error('down'), assert, ...library.doubles() };
}

const evaluate = (code, library, world) =>
  new Function('words', 'world', `with (words) with (world) { ${code} }`)(library.words, world);

/** ts-mockito's `null` counts as `undefined`. */
async function outcomeOf(action) {
  let result;
  try {
    result = action();
  } catch (error) {
    return `throws ${error.message}`;
  }
  const text = (value) => JSON.stringify(value ?? null);
  if (!(result instanceof Promise)) return text(result);
  return result.then(
    (value) => `resolves ${text(value)}`,
    (error) => `rejects ${error.message}`,
  );
}

/** The one function that a row is about. */
const targetOf = ({ subject = (double) => double }, world, row) =>
  row.peer === 'ts-mockito' || row.theirs.startsWith('users')
    ? (...args) => subject(world.users).find(...args)
    : world.stub;

/** Uses everything in the world, and tells what came of it. */
async function exercise(library, world, row) {
  const target = targetOf(library, world, row);
  const { cart, Clock, config, notify, realCalls, stub } = world;
  const outcomes = [];
  for (const args of [[1], [1], [1], [2], [1, 2], [1, (user) => `welcome ${user?.name}`]])
    outcomes.push(await outcomeOf(() => target(...args)));
  for (const action of [
    () => cart.total(),
    () => cart.add(),
    () => Clock.now(),
    () => notify(),
    () => stub?.call(world.bob, 1),
  ])
    outcomes.push(await outcomeOf(action));
  const counts = LIBRARIES[row.peer].count ? [stub, cart.total, cart.add].map(library.count) : [];
  return { outcomes, realCalls, counts, config: { ...config } };
}

/** Every history of up to three calls. */
const STEPS = [
  (target) => target(1),
  (target) => target(2),
  (target) => target(1, 2),
  (_, other) => other?.(),
];
const longer = (histories) => histories.flatMap((history) => STEPS.map((step) => [...history, step]));
const HISTORIES = [[], ...longer([[]]), ...longer(longer([[]])), ...longer(longer(longer([[]])))];

function passes(check) {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

/** By the heading over a table: what to compare, once a cell has run. */
const OBSERVATIONS = {
  Stubbing(code, library, row) {
    const world = createWorld(library);
    evaluate(code, library, world);
    return exercise(library, world, row);
  },
  Matching(code, library) {
    const world = createWorld(library);
    evaluate(`when(users.find(${code})).thenReturn(true)`, library, world);
    const { ada, bob, cart, users } = world;
    const values = [ada, structuredClone(ada), bob, cart, 0, 1, 2, 3, 'tea', 'pot', null, undefined];
    // ts-mockito's `match` throws on what is no text.
    return values.map((value) => passes(() => assert((library.subject?.(users) ?? users).find(value))));
  },
  Verifying: (code, library, row) =>
    HISTORIES.map((history) => {
      const world = createWorld(library);
      for (const step of history) step(targetOf(library, world, row), world.other);
      return passes(() => evaluate(code, library, world));
    }),
  async Resetting(code, library, row) {
    const world = createWorld(library);
    library.prepare(world);
    targetOf(library, world, row)(1);
    evaluate(code, library, world);
    if (row.peer !== 'ts-mockito') return exercise(library, world, row);
    const check = library.subject ? 'verify(users.find(1)).never()' : 'verify(users, never()).find(1)';
    return [passes(() => evaluate(check, library, world)), targetOf(library, world, row)(1) ?? null];
  },
};

// The table of module mocks needs the runners themselves, and is run by specs/recipes.
const [guide] = readFileSync(`${ROOT}docs/migrating.md`, 'utf8').split('## Module mocks');

const rows = guide
  .split(/^### /m)
  .slice(1)
  .flatMap((section) => {
    const [kind] = section.split('\n');
    const [, peer] = /^\| (\S+) +\| givenly/m.exec(section);
    return [...section.matchAll(/^\| `(.*?)` +\| `(.*?)`/gm)].map(([, theirs, ours]) => ({
      kind,
      peer,
      theirs,
      ours,
    }));
  });

describe('the guide to moving', () => {
  afterEach(() => sinon.restore());

  it('has no row that goes unread', () => {
    const lines = guide.split('## sinon')[1].split('\n');
    expect(rows).to.have.length(lines.filter((line) => line.startsWith('| `')).length);
  });

  for (const row of rows) {
    it(`${row.peer}: ${row.theirs}`, async () => {
      const observe = (code, library) =>
        withSession(() => OBSERVATIONS[row.kind](code, library, row), { strictness: 'lenient' });
      const theirs = await observe(row.theirs, LIBRARIES[row.peer]);
      expect(await observe(row.ours, LIBRARIES.givenly)).to.deep.equal(theirs);
      // The row must make a difference, or any two cells would agree.
      expect(await observe('Symbol()', LIBRARIES[row.peer])).not.to.deep.equal(theirs);
      if (row.kind === 'Verifying') expect(theirs).to.include(true);
    });
  }

  it("is right that equality is not sinon's", () => {
    class Money {
      amount = 5;
    }
    const verdicts = (actual, wanted) =>
      [sinon.stub(), mockFn()].map((stub) => (stub(actual), stub.calledWith(wanted)));
    expect(verdicts(new Money(), { amount: 5 })).to.deep.equal([false, true]);
    expect(verdicts(new Error('down'), new Error('down'))).to.deep.equal([false, true]);
  });

  it("is right that inOrder is not ts-mockito's calledBefore", () => {
    const [theirs, ours] = [tsMockito.mock(Users), mock(Users)];
    for (const users of [tsMockito.instance(theirs), ours]) [2, 1, 2].forEach((id) => users.find(id));
    expect(() => tsMockito.verify(theirs.find(1)).calledBefore(theirs.find(2))).to.throw('before');
    const order = inOrder(ours);
    expect(() => [1, 2].forEach((id) => order.verify(ours, calls(1)).find(id))).not.to.throw();
  });
});
