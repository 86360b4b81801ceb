import { resolved } from '../language/intrinsics.js';
import { isThenable } from '../language/reflection.js';
import { unawaitedVerifyAll } from '../messages/misuse-of-verification.js';
import { severalFailures } from '../messages/verification.js';
import type { Site } from '../model/call-sites.js';
import { certainSession } from '../model/current-session.js';
import { featureState } from '../model/features.js';
import type { Session } from '../model/session.js';
import { state } from '../model/state.js';
import { settleBeforeVerification } from '../sessions/pending.js';
import { mustBeAwaited } from './awaited.js';

interface Collector {
  readonly session: Session | undefined;
  readonly failures: Error[];
}

/** Those whose bodies are running, oldest first. */
const collectors = featureState<Collector[]>('collectors', []);

/** Throws a verification's failure, unless the test is collecting them. What a matcher verifies is its own affair. */
export function report(failure: Error, session = certainSession()): void {
  const collector = collectors.findLast((each) => each.session === session);
  if (!collector || state.activity !== 'watching') throw failure;
  collector.failures.push(failure);
}

/** Runs `body`, which may be async, and then throws what its verifications reported. */
export function collectFailures(body: () => unknown, site: Site | undefined): Promise<void> | undefined {
  settleBeforeVerification(undefined);
  const collector: Collector = { session: certainSession(), failures: [] };
  const close = (): void => {
    if (collectors.includes(collector)) collectors.splice(collectors.indexOf(collector), 1);
  };
  const conclude = (stop?: { readonly error: unknown }): undefined => {
    close();
    const { failures } = collector;
    if (failures.length + (stop ? 1 : 0) > 1) throw severalFailures(failures, stop, site);
    if (stop) throw stop.error;
    if (failures[0]) throw failures[0];
    return undefined;
  };
  // A count with nothing after it, `then(callback).should(times(2))`, may be the body's last line.
  const end = (): void => settleBeforeVerification(collector.session);

  collectors.push(collector);
  let result: unknown;
  try {
    result = body();
    if (!isThenable(result)) end();
  } catch (error) {
    return conclude({ error });
  }
  if (!isThenable(result)) return conclude();

  const outcome = resolved(result)
    .then(end)
    .then(
      () => conclude(),
      (error: unknown) => conclude({ error }),
    );
  const { promise, pass, fail } = mustBeAwaited(collector.session, () => unawaitedVerifyAll(site), close);
  void outcome.then(pass, fail);
  return promise;
}
