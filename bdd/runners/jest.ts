import { isArray } from '../../src/language/intrinsics.js';
import { tagOf } from '../../src/language/reflection.js';
import { enter, runWithin } from '../../src/model/current-session.js';
import type { Session } from '../../src/model/session.js';
import { state } from '../../src/model/state.js';
import { finishSession } from '../../src/sessions/lifecycle.js';
import { settleAll } from '../../src/sessions/pending.js';
import { circusState, globals, runningRunner } from './detect.js';
import { wrongRunner } from './messages.js';
import { claimRunner, finishFailedTest, openTest, runTestWithin, type Runnable } from './test-function.js';

// Jest's `afterEach` cannot tell whether the test failed, and does not run for concurrent tests. jest-circus's own records can and do.

interface Test extends Runnable {
  readonly errors: unknown[];
  readonly failing: boolean;
  readonly concurrent: boolean;
}

interface Block {
  readonly children: readonly (Block | Test)[];
  readonly hooks: object[];
}

interface Circus {
  readonly rootDescribeBlock: Block;
  readonly currentlyRunningTest: Test;
  readonly unhandledErrors: unknown[];
}

type Event =
  { name: 'test_started' | 'test_done'; test: Test } | { name: 'concurrent_tests_start' | 'run_finish' };

const circus = circusState() as Circus | undefined;
if (!circus) throw wrongRunner('givenly/jest', 'Jest', runningRunner());

const running = new Map<Test, { session: Session; unwrap: (() => void) | undefined }>();

if (claimRunner(circus)) {
  const handlers = globals[Symbol.for('EVENT_HANDLERS')] as ((event: Event) => void)[] | undefined;
  // First in line, so that reporters hear of a fault with the test's result.
  if (handlers) handlers.unshift(listener(circus));
  else addHooks(circus);
}

/** Jest 30 tells of every test. */
function listener({ unhandledErrors }: Circus): (event: Event) => void {
  // Before 30.2, which has this event, concurrent tests start at once and run beside the others.
  let areBesideOthers = true;
  return (event) => {
    if (event.name === 'concurrent_tests_start') areBesideOthers = false;
    else if (event.name === 'test_started') start(event.test, areBesideOthers);
    else if (event.name === 'test_done') finish(event.test);
    else if (event.name === 'run_finish') collect(unhandledErrors, () => settleAll(state.pending));
  };
}

/** Jest 29 tells of none, so it gets hooks around all others. It runs no hook for a concurrent test, whose function is wrapped. */
function addHooks(circus: Circus): void {
  const root = circus.rootDescribeBlock;
  const hook = (type: string, fn: () => void): object => ({
    type,
    fn,
    parent: root,
    asyncError: new Error(),
  });
  root.hooks.unshift(
    hook('beforeAll', () => {
      root.hooks.push(
        hook('afterEach', () => finish(circus.currentlyRunningTest)),
        hook('afterAll', () => settleAll(state.pending)),
      );
      concurrentTestsIn(root).forEach(wrapInSession);
    }),
    hook('beforeEach', () => start(circus.currentlyRunningTest, true)),
  );
}

function concurrentTestsIn({ children }: Block): Test[] {
  return children.flatMap((child) =>
    'children' in child ? concurrentTestsIn(child) : child.concurrent ? [child] : [],
  );
}

function wrapInSession(test: Test): void {
  const { fn } = test;
  test.fn = async (): Promise<void> => {
    const session = openTest(testPath(), true, undefined, true);
    try {
      await runWithin(session, () => fn?.());
    } catch (error) {
      throw finishFailedTest(session, error);
    }
    finishSession(session);
  };
}

function start(test: Test, areBesideOthers: boolean): void {
  const session = openTest(testPath(), test.concurrent, undefined, test.concurrent && areBesideOthers);
  // For the test's hooks.
  if (test.concurrent) enter(session);
  running.set(test, {
    session,
    unwrap: tagOf(test.fn) === 'GeneratorFunction' ? undefined : runTestWithin(test, session),
  });
}

function finish(test: Test): void {
  const run = running.get(test);
  if (!run) return;
  running.delete(test);
  run.unwrap?.();
  const { errors } = test;
  // An entry is an error, or a pair of it and the place of the test.
  const first = isArray(errors[0]) ? (errors[0] as unknown[]) : errors;
  if (errors.length > 0) first[0] = finishFailedTest(run.session, first[0]);
  else collect(errors, () => finishSession(run.session, test.failing ? { error: undefined } : undefined));
}

function collect(errors: unknown[], check: () => void): void {
  try {
    check();
  } catch (fault) {
    errors.push(fault);
  }
}

function testPath(): string | undefined {
  return (globals[Symbol.for('$$jest-matchers-object')] as { state?: { testPath?: string } } | undefined)
    ?.state?.testPath;
}
