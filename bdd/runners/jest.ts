import { isArray } from '../../src/language/intrinsics.js';
import { tagOf } from '../../src/language/reflection.js';
import { innermostUnder } from '../../src/model/current-session.js';
import type { Session } from '../../src/model/session.js';
import { state } from '../../src/model/state.js';
import { finishSession, openSession } from '../../src/sessions/lifecycle.js';
import { settleAll } from '../../src/sessions/pending.js';
import { wrongRunner } from './messages.js';
import { claimRunner, runTestWithin, type Runnable } from './test-function.js';

interface Test extends Runnable {
  readonly errors: unknown[];
  readonly failing: boolean;
  readonly concurrent: boolean;
}

type Event = { name: 'test_started' | 'test_done'; test: Test } | { name: 'run_finish' };

type Handler = (event: Event, circus: { unhandledErrors: unknown[] }) => void;

// Jest's `afterEach` cannot tell whether the test failed, and does not run for concurrent tests. jest-circus's events can and do.
const handlers = (globalThis as Record<symbol, Handler[] | undefined>)[Symbol.for('EVENT_HANDLERS')];
if (!handlers) throw wrongRunner('givenly/jest', 'Jest 30 or later', "setupFilesAfterEnv: ['givenly/jest']");

if (claimRunner(handlers)) {
  const running = new Map<Test, { session: Session; unwrap: (() => void) | undefined }>();

  // First in line, so that reporters hear of a fault with the test's result.
  handlers.unshift((event, circus) => {
    if (event.name === 'test_started') {
      const { test } = event;
      const session = openSession({
        parent: innermostUnder(undefined),
        scoped: test.concurrent,
        specFile: testPath(),
      });
      running.set(test, {
        session,
        unwrap: tagOf(test.fn) === 'GeneratorFunction' ? undefined : runTestWithin(test, session),
      });
    } else if (event.name === 'test_done') {
      const { test } = event;
      const run = running.get(test);
      running.delete(test);
      run?.unwrap?.();
      if (run) finish(run.session, test);
    } else if (event.name === 'run_finish') {
      reportPending(circus.unhandledErrors);
    }
  });
}

function testPath(): string | undefined {
  const matchers = (globalThis as Record<symbol, { state?: { testPath?: string } } | undefined>)[
    Symbol.for('$$jest-matchers-object')
  ];
  return matchers?.state?.testPath;
}

function finish(session: Session, test: Test): void {
  const [failure] = test.errors;
  try {
    finishSession(
      session,
      test.errors.length > 0 || test.failing ? { error: isArray(failure) ? failure[0] : failure } : undefined,
    );
  } catch (fault) {
    test.errors.push(fault);
  }
}

function reportPending(errors: unknown[]): void {
  try {
    settleAll(state.pending);
  } catch (fault) {
    errors.push(fault);
  }
}
