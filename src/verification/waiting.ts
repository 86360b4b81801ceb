import { refusingOtherWords } from '../doubles/other-words.js';
import { realClearTimeout, realSetTimeout, resolved } from '../language/intrinsics.js';
import { chainInTime, unawaitedVerification } from '../messages/misuse-of-verification.js';
import type { Expectation } from '../model/expectation.js';
import { subjectOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { mustBeAwaited } from './awaited.js';
import { assess, type Verdict, type Verification } from './counting.js';

/** Runs a `timeout` or `afterDelay` verification. Calls wake it; nothing polls. */
export function verifyInTime(
  verification: Verification,
  wait: NonNullable<Expectation['wait']>,
): Promise<void> {
  let status: 'waiting' | 'woken' | 'over' = 'waiting';

  const check = (isLast: boolean): void => {
    if (status === 'over') return;
    status = 'waiting';
    try {
      const verdict: Verdict = assess(verification);
      if (!isLast && !verdict.isFinal && !(verdict.holds && wait.kind === 'timeout')) return;
      verdict.conclude();
      pass();
    } catch (error) {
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

  const { wanted, site, subject } = verification;
  const { promise, pass, fail } = mustBeAwaited(
    subject.double.session,
    (failure) => unawaitedVerification(wanted, site, failure),
    cancel,
  );
  const stopTimer = startTimer(() => check(true), wait.ms);
  state.waiters.push(wake);
  check(false);
  return refusingOtherWords(promise, (key) => {
    cancel();
    pass();
    return chainInTime(wanted, key);
  });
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
