import * as vitest from 'vitest';
import { put } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import { needsContext, runWithin } from '../../src/model/current-session.js';
import type { Session } from '../../src/model/session.js';
import { featureState } from '../../src/model/features.js';
import { state } from '../../src/model/state.js';
import { finishSession } from '../../src/sessions/lifecycle.js';
import { settleAll } from '../../src/sessions/pending.js';
import { noteCallOrder, settling, watchSettlement } from '../assertions/jest-mock.js';
import { globals, runningRunner } from './detect.js';
import { wrongRunner } from './messages.js';
import { claimRunner, openTest, runTest } from './test-function.js';

type Task = vitest.RunnerTestCase;
type RunnerClass = { prototype: { importFile(...args: unknown[]): unknown } };

const worker = globals.__vitest_worker__ as { readonly current?: object } | undefined;
if (!worker || typeof vitest.beforeEach !== 'function')
  throw wrongRunner('givenly/vitest', 'Vitest', runningRunner());

// Read from a copy, since older versions lack them and a bundler would object.
const { aroundEach, TestRunner } = { ...vitest } as {
  aroundEach?: typeof vitest.aroundEach;
  TestRunner?: RunnerClass;
};
/** The tests that have a session, from this copy of the hook or from another. */
const running = featureState('Vitest tests', new WeakSet<Task>());

hookFile();
keepRecordsForMatchers();
if (TestRunner) hookLaterFiles(TestRunner);
else
  vitest.beforeAll(async () =>
    hookLaterFiles((await load<{ VitestTestRunner: RunnerClass }>('runners')).VitestTestRunner),
  );

function hookFile(): void {
  if (!claimRunner(worker?.current ?? {})) return;
  if (aroundEach) aroundEach((runTest, { task }) => runAround(task, runTest));
  else vitest.beforeEach(beginWithoutAround);
  vitest.afterAll(() => settleAll(state.pending));
}

/** With `isolate: false`, a module that a setup file imports runs only for the worker's first file. */
function hookLaterFiles({ prototype }: RunnerClass): void {
  if (!claimRunner(prototype)) return;
  const { importFile } = prototype;
  prototype.importFile = function (...args): unknown {
    hookFile();
    return importFile.apply(this, args);
  };
}

/** Around the user's hooks as well, so that they and the test share an async context. */
async function runAround(task: Task, runTest: () => Promise<void>): Promise<void> {
  if (running.has(task)) return runTest();
  const { session, finish } = begin(task);
  try {
    await runWithin(session, runTest);
  } finally {
    finish();
  }
}

/** Before Vitest 4.1. */
async function beginWithoutAround(context: vitest.TestContext): Promise<void> {
  const task = context.task as Task;
  if (running.has(task)) return;
  const { session, finish } = begin(task);
  context.onTestFinished(finish);
  // Vitest 3 runs no hook after a test that skips itself.
  const skip = context.skip as AnyFunction;
  put(context, 'skip', (...args: never[]): unknown => {
    try {
      return skip(...args);
    } catch (signal) {
      finish();
      throw signal;
    }
  });
  if (!needsContext(session)) return;
  const { getFn, setFn } = await load<{
    getFn(task: Task): AnyFunction;
    setFn(task: Task, fn: AnyFunction): void;
  }>('suite');
  const fn = getFn(task);
  setFn(task, () => (setFn(task, fn), runTest(session, fn)));
}

function begin(task: Task): { session: Session; finish: () => void } {
  const session = openTest(task.file.filepath, isConcurrent(task));
  const errorsOfEarlierTries = task.result?.errors?.length ?? 0;
  running.add(task);
  const finish = (): void => {
    running.delete(task);
    finishSession(
      session,
      task.result?.state === 'pass' ? undefined : { error: task.result?.errors?.[errorsOfEarlierTries] },
    );
  };
  return { session, finish };
}

function isConcurrent(task: vitest.RunnerTask | undefined): boolean {
  return task !== undefined && (task.concurrent === true || isConcurrent(task.suite));
}

/** `toHaveResolved` reads how promises have settled, and `toHaveBeenCalledBefore` the place of a call among those of all `vi.fn`s. */
function keepRecordsForMatchers(): void {
  const clock = vitest.vi.fn();
  clock();
  settling.isOnlyOfPromises = clock.mock.settledResults.length === 0;
  state.observer = (call): typeof watchSettlement => {
    clock();
    noteCallOrder(call, clock.mock.invocationCallOrder.at(-1) ?? 0);
    if (clock.mock.calls.length > 1000) clock.mockClear();
    return watchSettlement;
  };
}

/** Entry points that later versions have dropped. */
function load<T>(entry: 'runners' | 'suite'): Promise<T> {
  const specifier = `vitest/${entry}`;
  return import(/* @vite-ignore */ specifier) as Promise<T>;
}
