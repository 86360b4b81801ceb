import { expect } from 'chai';
import { lenient, mock } from 'givenly';
import { expectMisuse } from '../support/failures.js';

describe('lenient, written wrongly', () => {
  it('refuses a mock, and shows how to make one lenient', () => {
    expectMisuse(() => lenient(mock('clock')), 'BAD_ARGUMENT', "strictness: 'lenient'");
  });

  it('asks for its brackets', () => {
    const clock = mock('clock');
    expectMisuse(() => lenient.when(clock.now()), 'UNKNOWN_WORD', 'lenient().when(…)');
    expectMisuse(() => lenient.willReturn(0), 'UNKNOWN_WORD', 'lenient().willReturn(…)');
  });

  it('names the words that can follow it, and goes on working', () => {
    expectMisuse(() => lenient().mock(), 'UNKNOWN_WORD', "'mock' cannot follow lenient()");
    expectMisuse(() => lenient().gven(), 'UNKNOWN_WORD', "Did you mean 'given'?");

    const clock = mock('clock');
    lenient().given(clock.now()).willReturn(7);
    expect(clock.now()).to.equal(7);
  });
});
