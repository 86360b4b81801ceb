import { apply, getPrototypeOf, hasOwn } from '../../src/language/intrinsics.js';
import { put } from '../../src/language/reflection.js';
import { during } from '../../src/model/activity.js';
import type { Runnable } from './test-function.js';

// The parts of mocha that the hook uses, and the way to its runner.

/** Or a hook. */
export interface Test extends Runnable {
  readonly type: 'test' | 'hook';
  readonly title: string;
  readonly parent: Suite;
  readonly file?: string;
  readonly state?: string;
  /** The source of its function. */
  readonly body?: string;
}

export interface Suite {
  readonly file?: string;
  readonly tests: readonly Test[];
  readonly suites: readonly Suite[];
  afterAll(title: string, hook: () => void): void;
  eachTest(visit: (test: Test) => void): void;
  hasOnly(): boolean;
  readonly parent?: Suite;
}

export interface Runner {
  /** The test whose hooks or function are running. */
  readonly test?: Test;
  emit(event: string, subject?: Test, error?: unknown): boolean;
  fail(test: Test, error: unknown): void;
}

/**
 * mocha gives a hook no way to its runner. But hook and runner inherit one `emit`, and the first thing that
 * happens after a synchronous hook is that the runner emits its end.
 */
export function whenRunnerShows(hook: object, found: (runner: Runner) => void): void {
  let emitter = hook as Runner;
  while (!hasOwn(emitter, 'emit')) emitter = getPrototypeOf(emitter) as Runner;
  const { emit } = emitter;
  emitter.emit = function (this: Runner, ...args): boolean {
    if (args[0] === 'hook end' && args[1] === hook) {
      emitter.emit = emit;
      found(this);
    }
    return apply(emit, this, args);
  };
}

/** Hears of each event before the reporters, which then work as if nothing were mocked. */
export function listenFirst(runner: Runner, listener: (...event: Parameters<Runner['emit']>) => void): void {
  const emit = runner.emit.bind(runner);
  put(runner, 'emit', (...event: Parameters<Runner['emit']>): boolean => {
    listener(...event);
    // The end of the run calls back whoever started it.
    return event[0] === 'end' ? emit(...event) : during('printing', () => emit(...event));
  });
}
