import { readFileSync } from 'node:fs';
import { expect, use } from 'chai';
import {
  any,
  assertArg,
  atLeast,
  atMost,
  calls,
  given,
  gt,
  inOrder,
  matcherBuilder,
  mock,
  mockFn,
  never,
  only,
  then,
  timeout,
  times,
  withSession,
} from 'givenly';
import givenlyChai from 'givenly/chai';
import { failureOf, pinned, rejectionOf } from '../support/failures.js';
import { ada, greet, type Config, type Order, type Payments, type Users } from '../../docs/shop.js';

use(givenlyChai);

const anOrder = matcherBuilder<Order>('an order');
const order: Order = { id: 7, status: 'open', total: 250 };
const SOURCE = readFileSync(new URL(import.meta.url), 'utf8').split('\n');

/** Pins the message, and checks that the first frame is the line of this file that is marked. */
function expectMessage(error, text) {
  expect(pinned(error)).to.equal(text.trim().replace(/^ {6}/gm, ''));
  const [frame] = error.stack
    .slice(error.stack.indexOf(error.message) + error.message.length)
    .match(/^\s+at .*/m);
  const [, line] = frame.match(/messages\.spec\.ts:(\d+)/) ?? expect.fail(`the first frame is ${frame}`);
  expect(SOURCE[line - 1]).to.include('// blamed');
}

describe('the message', () => {
  let payments, users;
  beforeEach(() => {
    [payments, users] = [mock<Payments>('payments'), mock<Users>('users')];
    payments.charge(order);
    payments.close();
  });

  it('for other arguments, with a diff that leaves out satisfied matchers', () => {
    const wanted = anOrder().withStatus('paid').withTotal(gt(100));
    const error = failureOf(() => then(payments).should().charge(wanted)); // blamed
    expectMessage(
      error,
      `
      payments.charge: wanted 1 matching call, got 0.

      Wanted:
        payments.charge(an order with status 'paid' and total > 100)
      Calls on payments:
        1. payments.charge({ id: 7, status: 'open', total: 250 })   at messages.spec.ts
             argument 1: status is 'open', wanted 'paid'
        2. payments.close()   at messages.spec.ts`,
    );
    expect(error).to.deep.include({
      name: 'VerificationError',
      actual: [order],
      expected: [{ ...order, status: 'paid' }],
    });
  });

  it('for no call at all, under its description', () => {
    const mode = atLeast(2).description('both are looked up');
    const error = failureOf(() => then(users).should(mode).find(1)); // blamed
    expectMessage(
      error,
      `
      both are looked up

      users.find: wanted at least 2 matching calls, got 0.

      Wanted:
        users.find(1)
      There were no calls on users.`,
    );
    expect(error).not.to.have.property('actual');
  });

  it('for too few calls, with missing and surplus arguments', () => {
    [users.search('Ada', 1), users.search('Ada'), users.search('Ada', 1, 'deep')];
    const error = failureOf(() => then(users).should(times(2)).search('Ada', 1)); // blamed
    expectMessage(
      error,
      `
      users.search: wanted 2 matching calls, got 1.

      Wanted:
        users.search('Ada', 1)
      Calls on users:
        1. users.search('Ada', 1)   at messages.spec.ts
             matches
        2. users.search('Ada')   at messages.spec.ts
             argument 2: missing, wanted 1
        3. users.search('Ada', 1, 'deep')   at messages.spec.ts
             argument 3: got 'deep', wanted no such argument`,
    );
  });

  it('for too many calls, down to the first one too many', () => {
    for (let id = 1; id <= 100; id++) users.find(id);
    const error = failureOf(() => then(users).should(atMost(20)).find(any())); // blamed
    expect(error.message).to.match(/^users.find: wanted at most 20 matching calls, got 100\./);
    expect(error.message).to.include('  … 11 more calls\n  21. users.find(21)\n  … 79 more calls');
  });

  it('for a call that was never wanted', () => {
    const error = failureOf(() => then(payments.close).should(never())()); // blamed
    expectMessage(
      error,
      `
      payments.close: wanted no matching call, got 1.

      Not wanted:
        payments.close()
      Calls on payments.close:
        1. payments.close()   at messages.spec.ts`,
    );
  });

  it('for only()', () => {
    const error = failureOf(() => then(payments).should(only()).close()); // blamed
    expectMessage(
      error,
      `
      payments.close: wanted 1 matching call and no other, got 1 and 1 other.

      Wanted:
        payments.close()
      Calls on payments:
        1. payments.charge({ id: 7, status: 'open', total: 250 })   at messages.spec.ts
        2. payments.close()   at messages.spec.ts
             matches`,
    );
  });

  it('for the wrong order', () => {
    const steps = inOrder(payments, users);
    then(payments).should(steps).close();
    const error = failureOf(() => then(payments).should(steps, calls(1)).charge(any())); // blamed
    expectMessage(
      error,
      `
      payments.charge: wanted 1 matching call in order, got 0.

      Wanted:
        payments.charge(anything)
      After:
        payments.close()   at messages.spec.ts
      Calls on payments, users:
        1. payments.charge({ id: 7, status: 'open', total: 250 })   at messages.spec.ts
             matches, but came too early
        2. payments.close()   at messages.spec.ts
             the last call verified in this order`,
    );
  });

  it('for interactions that are left over', () => {
    const steps = inOrder(payments);
    then(payments).should(steps).charge(order);
    const listing = `
      Calls on payments:
        1. payments.charge({ id: 7, status: 'open', total: 250 })   at messages.spec.ts
        2. payments.close()   at messages.spec.ts`;
    const none = failureOf(() => then(payments).shouldHaveNoInteractions()); // blamed
    const noMore = failureOf(() => then(payments).shouldHaveNoMoreInteractions()); // blamed
    const noMoreInOrder = failureOf(() => steps.verifyNoMoreInteractions()); // blamed
    expectMessage(none, `payments: wanted no interactions, got 2.\n${listing}`);
    expectMessage(
      noMore,
      `payments: wanted no more interactions, got 1.\n${listing}\n             not verified`,
    );
    expectMessage(
      noMoreInOrder,
      `payments: wanted no more interactions in order, got 1.\n${listing}\n             after the last call verified in this order`,
    );
  });

  it('for writes and reads', () => {
    const config = mock<Config>('config');
    config.timeout = 5;
    const write = failureOf(() => (then(config).should().timeout = 3)); // blamed
    const read = failureOf(() => then(config).shouldHaveRead('region')); // blamed
    expectMessage(
      write,
      `
      config.timeout: wanted 1 matching write, got 0.

      Wanted:
        config.timeout = 3
      Calls on config:
        1. config.timeout = 5   at messages.spec.ts
             argument 1: got 5, wanted 3`,
    );
    expectMessage(read, 'config.region: wanted 1 read, got 0.');
  });

  it('for a verdict that comes later than its line', async () => {
    const timed = await rejectionOf(then(users).should(timeout(1)).find(1)); // blamed
    const count = () => void then(mockFn('onDone')).should(); // blamed
    // eslint-disable-next-line givenly/finish-verification
    const unfinished = () => void then(users).should().find; // blamed
    expectMessage(
      timed,
      'users.find: wanted 1 matching call within 1 ms, got 0.\n\nWanted:\n  users.find(1)\nThere were no calls on users.',
    );
    expectMessage(
      failureOf(() => withSession(count)),
      'onDone: wanted 1 matching call, got 0.\n\nWanted:\n  onDone(...any arguments)\nThere were no calls on onDone.',
    );
    expectMessage(
      failureOf(() => withSession(unfinished)),
      `
      A verification is unfinished, so it checked nothing:
        then(users).should(…).find   at messages.spec.ts

      Finish it:
        then(users).should(…).find(any());
        then(users).shouldHaveRead('find');`,
    );
  });

  it('for a misuse', () => {
    const error = failureOf(() => times(-1)); // blamed
    expectMessage(error, 'times takes a whole number, 0 or more, but got -1.\n\nFor example:\n  times(2)');
  });

  it("for assertArg, whose check's error is the reason", () => {
    const cheap = assertArg(({ total }) => expect(total).to.be.below(10));
    const error = failureOf(() => then(payments).should().charge(cheap));
    expect(error.message).to.include('the check threw AssertionError: expected 250 to be below 10');
    expect(error.cause.name).to.equal('AssertionError');
  });

  it('for an unused stubbing', () => {
    const test = () => {
      given(users.find(1)).willReturn(ada); // blamed
      users.find(2);
    };
    expectMessage(
      failureOf(() => withSession(test)),
      `
      1 stubbing was never used.

      Unused:
        users.find(1)   at messages.spec.ts
          nearest call: users.find(2)   at messages.spec.ts
            argument 1: got 2, wanted 1

      Remove it, or fix the call. If that is intended, stub with lenient().given(…).`,
    );
  });

  it('for a strict mismatch, which blames the code under test', () => {
    const error = failureOf(() => withSession(() => [given(users.find(1)).willReturn(ada), greet(users, 2)]));
    expect(pinned(error).split('\n')).to.deep.equal([
      'users.find was called with arguments that no stubbing matches.',
      '',
      'Called:',
      '  users.find(2)   at shop.ts',
      'Stubbed:',
      '  users.find(1)   at messages.spec.ts',
      '    argument 1: got 2, wanted 1',
      '',
      'Fix the call or the stubbing. If that is intended, stub with lenient().given(…).',
    ]);
    expect(error.stack.slice(error.message.length)).to.match(/^[^\n]*\n\s+at greet .*shop\.ts/);
    expect(error).to.deep.include({ actual: [2], expected: [1] });
  });

  it("for sinon-chai's assertions", () => {
    const wanted = { id: any(), status: 'paid', total: 250 };
    const withArgs = failureOf(() => expect(payments.charge).to.have.been.calledWith(wanted)); // blamed
    const count = failureOf(() => expect(payments.close).to.have.been.calledTwice); // blamed
    const result = failureOf(() => expect(payments.close).to.have.returned(true)); // blamed
    expectMessage(
      withArgs,
      `
      expected payments.charge to have been called with arguments { id: anything, status: 'paid', total: 250 }

      Calls on payments.charge:
        1. payments.charge({ id: 7, status: 'open', total: 250 })   at messages.spec.ts
             argument 1: status is 'open', wanted 'paid'`,
    );
    expect(withArgs).to.deep.include({
      actual: [order],
      expected: [{ ...order, status: 'paid' }],
      showDiff: true,
    });
    const listing = 'Calls on payments.close:\n  1. payments.close()   at messages.spec.ts';
    expectMessage(
      count,
      `expected payments.close to have been called exactly twice, but it was called once\n\n${listing}`,
    );
    expectMessage(
      result,
      `expected payments.close to have returned true\n\n${listing}\n             returned undefined`,
    );
  });

  it('for our chai assertions', () => {
    const received = failureOf(() => expect(payments).to.have.received('close', 'now')); // blamed
    const conforms = failureOf(() => expect([ada]).to.conformTo([{ id: gt(1) }, 2])); // blamed
    expectMessage(
      received,
      `
      expected payments to have received close('now')

      Calls on payments:
        1. payments.close()   at messages.spec.ts
             argument 1: missing, wanted 'now'`,
    );
    expectMessage(
      conforms,
      `
      expected [ { id: 1, name: 'Ada' } ] to conform to [ { id: > 1 }, 2 ]

      Differences:
        [0].id is 1, wanted > 1
        [0].name is 'Ada', wanted no such entry
        [1] is missing, wanted 2`,
    );
    expect(conforms.expected).to.deep.equal([{ id: '> 1' }, 2]);
  });
});
