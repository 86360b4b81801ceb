import { set } from '../language/intrinsics.js';
import { ambiguousSessions, overlappingSessions } from '../messages/misuse-of-sessions.js';
import { mismatchHint, swallowedHint, unusedStubbings, unusedWarning } from '../messages/strictness.js';
import { normalizeFile, type Site } from '../model/call-sites.js';
import { needsContext, runAs } from '../model/current-session.js';
import type { Session, StrictnessLevel } from '../model/session.js';
import { state } from '../model/state.js';
import { forgetChain } from './last-call.js';
import { cancelAll, settleAll } from './pending.js';
import { unusedIn } from './strictness.js';

export interface Opening {
  readonly parent: Session | undefined;
  readonly scoped: boolean;
  readonly isTest?: boolean;
  readonly isInBackground?: boolean;
  readonly strictness?: StrictnessLevel | undefined;
  readonly specFile?: string | undefined;
  readonly site?: Site | undefined;
}

export function openSession({
  parent,
  scoped,
  isTest = false,
  isInBackground = false,
  strictness,
  specFile,
  site,
}: Opening): Session {
  const session: Session = {
    parent,
    scoped,
    isTest,
    isInBackground,
    site,
    strictness,
    specFile: specFile ? normalizeFile(specFile) : undefined,
    copies: new Map(),
    pending: [],
    stubbings: [],
    mismatches: [],
    cleanups: [],
    testStrictness: undefined,
    isAmbiguous: false,
    hasContext: false,
    closed: false,
    abandoned: false,
  };
  state.sessions.push(session);
  forgetChain();
  return session;
}

/** Throws the first fault of a test that has passed so far. No fault is reported twice. */
export function checkSession(session: Session): void {
  try {
    if (session.isAmbiguous) throw ambiguousSessions(session.site);
    if (session.pending.length > 0) runAs(session, () => settleAll(session.pending));
    const swallowed = session.mismatches.find(({ call }) => call.status !== 'erased');
    if (swallowed) throw swallowed.error;
    const tolerated = unusedIn(session, 'warn');
    if (tolerated.length > 0) console.warn(unusedWarning(tolerated));
    const unused = unusedIn(session, 'strict');
    if (unused.length > 0) throw unusedStubbings(unused);
  } finally {
    forgiveSession(session);
  }
}

/** A test that failed by itself keeps its error, and learns of the calls that missed a stubbing. */
export function explainFailure(session: Session, error: unknown): void {
  session.abandoned = true;
  if (session.isTest && /timed? ?out/i.test(messageOf(error) ?? '')) state.timedOut = session;
  const missed = [...unusedIn(session, 'strict'), ...unusedIn(session, 'warn')].filter(({ calls }) =>
    calls.some((call) => !call.stubbing),
  );
  const isExplained =
    session.isAmbiguous || session.mismatches.some((mismatch) => mismatch.error.message === messageOf(error));
  const swallowed = session.mismatches.find(({ call }) => call.status !== 'erased');
  const hint = missed.length > 0 ? mismatchHint(missed) : swallowed && swallowedHint(swallowed.error);
  if (hint && !isExplained) appendToMessage(error, hint);
  forgiveSession(session);
}

function forgiveSession(session: Session): void {
  cancelAll(session.pending);
  session.mismatches.length = 0;
  session.stubbings.length = 0;
  session.isAmbiguous = false;
}

/** Undoes all that happened in the session, and in any that was left open inside it. */
export function closeSession(session: Session): void {
  if (session.closed) return;
  for (const inner of innerSessionsOf(session)) {
    inner.abandoned = true;
    closeSession(inner);
  }
  session.closed = true;
  state.sessions.splice(state.sessions.indexOf(session), 1);
  forgiveSession(session);
  session.copies.clear();
  for (const cleanup of session.cleanups.splice(0).reverse()) cleanup();
  if (session.scoped && !session.abandoned && !state.timedOut && !state.sessions.some(needsContext))
    state.context?.disable();
  forgetChain();
}

/** Checks the session, or explains the test's own failure, and closes it either way. */
export function finishSession(session: Session, failure?: { readonly error: unknown }): void {
  if (session.closed) return;
  try {
    const [inner] = innerSessionsOf(session);
    if (failure) explainFailure(session, failure.error);
    else if (inner) throw overlappingSessions(inner.site);
    else checkSession(session);
  } finally {
    closeSession(session);
  }
}

function innerSessionsOf(session: Session): Session[] {
  return state.sessions.filter((other) => other.parent === session);
}

function messageOf(error: unknown): string | undefined {
  const message = (error as Partial<Error> | null | undefined)?.message;
  return typeof message === 'string' ? message : undefined;
}

/** Runners print the stack, which repeats the message. A frozen error stays as it is. */
function appendToMessage(error: unknown, hint: string): void {
  const message = messageOf(error);
  if (message === undefined) return;
  const { stack } = error as Error;
  const hinted = `${message}\n\n${hint}`;
  if (!set(error as Error, 'message', hinted) || typeof stack !== 'string') return;
  const frames = stack.search(/\n\s+at /);
  const end =
    message && stack.includes(message)
      ? stack.indexOf(message) + message.length
      : frames < 0
        ? stack.length
        : frames;
  set(error as Error, 'stack', `${stack.slice(0, end)}\n\n${hint}${stack.slice(end)}`);
}
