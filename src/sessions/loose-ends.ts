import { host } from '../intrinsics.js';
import type { Call, LooseEnd, Session } from '../model.js';
import { state } from '../state.js';
import { accountableSession, certainSession } from './current.js';
import { forgetAfterThisTick } from './tick.js';

/** Notes a sentence that must be finished. The result is the list to hand to `tieUp`. */
export function leaveOpen(end: LooseEnd, owner: Session | undefined): LooseEnd[] {
  if (!state.tickIsWatched) forgetAfterThisTick();
  const session = accountableSession(owner);
  if (!session && !state.exitIsWatched) watchExit();
  const list = session?.looseEnds ?? state.looseEnds;
  list.push(end);
  return list;
}

export function tieUp(list: LooseEnd[], end: LooseEnd): void {
  if (list.length > 0 && list[list.length - 1] === end) list.pop();
  else if (list.includes(end)) list.splice(list.indexOf(end), 1);
}

/** A call with matchers turned out to be the rehearsal that it looked like. */
export function tieUpCall(call: Call): void {
  const list = accountableSession(call.member.double.session)?.looseEnds ?? state.looseEnds;
  const end = list.length > 0 ? list.findLast((candidate) => candidate.call === call) : undefined;
  if (end) tieUp(list, end);
}

/** A misuse cut a sentence short, as in `should(times(-1))`. It must not be reported a second time. */
export function abandonSentence(): void {
  const list = certainSession()?.looseEnds ?? state.looseEnds;
  const latest = list.at(-1);
  if (latest && !latest.cancel && state.tickIsWatched) list.pop()?.abandon?.();
}

export function settleBeforeVerification(owner: Session | undefined): void {
  const list = accountableSession(owner)?.looseEnds ?? state.looseEnds;
  if (list.length === 0) return;
  const due = list.filter((end) => end.dueAt === 'next verification');
  for (const end of due) tieUp(list, end);
  for (const end of due) end.settle();
}

/** Empties the list, and throws the first fault in it. */
export function settleAll(list: LooseEnd[]): void {
  const ends = cancelAll(list);
  for (const end of ends) end.settle();
}

export function cancelAll(list: LooseEnd[]): LooseEnd[] {
  const ends = list.splice(0);
  for (const end of ends) end.cancel?.();
  return ends;
}

function watchExit(): void {
  state.exitIsWatched = true;
  host?.once?.('exit', (code) => {
    try {
      settleAll(state.looseEnds);
    } catch (error) {
      host?.stderr?.write(`${(error as Error).stack}\n`);
      // Setting `exitCode` is not enough: mocha's own exit listener runs later and resets it.
      if (!code) host?.exit?.(1);
    }
  });
}
