import { RealPromise } from '../language/intrinsics.js';
import { ignoreRejection } from '../language/reflection.js';
import type { Session } from '../model/session.js';
import { addPending } from '../sessions/pending.js';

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

export interface Awaited {
  readonly promise: Promise<void>;
  readonly pass: () => void;
  readonly fail: (error: unknown) => void;
}

/**
 * A promise of a verdict. It is a misuse, `forgotten`, if the test ends before the verdict or without having awaited
 * a failure. `cancel` then stops what is still running.
 */
export function mustBeAwaited(
  owner: Session | undefined,
  forgotten: (failure: unknown) => Error,
  cancel: () => void,
): Awaited {
  let resolve: () => void;
  let reject: (error: unknown) => void;
  const promise = new WatchedPromise((...settlers) => ([resolve, reject] = settlers));
  // A failure that nobody awaits is reported at the end of the test, not as an unhandled rejection in some later test.
  ignoreRejection(promise);
  let failure: { error: unknown } | undefined;
  const settle = (): void => {
    if (!failure || !promise.isAwaited) throw forgotten(failure?.error);
  };
  const finish = addPending({ dueAt: 'end of test', settle, cancel }, owner);
  return {
    promise,
    pass(): void {
      finish();
      resolve();
    },
    fail(error): void {
      failure = { error };
      reject(error);
    },
  };
}
