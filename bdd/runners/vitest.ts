import * as vitest from 'vitest';
import { put } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import { needsContext, runWithin } from '../../src/model/current-session.js';
import type { Session, SpecFile, TestRun } from '../../src/model/session.js';
import { featureState } from '../../src/model/features.js';
import { finishSession } from '../../src/sessions/lifecycle.js';
import { observeCalls, settleLeftovers } from '../../src/sessions/run.js';
import { judgeSpecFiles, openSpecFile } from '../../src/sessions/spec-file.js';
import { noteEndOfTest } from '../../src/sessions/strictness.js';
import { noteCallOrder, settling, watchSettlement } from '../assertions/jest-mock.js';
import { globals, runningRunner } from './detect.js';
import { wrongRunner } from './messages.js';
import { extendVitestMatchers } from './native-matchers.js';
import { isSharedByDeclaration, noteDeclaration } from './own-lines.js';
import { claimRunner, openTest, runTest } from './test-function.js';

type Task = vitest.RunnerTestCase;
type HooksOf = (
  suite: object,
) => Record<'beforeEach' | 'afterEach', ((context: vitest.TestContext) => void)[]>;

interface RunnerClass {
  readonly prototype: {
    importFile(...args: unknown[]): unknown;
    extendTaskContext(context: vitest.TestContext): unknown;
  };
  readonly getSuiteHooks: HooksOf;
}

/** `vitest/suite`, before Vitest 4.1. */
interface OldSuite {
  readonly getFn: (task: Task) => AnyFunction;
  readonly setFn: (task: Task, fn: AnyFunction) => void;
  readonly getHooks: HooksOf;
}

const worker = globals.__vitest_worker__ as { readonly current?: object } | undefined;
if (!worker || typeof vitest.beforeEach !== 'function')
  throw wrongRunner('givenly/vitest', 'Vitest', runningRunner());

// Read from a copy, since older versions lack them and a bundler would object.
const { aroundEach, TestRunner } = { ...(vitest as object) } as {
  aroundEach?: typeof vitest.aroundEach;
  TestRunner?: RunnerClass;
};
/** The tests that have a session, from this copy of the hook or from another. */
const running = featureState('Vitest tests', new WeakMap<Task, Session>());
/** The files whose tests have begun, and that have not been judged yet. */
const files = featureState('Vitest files', new Map<vitest.RunnerTestFile, SpecFile>());

const oldSuite: { loaded?: Promise<OldSuite> } = {};

hookFile();
keepRecordsForMatchers();
if (claimRunner(vitest.chai.Assertion)) extendVitestMatchers(vitest.chai);
if (TestRunner) hookLaterFiles(TestRunner);
else
  vitest.beforeAll(async () =>
    hookLaterFiles((await load<{ VitestTestRunner: RunnerClass }>('runners')).VitestTestRunner),
  );

function hookFile(): void {
  if (!claimRunner(worker?.current ?? {})) return;
  if (aroundEach) aroundEach((runTest, { task }) => runAround(task, runTest));
  else vitest.beforeEach(beginWithoutAround);
  vitest.afterAll(finishFile);
}

function finishFile(): void {
  const ended = [...files].map(([task, file]) => ({ file, isWhole: hasPassedWhole(task) }));
  files.clear();
  settleLeftovers();
  judgeSpecFiles(ended);
}

function hasPassedWhole(task: vitest.RunnerTask): boolean {
  if (task.mode === 'todo') return true;
  return 'tasks' in task ? task.tasks.every(hasPassedWhole) : task.result?.state === 'pass' && !task.fails;
}

/** With `isolate: false`, a module that a setup file imports runs only for the worker's first file. */
function hookLaterFiles({ prototype }: RunnerClass): void {
  if (!claimRunner(prototype)) return;
  const { importFile, extendTaskContext } = prototype;
  prototype.extendTaskContext = function (context): unknown {
    noteDeclaration(context.task);
    return extendTaskContext.call(this, context);
  };
  prototype.importFile = function (...args): unknown {
    hookFile();
    return importFile.apply(this, args);
  };
}

/** Around the user's hooks as well, so that they and the test share an async context. */
async function runAround(task: Task, runTest: () => Promise<void>): Promise<void> {
  if (running.has(task)) return runTest();
  const { session, finish } = begin(task);
  if (TestRunner) noteBounds(task, TestRunner.getSuiteHooks);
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
  const { getFn, setFn, getHooks } = await (oldSuite.loaded ??= load('suite'));
  noteBounds(task, getHooks);
  if (!needsContext(session)) return;
  const fn = getFn(task);
  setFn(task, () => (setFn(task, fn), runTest(session, fn)));
}

/** The hooks of a test's own suite are the nearest to it. Which end of `afterEach` runs first is a setting. */
function noteBounds({ suite, file }: Task, hooksOf: HooksOf): void {
  const hooks = hooksOf(suite ?? file);
  if (!claimRunner(hooks)) return;
  hooks.beforeEach.push(({ task }) => {
    const run = task.suite === suite ? running.get(task)?.test : undefined;
    if (run) run.hasBegun = true;
  });
  hooks.afterEach.unshift(noteEnd);
  hooks.afterEach.push(noteEnd);
}

function noteEnd({ task }: vitest.TestContext): void {
  const session = running.get(task);
  if (session) noteEndOfTest(session);
}

function begin(task: Task): { session: Session; finish: () => void } {
  const file = files.get(task.file) ?? openSpecFile(task.file.filepath);
  files.set(task.file, file);
  const isShared: TestRun['isShared'] = (line) =>
    isFromTable(task) || isSharedByDeclaration(line, task, tasksIn(task.file)) === true;
  const run = { file, hasBegun: false, isShared };
  const session = openTest(run, { isConcurrent: isConcurrent(task) });
  const errorsOfEarlierTries = task.result?.errors?.length ?? 0;
  running.set(task, session);
  const finish = (): void => {
    running.delete(task);
    finishSession(
      session,
      task.result?.state === 'pass' ? undefined : { error: task.result?.errors?.[errorsOfEarlierTries] },
    );
  };
  return { session, finish };
}

function tasksIn(task: vitest.RunnerTask): vitest.RunnerTask[] {
  return 'tasks' in task ? task.tasks.flatMap(tasksIn) : [task];
}

function isFromTable(task: vitest.RunnerTask | undefined): boolean {
  return task !== undefined && (task.each === true || isFromTable(task.suite));
}

function isConcurrent(task: vitest.RunnerTask | undefined): boolean {
  return task !== undefined && (task.concurrent === true || isConcurrent(task.suite));
}

/** `toHaveResolved` reads how promises have settled, and `toHaveBeenCalledBefore` the place of a call among those of all `vi.fn`s. */
function keepRecordsForMatchers(): void {
  const clock = vitest.vi.fn();
  clock();
  settling.isOnlyOfPromises = clock.mock.settledResults.length === 0;
  observeCalls((call): typeof watchSettlement => {
    clock();
    noteCallOrder(call, clock.mock.invocationCallOrder.at(-1) ?? 0);
    if (clock.mock.calls.length > 1000) clock.mockClear();
    return watchSettlement;
  });
}

/** Entry points that later versions have dropped. */
function load<T>(entry: 'runners' | 'suite'): Promise<T> {
  const specifier = `vitest/${entry}`;
  return import(/* @vite-ignore */ specifier) as Promise<T>;
}
