import { createHook } from 'node:async_hooks';
import { after, beforeEach, type TestContext } from 'node:test';
import type { Session } from '../../src/model/session.js';
import { state } from '../../src/model/state.js';
import { finishSession } from '../../src/sessions/lifecycle.js';
import { settleAll } from '../../src/sessions/pending.js';
import { refuseOtherRunners } from './detect.js';
import { claimRunner, finishFailedTest, openTest, runTestWithin, type Runnable } from './test-function.js';

/** The runner's own record of a test. */
interface Test extends Runnable {
  readonly signal?: AbortSignal;
  readonly parent?: Test | null;
  readonly loc?: { readonly file?: string };
  readonly skipped?: boolean;
  /** How many of its subtests may run at once. */
  readonly concurrency?: number;
}

type Context = TestContext & { readonly error?: Error | null };

refuseOtherRunners('givenly/node-test', 'node:test');

if (claimRunner(beforeEach)) {
  // node:test has no hook around a test, and its hooks do not share the test's async context. But each
  // test is an async resource, so it can be found and its function wrapped. If it is not found, tests
  // that run one at a time still work, and concurrent ones are told that they cannot be kept apart.
  const tests = new Set<Test>();
  const sessions = new WeakMap<object, Session>();
  createHook({
    init: (_id, type, _trigger, resource) => void (type === 'Test' && tests.add(resource)),
    // Where Node has this option, promises are spared the hook's cost.
    ...{ trackPromises: false },
  }).enable();

  const take = (context: Context): Test | undefined => {
    for (const test of tests) if (test.signal === context.signal && tests.delete(test)) return test;
    return undefined;
  };
  const sessionAround = (test: Test | null | undefined): Session | undefined =>
    test ? (sessions.get(test) ?? sessionAround(test.parent)) : undefined;

  beforeEach((context) => {
    const test = take(context as Context);
    const session = openTest(
      test?.loc?.file ?? process.argv[1],
      !test || allowsConcurrency(test.parent),
      sessionAround(test),
    );
    if (test) {
      sessions.set(test, session);
      runTestWithin(test, session);
    }

    const finish = (): void => {
      const { error } = context as Context;
      if (error?.cause) error.cause = finishFailedTest(session, error.cause);
      else finishSession(session, error || test?.skipped ? { error } : undefined);
    };
    // Queued from the first `after` hook, so that it comes behind those that the test adds.
    (context as Context).after(() => (context as Context).after(finish));
    // If one of those throws, the rest are dropped.
    context.signal.addEventListener('abort', () => {
      if ((context as Context).error) finish();
      else finishSession(session, { error: undefined });
    });
  });

  after(() => settleAll(state.pending));
}

function allowsConcurrency(test: Test | null | undefined): boolean {
  return test ? test.concurrency !== 1 || allowsConcurrency(test.parent) : false;
}
