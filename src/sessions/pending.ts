import { host } from '../language/intrinsics.js';
import { during } from '../model/activity.js';
import { areInOneFunction, frameOf, userFrames } from '../model/call-sites.js';
import type { Call } from '../model/call.js';
import { accountableSession, certainSession } from '../model/current-session.js';
import type { MisuseError } from '../model/errors.js';
import type { Pending, Session } from '../model/session.js';
import { state } from '../model/state.js';
import { forgetAfterThisTick } from './last-call.js';

/** Notes what the test must finish. It has done so when the result is called. */
export function addPending(pending: Pending, owner: Session | undefined): () => void {
  const list = pendingIn(owner);
  if (list === state.pending && !state.exitIsWatched) watchExit();
  list.push(pending);
  forgetAfterThisTick();
  return (): void => void remove(list, pending);
}

function pendingIn(owner: Session | undefined): Pending[] {
  return accountableSession(owner)?.pending ?? state.pending;
}

function remove(list: Pending[], pending: Pending | undefined): boolean {
  const index = list.lastIndexOf(pending as Pending);
  return index >= 0 && list.splice(index, 1).length > 0;
}

/** A call with matchers turned out to be the rehearsal that it looked like. */
export function excuseMatchers(call: Call): void {
  const list = pendingIn(call.member.double.session);
  remove(
    list,
    list.findLast((pending) => pending.call === call),
  );
}

export function settleBeforeVerification(owner: Session | undefined): void {
  const list = pendingIn(owner);
  if (list.length === 0) return;
  const due = list.filter((pending) => pending.dueAt === 'next verification');
  for (const pending of due) remove(list, pending);
  for (const pending of due) pending.settle();
}

/** Empties the list, and throws the first fault in it. */
export function settleAll(list: Pending[]): void {
  const all = cancelAll(list);
  for (const pending of all) pending.settle();
}

export function cancelAll(list: Pending[]): Pending[] {
  const all = list.splice(0);
  for (const pending of all) pending.cancel?.();
  return all;
}

function watchExit(): void {
  state.exitIsWatched = true;
  host?.once?.('exit', (code) => {
    try {
      settleAll(state.pending);
    } catch (error) {
      failAtExit(error as Error, code);
    }
  });
}

/**
 * Gives back a misuse made of a mode, a matcher or an answer. If the test was writing that into a stubbing or a
 * verification, as in `should(times(-1))`, that is withdrawn, so that it is not reported as unfinished too.
 */
export function cuttingShort(part: Pending['awaits'], misuse: MisuseError): MisuseError {
  const list = certainSession()?.pending ?? state.pending;
  const latest = list.at(-1);
  if (!latest || latest.awaits !== part || !state.tickIsWatched) return misuse;
  const [begun, [here]] = [frameOf(latest.site), userFrames()];
  if (!begun || !here || areInOneFunction(begun, here)) list.pop()?.abandon?.();
  return misuse;
}

export function failAtExit(error: Error, code: number): void {
  // The test may have left these two mocked.
  during('printing', () => {
    host?.stderr?.write(`${error.stack}\n`);
    // Setting `exitCode` is not enough: mocha's own exit listener runs later and resets it.
    if (!code) host?.exit?.(1);
  });
}
