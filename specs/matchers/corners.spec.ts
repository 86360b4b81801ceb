import { expect } from 'chai';
import {
  any,
  argThat,
  captor,
  eq,
  given,
  hasSize,
  matcherBuilder,
  matches,
  mockFn,
  not,
  objectContaining,
  or,
  then,
  times,
  withSession,
} from 'givenly';
import { ada, bob, users } from '../../docs/shop.js';
import { accepts, expectFailure, expectMisuse, failureOf } from '../support/failures.js';
import { broken } from '../support/stories.js';

describe('captureArgs', () => {
  it("keeps each call's remaining arguments once, however often it is verified", () => {
    const [log, parts] = [mockFn(), captor()];
    [log('error', 'disk', 'full'), log('info', 'ready'), log('error')];
    then(log).should(times(2))('error', parts.captureArgs());
    then(log).should(times(2))('error', parts.captureArgs());
    expect(parts.values).to.deep.equal([['disk', 'full'], []]);
  });

  it('captures in a stubbing, beside a single capture', () => {
    const [log, level, parts] = [mockFn('log'), captor(), captor()];
    given(log(level.capture(), parts.captureArgs())).willReturn(true);
    expect([log('error', 1, 2), level.value, parts.value]).to.deep.equal([true, 'error', [1, 2]]);
    expectFailure(
      () => then(log).should()('info', parts.captureArgs()),
      'ARGUMENTS_DIFFER',
      '...any arguments (captured)',
    );
  });
});

describe('a captor', () => {
  it('takes further places of a call that it has seen', () => {
    const [move, seen] = [mockFn(), captor()];
    move([1, 2], 1);
    then(move).should()([seen.capture(), 2], 1);
    then(move).should()([1, seen.capture()], seen.capture());
    expect(seen.values).to.deep.equal([1, 2, 1]);
  });

  it('forgets the call inside a later given', () => {
    const [load, ids] = [mockFn(), captor()];
    given(load(ids.capture())).willReturn(ada);
    given(load(2)).willReturn(bob);
    expect(ids.values).to.deep.equal([]);
  });
});

describe('a matcher', () => {
  const failureFor = (wanted, actual) => {
    const handle = mockFn('handle');
    handle(actual);
    return failureOf(() => then(handle).should()(wanted)).message;
  };

  it('inside or and not has its error shown, and nothing else', () => {
    for (const wanted of [or(5, broken()), not(broken())])
      expect(failureFor(wanted, ada)).to.include('threw TypeError');
    expect(failureFor(not(objectContaining({ id: 1 })), ada)).to.include('wanted not an object containing');
  });

  it('is a miss, with no error, on a value of another kind', () => {
    for (const wanted of [matches(/a/), hasSize(any()), any(Array)])
      for (const actual of [null, Object.create(Object.create(null))])
        expect(accepts(not(wanted), actual)).to.equal(true);
  });

  it('describes a class or a predicate that has no name', () => {
    expect(String(any((() => class {})()))).to.equal('any instance of the class');
    expect(String(argThat(eval('(0, (id) =>\n    id > 1)')))).to.equal(
      'a value that satisfies (id) => id > 1',
    );
  });

  it('objectContaining sees a property that a proxy only answers for', () =>
    expect(
      accepts(
        objectContaining({ id: 1 }),
        new Proxy({}, { get: (_, key) => (key === 'id' ? 1 : undefined) }),
      ),
    ).to.equal(true));

  it('of a builder finds a field in capitals, or one that is missing, by its likely name', () => {
    const aPage = matcherBuilder('a page');
    expect(accepts(aPage().withURL('/'), { uRL: '/' })).to.equal(true);
    expect(failureFor(aPage().withURL('/'), {})).to.include('URL is');
    expect(failureFor(aPage().withURLPath('/'), {})).to.include('uRLPath is');
    expect(failureFor(aPage().withBaseURL('/'), {})).to.include('baseURL is');
    expect(aPage().startswithTitle).to.equal(undefined);
  });

  it('that is spread into the part of another is the only fault of its test', () =>
    withSession(() => {
      expectMisuse(
        () =>
          then(users)
            .should()
            .save(eq({ ...any() })),
        'MISPLACED_MATCHER',
      );
    }));
});
