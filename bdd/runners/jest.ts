import { isArray } from '../../src/language/intrinsics.js';
import { tagOf } from '../../src/language/reflection.js';
import { enter, runWithin } from '../../src/model/current-session.js';
import type { Session, TestRun } from '../../src/model/session.js';
import { finishSession } from '../../src/sessions/lifecycle.js';
import { settleLeftovers } from '../../src/sessions/run.js';
import { judgeSpecFiles, openSpecFile } from '../../src/sessions/spec-file.js';
import { noteEndOfTest } from '../../src/sessions/strictness.js';
import { extendJestMatchers } from './native-matchers.js';
import { circusState, globals, runningRunner } from './detect.js';
import { wrongRunner } from './messages.js';
import { isSharedBySource } from './own-lines.js';
import {
  claimRunner,
  finishFailedTest,
  noteBeginning,
  openTest,
  runTestWithin,
  type Runnable,
} from './test-function.js';

// Jest's `afterEach` cannot tell whether the test failed, and does not run for concurrent tests. jest-circus's own records can and do.

interface Test extends Runnable {
  readonly parent: Block;
  readonly errors: unknown[];
  readonly failing: boolean;
  readonly concurrent: boolean;
  readonly status: 'done' | 'skip' | 'todo' | null;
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
  | { name: 'test_started' | 'test_fn_success' | 'test_fn_failure' | 'test_done'; test: Test }
  | { name: 'concurrent_tests_start' | 'run_finish' };

const circus = circusState() as Circus | undefined;
if (!circus) throw wrongRunner('givenly/jest', 'Jest', runningRunner());

const running = new Map<Test, { session: Session; unwrap: (() => void) | undefined }>();
const expectation = globals[Symbol.for('$$jest-matchers-object')] as
  { readonly state?: { readonly testPath?: string }; readonly matchers: object } | undefined;
const file = openSpecFile(expectation?.state?.testPath);

if (claimRunner(circus)) {
  if (expectation) extendJestMatchers(expectation.matchers);
  const handlers = globals[Symbol.for('EVENT_HANDLERS')] as ((event: Event) => void)[] | undefined;
  // First in line, so that reporters hear of a fault with the test's result.
  if (handlers) handlers.unshift(listener(circus));
  else addHooks(circus);
}

/** Jest 30 tells of every test. */
function listener(circus: Circus): (event: Event) => void {
  // Before 30.2, which has this event, concurrent tests start at once and run beside the others.
  let areBesideOthers = true;
  return (event) => {
    if (event.name === 'concurrent_tests_start') areBesideOthers = false;
    else if (event.name === 'test_started') start(event.test, areBesideOthers);
    else if (event.name === 'test_fn_success' || event.name === 'test_fn_failure') noteEnd(event.test);
    else if (event.name === 'test_done') finish(event.test);
    else if (event.name === 'run_finish') collect(circus.unhandledErrors, () => finishFile(circus));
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
      root.hooks.push(hook('afterEach', () => finish(circus.currentlyRunningTest)));
      for (const { hooks } of new Set(testsIn(root).map(({ parent }) => parent)))
        hooks.unshift(hook('afterEach', () => noteEnd(circus.currentlyRunningTest)));
      for (const test of testsIn(root)) if (test.concurrent) wrapInSession(test);
    }),
    // Jest lists these before it runs the `beforeAll`, so this one cannot be put last.
    hook('afterAll', () => finishFile(circus)),
    hook('beforeEach', () => start(circus.currentlyRunningTest, true)),
  );
}

function testsIn({ children }: Block): Test[] {
  return children.flatMap((child) => ('children' in child ? testsIn(child) : child));
}

function finishFile({ rootDescribeBlock }: Circus): void {
  settleLeftovers();
  const isWhole = testsIn(rootDescribeBlock).every(
    ({ status, errors, failing }) =>
      status === 'todo' || (status === 'done' && errors.length === 0 && !failing),
  );
  judgeSpecFiles([{ file, isWhole }]);
}

function runOf(test: Test, hasBegun: boolean): TestRun {
  const source = String(test.fn);
  const isShared: TestRun['isShared'] = (line) => {
    const others = testsIn((circus as Circus).rootDescribeBlock).filter((other) => other !== test);
    return isSharedBySource(line, source, [source, ...others.map(({ fn }) => String(fn))]);
  };
  return { file, hasBegun, isShared };
}

function wrapInSession(test: Test): void {
  const { fn } = test;
  const run = runOf(test, true);
  test.fn = async (): Promise<void> => {
    const session = openTest(run, { isConcurrent: true, isInBackground: true });
    try {
      await runWithin(session, () => fn?.());
    } catch (error) {
      throw finishFailedTest(session, error);
    }
    finishSession(session);
  };
}

function start(test: Test, areBesideOthers: boolean): void {
  const run = runOf(test, false);
  const isInBackground = test.concurrent && areBesideOthers;
  const session = openTest(run, { isConcurrent: test.concurrent, isInBackground });
  // For the test's hooks.
  if (test.concurrent) enter(session);
  running.set(test, {
    session,
    unwrap: tagOf(test.fn) === 'GeneratorFunction' ? undefined : runTestWithin(test, session),
  });
  noteBeginning(test, run);
}

function noteEnd(test: Test): void {
  const run = running.get(test);
  if (run) noteEndOfTest(run.session);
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
