import { expect } from 'chai';
import { given, mock, StrictnessError, then, withSession } from 'givenly';
import { expectFault, failureOf } from '../support/failures.js';

// With a runner's hook, specs/runners/per-file.spec.ts has the stories.

describe("'per-file' with no hook", () => {
  const perFile = (body) => withSession(body, { strictness: 'per-file' });

  it("acts as 'strict', and says why", () => {
    const failure = failureOf(() => perFile(() => given(mock('users').find(1)).willReturn('Ada')));
    expectFault(failure, StrictnessError, 'UNUSED_STUBBING', "'per-file' acts as 'strict' here");
    expect(failure.message).not.to.include("configure({ strictness: 'per-file' })");
  });

  it('counts a stubbed call as verified', () =>
    perFile(() => {
      const users = given(mock('users').find(1)).willReturn('Ada').getMock();
      expect(users.find(1)).to.equal('Ada');
      then(users).shouldHaveNoMoreInteractions();
    }));
});
