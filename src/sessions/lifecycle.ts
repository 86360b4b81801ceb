import { ambiguousSessions, overlappingSessions } from '../messages/misuse-of-sessions.js';
import { unusedStubbings, unusedWarning } from '../messages/strictness.js';
import { during } from '../model/activity.js';
import { normalizeFile, type Site } from '../model/call-sites.js';
import { isWithin, needsContext, runAs } from '../model/current-session.js';
import { memberOf } from '../model/identity.js';
import type { Session, StrictnessLevel, TestRun } from '../model/session.js';
import { state } from '../model/state.js';
import { addHints, messageOf } from './hints.js';
import { forgetChain } from './last-call.js';
import { cancelAll, settleAll } from './pending.js';
import { leaveWithFile } from './spec-file.js';
import { settingFor, unusedIn } from './strictness.js';

export interface Opening {
  readonly parent: Session | undefined;
  readonly scoped: boolean;
  /** Given by a runner's hook. */
  readonly test?: TestRun;
  readonly isInBackground?: boolean;
  readonly strictness?: StrictnessLevel | undefined;
  readonly specFile?: string | undefined;
  readonly site?: Site | undefined;
}

export function openSession({
  parent,
  scoped,
  test,
  isInBackground = false,
  strictness,
  specFile,
  site,
}: Opening): Session {
  const session: Session = {
    parent,
    scoped,
    isTest: test !== undefined,
    test: test ?? parent?.test,
    file: test?.file ?? parent?.file,
    isInBackground,
    site,
    strictness,
    specFile: specFile ? normalizeFile(specFile) : undefined,
    copies: new Map(),
    pending: [],
    stubbings: [],
    judged: [],
    deferred: [],
    leftByTest: undefined,
    mismatches: [],
    cleanups: [],
    testStrictness: undefined,
    lastRead: undefined,
    isAmbiguous: false,
    hasContext: false,
    closed: false,
    abandoned: false,
  };
  for (let outer = parent; test && outer; outer = outer.parent) outer.file = test.file;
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
    if (session.stubbings.length > 0) checkStubbings(session);
  } finally {
    forgiveSession(session);
  }
}

function checkStubbings(session: Session): void {
  const tolerated = unusedIn(session, 'warn');
  if (tolerated.length > 0) warn(session, unusedWarning(tolerated));
  const unused = unusedIn(session, 'strict');
  const lacksFile = unused.some(({ stubbing }) => settingFor(stubbing, session) === 'per-file');
  if (unused.length > 0) throw unusedStubbings(unused, lacksFile);
  for (const line of unusedIn(session, 'per-file')) session.deferred.push(line);
}

/** Goes round the doubles of a test that keeps the console quiet. Whoever runs a session by hand can listen from outside it. */
function warn(session: Session, text: string): void {
  const listener = session.isTest ? undefined : memberOf(console.warn);
  const isHeard = listener && !isWithin(listener.double.session, session);
  during(isHeard ? 'watching' : 'printing', () => console.warn(text));
}

/** A test that failed by itself keeps its error, and learns of what may have caused it. */
export function explainFailure(session: Session, error: unknown): void {
  session.abandoned = true;
  if (session.isTest && /timed? ?out/i.test(messageOf(error) ?? '')) state.timedOut = session;
  addHints(session, error);
  forgiveSession(session);
}

function forgiveSession(session: Session): void {
  cancelAll(session.pending);
  session.mismatches.length = 0;
  if (session.file) for (const stubbing of session.stubbings) session.judged.push(stubbing);
  session.stubbings.length = 0;
  session.leftByTest &&= [];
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
  leaveWithFile(session);
  session.judged.length = session.deferred.length = 0;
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
