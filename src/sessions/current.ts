import { host } from '../language/intrinsics.js';
import type { Session } from '../model/session.js';
import { state } from '../model/state.js';

/** The session that the running code was started from, which may have ended since. */
export function contextSession(): Session | undefined {
  return state.running ?? state.context?.getStore();
}

/** Runs `body`, and whatever it starts, as part of `session`. */
export function runWithin<T>(session: Session | undefined, body: () => T): T {
  // Asked of the runtime rather than imported, so that the same file loads in a browser.
  const hooks = state.context ? undefined : host?.getBuiltinModule?.('async_hooks');
  if (hooks) state.context = new hooks.AsyncLocalStorage();
  if (state.context) return state.context.run(session, body);
  const before = state.running;
  state.running = session;
  try {
    return body();
  } finally {
    state.running = before;
  }
}

export function isWithin(session: Session | undefined, outer: Session | undefined): boolean {
  for (let link = session; link; link = link.parent) if (link === outer) return true;
  return outer === undefined;
}

/** Follows `startSession` calls inwards: they have no async context, and take over their parent's. */
export function innermostUnder(outer: Session | undefined): Session | undefined {
  const inner = state.sessions.findLast((session) => session.parent === outer && !session.scoped);
  return inner ? innermostUnder(inner) : outer;
}

/** One session, or several if concurrent tests are running and nothing says whose code this is. */
function candidateSessions(): Session[] {
  const context = contextSession();
  if (context && !context.closed) return [innermostUnder(context) ?? context];
  return state.sessions.filter((session) => !state.sessions.some((other) => other.parent === session));
}

/**
 * The session that the running code belongs to. `owner`, the session that made the mock at hand,
 * breaks a tie between concurrent tests; failing that, they are all told that they were mixed up.
 */
export function currentSession(owner?: Session): Session | undefined {
  const { sessions } = state;
  if (sessions.length === 0) return undefined;
  return sessions.length === 1 ? sessions[0] : chooseSession(owner);
}

function chooseSession(owner: Session | undefined): Session | undefined {
  const candidates = candidateSessions();
  const owned = owner ? candidates.filter((session) => isWithin(session, owner)) : [];
  const possible = owned.length > 0 ? owned : candidates;
  if (possible.length > 1) for (const session of possible) session.isAmbiguous = true;
  return possible.at(-1);
}

/** The current session if it is certain, with no consequences if it is not. */
export function certainSession(): Session | undefined {
  if (state.sessions.length === 0) return undefined;
  const candidates = candidateSessions();
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** Who answers for a fault made now. Late work of a test that timed out is not the next test's fault. */
export function accountableSession(owner?: Session): Session | undefined {
  if (state.sessions.length === 0) return undefined;
  const context = contextSession();
  return context?.abandoned ? context : currentSession(owner);
}
