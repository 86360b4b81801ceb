import { realClearTimeout, RealPromise, realSetTimeout, resolved } from '../language/intrinsics.js';
import { ignoreRejection } from '../language/reflection.js';
import { unawaitedVerification } from '../messages/misuse-of-verification.js';
import type { Expectation } from '../model/expectation.js';
import { subjectOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { addPending } from '../sessions/pending.js';
import { assess, type Verdict, type Verification } from './counting.js';

/** `await` skips the `then` of a native promise, but not that of a subclass, which is how a forgotten one shows. */
class WatchedPromise extends RealPromise<void> {
  isAwaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return RealPromise;
  }

  override then<A, B>(
    onPass?: ((value: undefined) => A | PromiseLike<A>) | null,
    onFail?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    return super.then(onPass as (value: unknown) => A | PromiseLike<A>, onFail);
  }
}

/** Runs a `timeout` or `afterDelay` verification. Calls wake it; nothing polls. */
export function verifyInTime(
  verification: Verification,
  wait: NonNullable<Expectation['wait']>,
): Promise<void> {
  let pass: () => void;
  let fail: (error: unknown) => void;
  const promise = new WatchedPromise((resolve, reject) => ([pass, fail] = [resolve, reject]));
  // A failure that nobody awaits is reported at the end of the test, not as an unhandled rejection in some later test.
  ignoreRejection(promise);
  let status: 'waiting' | 'woken' | 'over' = 'waiting';
  let failure: { error: unknown } | undefined;

  const check = (isLast: boolean): void => {
    if (status === 'over') return;
    status = 'waiting';
    try {
      const verdict: Verdict = assess(verification);
      if (!isLast && !verdict.isFinal && !(verdict.holds && wait.kind === 'timeout')) return;
      verdict.conclude();
      finish();
      pass();
    } catch (error) {
      failure = { error };
      fail(error);
    }
    cancel();
  };
  // Judged once the caller's synchronous run is over: it may make more calls, or be a rehearsal.
  const wake = (): void => {
    if (status !== 'waiting') return;
    status = 'woken';
    void resolved().then(() => check(false));
  };
  const cancel = (): void => {
    if (status === 'over') return;
    status = 'over';
    stopTimer();
    state.waiters.splice(state.waiters.indexOf(wake), 1);
  };
  const settle = (): void => {
    if (!failure || !promise.isAwaited)
      throw unawaitedVerification(verification.wanted, verification.site, failure?.error);
  };

  const finish = addPending({ dueAt: 'end of test', settle, cancel }, verification.subject.double.session);
  const stopTimer = startTimer(() => check(true), wait.ms);
  state.waiters.push(wake);
  check(false);
  return promise;
}

/** Under fake timers the time is up when either clock says so, so a test that never ticks still ends. */
function startTimer(onTime: () => void, ms: number): () => void {
  const { setTimeout, clearTimeout } = globalThis;
  const real = realSetTimeout(onTime, ms);
  const fake = setTimeout === realSetTimeout || subjectOf(setTimeout) ? undefined : setTimeout(onTime, ms);
  return (): void => {
    realClearTimeout(real);
    if (fake !== undefined) clearTimeout(fake);
  };
}
