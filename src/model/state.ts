import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Call, Capture } from './call.js';
import type { Double, Settings } from './double.js';
import type { Pending, Session } from './session.js';

/**
 * `watching`: calls are recorded. `matching`: givenly is comparing values, so stubbings answer but
 * nothing is recorded. `printing`: real objects behave as if they had never been touched.
 */
export type Activity = 'watching' | 'matching' | 'printing';

interface State {
  defaults: Settings & { readonly callSites?: boolean | undefined };
  activity: Activity;
  doublesMade: number;
  position: number;
  /** The call or read that `given` would stub. */
  last: Call | undefined;
  /** Calls made from inside answers since the outermost call began, and where those of `last` start. */
  readonly nested: Call[];
  nestedSinceLast: number;
  depth: number;
  tickIsWatched: boolean;
  readonly captures: Capture[];
  /** The latest error that a matcher's predicate threw. */
  predicateFault: { readonly error: unknown } | undefined;
  readonly waiters: (() => void)[];
  readonly sessions: Session[];
  /** The session whose body is on the stack, for runtimes with no async context. */
  running: Session | undefined;
  context: AsyncLocalStorage<Session | undefined> | undefined;
  /** What is pending outside any session. */
  readonly pending: Pending[];
  exitIsWatched: boolean;
  /** Withdraws the stubbing or verification that a misuse would cut short. */
  interrupt: (() => void) | undefined;
  /** Real objects cannot be branded without changing them, so they are looked up. */
  readonly inPlace: WeakMap<object, Double>;
  readonly restored: WeakSet<object>;
  readonly snapshotOriginals: WeakMap<object, object>;
  readonly features: Record<string, unknown>;
}

// On the global object, so that the ESM and CommonJS builds share it. The number goes up when the shape changes.
const KEY = Symbol.for('givenly.state.2');

/** All mutable process-wide state. */
export const state: State = ((globalThis as { [KEY]?: State })[KEY] ??= {
  defaults: {},
  activity: 'watching',
  doublesMade: 0,
  position: 0,
  last: undefined,
  nested: [],
  nestedSinceLast: 0,
  depth: 0,
  tickIsWatched: false,
  captures: [],
  predicateFault: undefined,
  waiters: [],
  sessions: [],
  running: undefined,
  context: undefined,
  pending: [],
  exitIsWatched: false,
  interrupt: undefined,
  inPlace: new WeakMap(),
  restored: new WeakSet(),
  snapshotOriginals: new WeakMap(),
  features: {},
});

export function during<T>(activity: Activity, work: () => T): T {
  const before = state.activity;
  state.activity = activity;
  try {
    return work();
  } finally {
    state.activity = before;
  }
}

/** The part of the state that belongs to one feature outside the core. */
export function featureState<T>(feature: string, initial: T): T {
  return (state.features[feature] ??= initial) as T;
}
