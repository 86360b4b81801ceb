import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Call, Capture, Double, Log, LooseEnd, Session } from './model.js';
import type { Configuration } from './types.js';

/**
 * `watching`: calls are recorded. `matching`: givenly is comparing values, so stubbings answer but
 * nothing is recorded. `printing`: real objects behave as if they had never been touched.
 */
export type Activity = 'watching' | 'matching' | 'printing';

interface State {
  configuration: Configuration;
  activity: Activity;
  /** The user's limit, while a call site is being taken. */
  stackTraceLimit: number;
  doublesMade: number;
  position: number;
  /** The call or read that `given` would stub, or the log that ends with it. */
  last: Call | Log | undefined;
  /** Calls made from inside answers since the outermost call began, and where those of `last` start. */
  readonly nested: Call[];
  nestedSinceLast: number;
  depth: number;
  tickIsWatched: boolean;
  readonly captures: Capture[];
  readonly waiters: (() => void)[];
  readonly sessions: Session[];
  /** The session whose body is on the stack, for runtimes with no async context. */
  running: Session | undefined;
  context: AsyncLocalStorage<Session | undefined> | undefined;
  /** Loose ends made outside any session. */
  readonly looseEnds: LooseEnd[];
  exitIsWatched: boolean;
  readonly hookedRunners: WeakSet<object>;
  /** Real objects cannot be branded without changing them, so they are looked up. */
  readonly inPlace: WeakMap<object, Double>;
  readonly restored: WeakSet<object>;
  readonly snapshotOriginals: WeakMap<object, object>;
  readonly iteratorItems: WeakMap<object, unknown[]>;
  readonly fixtureFields: WeakMap<object, Map<PropertyKey, 'dependency' | 'to be spied'>>;
}

// On the global object, so that the ESM and CommonJS builds share it. The number goes up when the shape changes.
const KEY = Symbol.for('givenly.state.1');

/** All mutable process-wide state. */
export const state: State = ((globalThis as { [KEY]?: State })[KEY] ??= {
  configuration: {
    strictness: undefined,
    snapshotArguments: undefined,
    defaultAnswer: undefined,
    callSites: undefined,
  },
  activity: 'watching',
  stackTraceLimit: 0,
  doublesMade: 0,
  position: 0,
  last: undefined,
  nested: [],
  nestedSinceLast: 0,
  depth: 0,
  tickIsWatched: false,
  captures: [],
  waiters: [],
  sessions: [],
  running: undefined,
  context: undefined,
  looseEnds: [],
  exitIsWatched: false,
  hookedRunners: new WeakSet(),
  inPlace: new WeakMap(),
  restored: new WeakSet(),
  snapshotOriginals: new WeakMap(),
  iteratorItems: new WeakMap(),
  fixtureFields: new WeakMap(),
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
