import { builtInModule } from '../language/intrinsics.js';
import type { Session } from './session.js';
import { state } from './state.js';

/** The session that the running code was started from, which may have ended since. */
export function contextSession(): Session | undefined {
  return state.running ?? state.context?.getStore();
}

/** Runs `body`, and whatever it starts, as part of `session`. */
export function runWithin<T>(session: Session, body: () => T): T {
  if (!needsContext(session)) return body();
  const context = asyncContext();
  if (!context) return runAs(session, body);
  session.hasContext = true;
  return context.run(session, body);
}

/** Makes `session` the context of all that the running code goes on to start. */
export function enter(session: Session): void {
  if (needsContext(session)) asyncContext()?.enterWith(session);
}

/** The same for synchronous work alone. */
export function runAs<T>(session: Session, body: () => T): T {
  const before = state.running;
  state.running = session;
  try {
    return body();
  } finally {
    state.running = before;
  }
}

/** Before Node 24, async context slows down every `await` in the process. A test that runs alone does without. */
export function needsContext({ scoped }: Session): boolean {
  return scoped || state.timedOut !== undefined;
}

function asyncContext(): typeof state.context {
  // Asked of the runtime rather than imported, so that the same file loads in a browser.
  const hooks = state.context ? undefined : builtInModule?.('async_hooks');
  return hooks ? (state.context = new hooks.AsyncLocalStorage()) : state.context;
}

export function isWithin(session: Session | undefined, outer: Session | undefined): boolean {
  for (let link = session; link; link = link.parent) if (link === outer) return true;
  return outer === undefined;
}

/** Follows `startSession` calls inwards: they have no async context, and take over their parent's. So does a test that runs alone. */
export function innermostUnder(outer: Session | undefined, passesTests = true): Session | undefined {
  const inner = state.sessions.findLast(
    (session) => session.parent === outer && !session.scoped && (passesTests || !session.isTest),
  );
  return inner ? innermostUnder(inner, passesTests) : outer;
}

/** One session, or several if concurrent tests are running and nothing says whose code this is. */
function candidateSessions(): Session[] {
  const context = contextSession();
  const leaves = state.sessions.filter(
    (session) => !state.sessions.some((other) => other.parent === session),
  );
  if (context && !context.closed) {
    // The hooks of a subtest, and a server that its parent started, have the parent's context.
    const subtests = leaves.filter((session) => session.isTest && isWithin(session, context));
    return subtests.length > 0 ? subtests : [innermostUnder(context) ?? context];
  }
  // Beside concurrent tests, code with no context is that of the one test that has none either.
  const serial = state.sessions.find((session) => session.isTest && !session.scoped);
  if (serial) return leaves.filter((leaf) => isWithin(leaf, serial));
  if (!state.sessions.some(({ isInBackground }) => isInBackground)) return leaves;
  return [innermostUnder(undefined)].filter((session) => session !== undefined);
}

/**
 * The session that the running code belongs to. `owner`, the session that made the mock at hand,
 * breaks a tie between concurrent tests; failing that, they are all told that they were mixed up.
 */
export function currentSession(owner?: Session): Session | undefined {
  const { sessions } = state;
  return isAlone() ? sessions[0] : chooseSession(owner);
}

/** Whether there is no doubt about which session is running. */
export function isAlone(): boolean {
  return state.sessions.length < 2 && state.sessions[0]?.isInBackground !== true;
}

function chooseSession(owner: Session | undefined): Session | undefined {
  if (owner?.isInBackground && !owner.closed && contextSession()?.closed !== false) return owner;
  const candidates = candidateSessions();
  const owned = owner ? candidates.filter((session) => isWithin(session, owner)) : [];
  const possible = owned.length > 0 ? owned : candidates;
  if (possible.length > 1) for (const session of possible) session.isAmbiguous = true;
  return possible.at(-1);
}

/** The current session if it is certain, with no consequences if it is not. */
export function certainSession(): Session | undefined {
  if (isAlone()) return state.sessions[0];
  const candidates = candidateSessions();
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** Who answers for a fault made now. Late work of a test that timed out is not the next test's fault. */
export function accountableSession(owner?: Session): Session | undefined {
  if (state.sessions.length === 0) return undefined;
  const context = contextSession();
  if (context?.abandoned) return context;
  const session = currentSession(owner);
  // The test that timed out ran with no context of its own, and all tests since have one.
  const { timedOut } = state;
  return timedOut && session?.hasContext && (!context || context === timedOut.parent) ? timedOut : session;
}
