import type { AsyncLocalStorage } from 'node:async_hooks';
import { createLabels, type Labels } from '../language/labels.js';
import type { Call, Capture, ChainStep } from './call.js';
import type { Change, HolderKind, Patch } from './change.js';
import type { Double, Member, Settings } from './double.js';
import type { Pending, Session } from './session.js';

/**
 * `watching`: calls are recorded. `matching`: givenly is comparing values, so stubbings answer but
 * nothing is recorded. `judging`: the test's own predicate is running, which is like `matching`, but the stubbings
 * that it uses count as used. `printing`: real objects behave as if they had never been touched.
 */
export type Activity = 'watching' | 'matching' | 'judging' | 'printing';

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
  /** The latest calls that gave mocks, oldest first. */
  steps: ChainStep[];
  stubbingsMade: number;
  tick: number;
  tickIsWatched: boolean;
  readonly captures: Capture[];
  /** The latest error that a matcher's predicate threw. */
  predicateFault: { readonly error: unknown } | undefined;
  /** Told of each call before it is answered; what it gives back, after. */
  observer: ((call: Call) => (call: Call) => void) | undefined;
  readonly waiters: (() => void)[];
  readonly sessions: Session[];
  /** The session whose body is on the stack, for runtimes with no async context. */
  running: Session | undefined;
  context: AsyncLocalStorage<Session | undefined> | undefined;
  /** What is pending outside any session. */
  readonly pending: Pending[];
  exitIsWatched: boolean;
  /** The latest test that timed out, whose work may go on. */
  timedOut: Session | undefined;
  /** By what the test holds. */
  readonly doubles: Labels<Double>;
  readonly members: Labels<Member>;
  /** By the real object, and by the handle that the test was given. An empty list: all have been restored. */
  readonly changes: WeakMap<object, Change[]>;
  readonly patches: WeakMap<object, Patch[]>;
  /** How promises have settled, as far as that is known. */
  readonly settlements: Labels<{ readonly type: 'fulfilled' | 'rejected'; readonly value: unknown }>;
  readonly snapshotOriginals: WeakMap<object, object>;
  /** The kinds of holder that features have added, by name. */
  readonly holderKinds: Map<string, HolderKind>;
  /** Set while many properties are changed in one go. */
  sweep: object | undefined;
  readonly features: Record<string, unknown>;
}

// On the global object, so that the ESM and CommonJS builds share it. The number goes up when the shape changes.
const KEY = Symbol.for('givenly.state.3');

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
  steps: [],
  stubbingsMade: 0,
  tick: 0,
  tickIsWatched: false,
  captures: [],
  predicateFault: undefined,
  observer: undefined,
  waiters: [],
  sessions: [],
  running: undefined,
  context: undefined,
  pending: [],
  exitIsWatched: false,
  timedOut: undefined,
  doubles: createLabels(),
  members: createLabels(),
  changes: new WeakMap(),
  patches: new WeakMap(),
  settlements: createLabels(),
  snapshotOriginals: new WeakMap(),
  holderKinds: new Map(),
  sweep: undefined,
  features: {},
});
