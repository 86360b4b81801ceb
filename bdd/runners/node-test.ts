import { createHook } from 'node:async_hooks';
import { after, beforeEach, type TestContext } from 'node:test';
import { isMainThread } from 'node:worker_threads';
import { put } from '../../src/language/reflection.js';
import { during } from '../../src/model/activity.js';
import { capture, framesOf, type Frame } from '../../src/model/call-sites.js';
import { contextSession } from '../../src/model/current-session.js';
import type { Session, SpecFile } from '../../src/model/session.js';
import { finishSession } from '../../src/sessions/lifecycle.js';
import { settleLeftovers } from '../../src/sessions/run.js';
import { judgeSpecFiles, openSpecFile } from '../../src/sessions/spec-file.js';
import { noteEndOfTest } from '../../src/sessions/strictness.js';
import { refuseOtherRunners } from './detect.js';
import { keepReportersApart } from './node-reporters.js';
import { isSharedByDeclaration, noteDeclaration } from './own-lines.js';
import {
  claimRunner,
  finishFailedTest,
  noteBeginning,
  openTest,
  runTestWithin,
  type Runnable,
} from './test-function.js';

/** The runner's own record of a test. */
interface Test extends Runnable {
  readonly signal?: AbortSignal;
  readonly parent?: Test | null;
  readonly loc?: { readonly file?: string };
  readonly subtests?: readonly Test[];
  readonly passed?: boolean;
  readonly skipped?: boolean;
  readonly filtered?: boolean;
  /** Set if it is not run again, because it passed in an earlier run. */
  readonly passedAttempt?: number;
  pass?(unused?: unknown): void;
  fail?(error: unknown): void;
  runInAsyncScope?<T>(work: () => T): T;
  /** How many of its subtests may run at once. */
  readonly concurrency?: number;
}

type Context = TestContext & { readonly error?: Error | null };

refuseOtherRunners('givenly/node-test', 'node:test');

const SHARES_PROCESS = /test-isolation[= ]none/.test(
  `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`,
);
const FRAMES_TO_MAKER = 12;
const files = new Map<string | undefined, SpecFile>();
/** Suites and hooks too, and those that never run. */
const declared: Test[] = [];
const waiting = new Set<Test>();
const sessions = new WeakMap<object, Session>();

if (claimRunner(beforeEach)) {
  // A fork or a worker inherits `--import`, though it is mostly a job of the code under test. Any hook would start
  // a run there, which prints its report and takes over uncaught errors. So it gets none until it declares a test.
  let isPutOff = !isMainThread || process.send !== undefined;
  // node:test has no hook around a test, and its hooks do not share the test's async context. But each
  // test is an async resource, so it can be found and its function wrapped. If it is not found, tests
  // that run one at a time still work, and concurrent ones are told that they cannot be kept apart.
  createHook({
    init: (_id, type, _trigger, resource) => {
      if (type !== 'Test') return;
      waiting.add(resource);
      declared.push(resource);
      noteDeclaration(resource);
      if (!isPutOff || isMakingRoot()) return;
      isPutOff = false;
      addHooks();
    },
    // Where Node has this option, promises are spared the hook's cost.
    ...{ trackPromises: false },
  }).enable();
  keepReportersApart();
  if (!isPutOff) addHooks();
}

/** The root of the run is a test too, and takes no hook until it is made. */
function isMakingRoot(): boolean {
  return framesOf(capture(FRAMES_TO_MAKER)).some((frame) => frame.getFunctionName() === 'createTestTree');
}

function addHooks(): void {
  beforeEach((context) => start(context as Context));
  after(settleLeftovers);
  // `after` comes too early in a file that awaits its tests one by one.
  process.once('exit', judgeFiles);
}

function start(context: Context): void {
  const test = take(context);
  const run = {
    file: fileOf(test),
    hasBegun: false,
    isShared: (line: Frame): boolean => isShared(line, test),
  };
  const session = openTest(run, {
    isConcurrent: !test || allowsConcurrency(test.parent),
    parent: sessionAround(test),
    context: test?.runInAsyncScope?.(contextSession),
    specFile: test?.loc?.file,
  });
  if (test) {
    sessions.set(test, session);
    runTestWithin(test, session);
    noteBeginning(test, run);
    noteEnd(test, session);
  }

  const finish = (): void => {
    const { error } = context;
    if (error?.cause) error.cause = finishFailedTest(session, error.cause);
    else finishSession(session, error || test?.skipped ? { error } : undefined);
  };
  // Queued from the first `after` hook, so that it comes behind those that the test adds.
  context.after(() => context.after(finish));
  // If one of those throws, the rest are dropped.
  context.signal.addEventListener('abort', () => {
    if (context.error) finish();
    else finishSession(session, { error: undefined });
  });
}

function take(context: Context): Test | undefined {
  for (const test of waiting) if (test.signal === context.signal && waiting.delete(test)) return test;
  return undefined;
}

function sessionAround(test: Test | null | undefined): Session | undefined {
  return test ? (sessions.get(test) ?? sessionAround(test.parent)) : undefined;
}

function fileOf(test: Test | undefined): SpecFile {
  if (test?.parent?.parent) return fileOf(test.parent);
  const name = SHARES_PROCESS ? test?.loc?.file : process.argv[1];
  const file = files.get(name) ?? openSpecFile(name);
  files.set(name, file);
  return file;
}

function judgeFiles(): void {
  const isMissing = ({ parent, passed, skipped, filtered, passedAttempt }: Test): boolean =>
    Boolean(parent) && (!passed || skipped === true || filtered === true || passedAttempt !== undefined);
  const partial = new Set(declared.filter(isMissing).map(fileOf));
  try {
    judgeSpecFiles([...files.values()].map((file) => ({ file, isWhole: !partial.has(file) })));
  } catch (fault) {
    during('printing', () => process.stderr.write(`${(fault as Error).stack}\n`));
    process.exitCode ||= 1;
  }
}

/** A test's lines serve its subtests too. */
function isShared(line: Frame, test: Test | undefined): boolean {
  return !test || Boolean(test.subtests?.length) || isSharedByDeclaration(line, test, declared) !== false;
}

/** The runner marks a test as soon as its function has ended, before any `afterEach`. */
function noteEnd(test: Test, session: Session): void {
  for (const key of ['pass', 'fail'] as const) {
    const mark = test[key]?.bind(test);
    put(test, key, (error: unknown): void => {
      noteEndOfTest(session);
      mark?.(error);
    });
  }
}

function allowsConcurrency(test: Test | null | undefined): boolean {
  return test ? test.concurrency !== 1 || allowsConcurrency(test.parent) : false;
}
