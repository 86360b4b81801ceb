// Each library's own idiom for the same work. `create` gives the object that the code under test would get:
// an interface with one method or, if `isWide`, with four.
// `stub(double, argument, result)` and `verify(double, argument, count)` are about its `find` method.

class Users {
  find() {}
}

class Repository {
  find() {}
  findAll() {}
  save() {}
  remove() {}
}

const fourOf = (fn) => ({ find: fn(), findAll: fn(), save: fn(), remove: fn() });

function check(holds) {
  if (!holds) throw new Error('The verification did not hold.');
}

const equal = (one, other) =>
  one === other ||
  (typeof one === 'object' &&
    one.id === other.id &&
    one.name === other.name &&
    one.tags[0] === other.tags[0]);

/** jest.fn and vi.fn have no stubbing by argument, and no verification without `expect`, so both are done by hand. */
function jestLike(fn) {
  return {
    create: (isWide) => (isWide ? fourOf(fn) : { find: fn() }),
    stub(users, argument, result) {
      const earlier = users.find.getMockImplementation();
      users.find.mockImplementation((actual) => (equal(actual, argument) ? result : earlier?.(actual)));
    },
    verify: (users, argument, count) =>
      check(users.find.mock.calls.filter(([actual]) => equal(actual, argument)).length === count),
    verifyOrder: (users, ids) => check(ids.every((id, index) => users.find.mock.calls[index][0] === id)),
  };
}

async function givenly(configuration) {
  const { configure, given, inOrder, mock, then, times } = await import('givenly');
  configure(configuration);
  return {
    create: () => mock(),
    stub: (users, argument, result) => given(users.find(argument)).willReturn(result),
    verify: (users, argument, count) => then(users).should(times(count)).find(argument),
    verifyOrder(users, ids) {
      const order = inOrder(users);
      for (const id of ids) then(users).should(order).find(id);
    },
  };
}

async function tsMockito(isOfClass) {
  const { deepEqual, instance, mock, verify, when } = (await import('ts-mockito')).default;
  const wanted = (argument) => (typeof argument === 'object' ? deepEqual(argument) : argument);
  return {
    create: (isWide) => (isOfClass ? mock(isWide ? Repository : Users) : mock()),
    subject: instance,
    stub: (users, argument, result) => when(users.find(wanted(argument))).thenReturn(result),
    verify: (users, argument, count) => verify(users.find(wanted(argument))).times(count),
    verifyOrder: (users, ids) =>
      ids.slice(1).forEach((id, index) => verify(users.find(ids[index])).calledBefore(users.find(id))),
  };
}

export const LIBRARIES = {
  givenly: { module: 'givenly', load: () => givenly({}) },
  'givenly, no call sites': { load: () => givenly({ callSites: false }) },
  'ts-mockito': { module: 'ts-mockito', load: () => tsMockito(false) },
  'ts-mockito, of a class': { load: () => tsMockito(true) },
  testdouble: {
    module: 'testdouble',
    async load() {
      const td = await import('testdouble');
      td.config({ ignoreWarnings: true });
      return {
        create: (isWide) => td.object(isWide ? ['find', 'findAll', 'save', 'remove'] : ['find']),
        stub: (users, argument, result) => td.when(users.find(argument)).thenReturn(result),
        verify: (users, argument, count) => td.verify(users.find(argument), { times: count }),
        cleanUp: td.reset,
      };
    },
  },
  sinon: {
    module: 'sinon',
    async load() {
      const { default: sinon } = await import('sinon');
      return {
        create: (isWide) => (isWide ? fourOf(() => sinon.stub()) : { find: sinon.stub() }),
        stub: (users, argument, result) => users.find.withArgs(argument).returns(result),
        verify: (users, argument, count) => sinon.assert.callCount(users.find.withArgs(argument), count),
        verifyOrder: (users, ids) =>
          ids.forEach((id, index) => sinon.assert.calledWith(users.find.getCall(index), id)),
        cleanUp: () => sinon.restore(),
      };
    },
  },
  'jest-mock': { module: 'jest-mock', load: async () => jestLike((await import('jest-mock')).fn) },
  '@vitest/spy': { module: '@vitest/spy', load: async () => jestLike((await import('@vitest/spy')).fn) },
  'a hand-written fake': {
    load: async () => ({
      create: () => ({
        stubs: [],
        calls: [],
        find(actual) {
          this.calls.push(actual);
          return this.stubs.findLast(([argument]) => equal(actual, argument))?.[1];
        },
      }),
      stub: (users, argument, result) => users.stubs.push([argument, result]),
      verify: (users, argument, count) =>
        check(users.calls.filter((actual) => equal(actual, argument)).length === count),
      verifyOrder: (users, ids) => check(ids.every((id, index) => users.calls[index] === id)),
    }),
  },
};
