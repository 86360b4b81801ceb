import { defineProperty, set } from '../language/intrinsics.js';
import { attempt } from '../language/reflection.js';
import { mismatchHint, swallowedHint } from '../messages/strictness.js';
import { unfinishedHint } from '../messages/misuse-of-sessions.js';
import { locationOf, type Site } from '../model/call-sites.js';
import { runAs } from '../model/current-session.js';
import { MisuseError, type MisuseCode } from '../model/errors.js';
import type { Session } from '../model/session.js';
import type { UnusedStubbing } from '../model/stubbing.js';
import { withNearMisses } from './near-misses.js';
import { cancelAll } from './pending.js';
import { strictnessOf, unusedIn } from './strictness.js';
import { hintForTypeError } from './type-errors.js';

const UNFINISHED: readonly MisuseCode[] = [
  'UNFINISHED_STUBBING',
  'UNFINISHED_VERIFICATION',
  'MISPLACED_MATCHER',
];

/** Adds to a test's own error what the session knows that may have caused it. */
export function addHints(session: Session, error: unknown): void {
  const message = messageOf(error);
  if (message === undefined || session.isAmbiguous) return;
  const misuses = misusesLeftIn(session, error as Error);
  const unfinished = misuses.filter(({ code }) => UNFINISHED.includes(code));
  const missedMock = misuses.find(({ code }) => code === 'CANNOT_INSTRUMENT');
  const hints = [
    hintForTypeError(session, error),
    unfinished.length > 0 && unfinishedHint(unfinished),
    missedMock && `Hint from givenly: ${missedMock.message}`,
    missHint(session, message),
  ];
  for (const hint of hints) if (hint) appendToMessage(error as Error, hint);
}

export function messageOf(error: unknown): string | undefined {
  const message = (error as Partial<Error> | null | undefined)?.message;
  return typeof message === 'string' ? message : undefined;
}

function misusesLeftIn(session: Session, { stack }: Error): MisuseError[] {
  return cancelAll(session.pending).flatMap((pending) => {
    if (pending.awaits && wasBrokenOff(pending.site, String(stack))) return [];
    try {
      runAs(session, () => pending.settle());
    } catch (fault) {
      if (fault instanceof MisuseError) return fault;
    }
    return [];
  });
}

/** In `given(…).willReturn(loadFixture())`, an error from that function leaves a right sentence unfinished. */
function wasBrokenOff(site: Site | undefined, stack: string): boolean {
  const [, line, column] = /^(.*:)(\d+)$/.exec(locationOf(site) ?? '') ?? [];
  const callers = stack
    .replaceAll('\\', '/')
    .split(/\n\s+at /)
    .slice(2);
  return line !== undefined && callers.some((frame) => parseInt(frame.split(line)[1] ?? '') > Number(column));
}

function missHint(session: Session, message: string): string | undefined {
  if (session.mismatches.some(({ error }) => error.message === message)) return undefined;
  const unused = (['strict', 'per-file', 'warn'] as const).flatMap((level) => unusedIn(session, level));
  const missed = [...unused, ...unusedLinks(session, unused)].filter(
    ({ calls, detour }) => detour ?? calls.some((call) => !call.stubbing),
  );
  const swallowed = session.mismatches.find(({ call }) => call.status !== 'erased');
  return missed.length > 0 ? mismatchHint(missed) : swallowed && swallowedHint(swallowed.error);
}

/** Where all links give the same mock, the last one answers even if one before it was missed. */
function unusedLinks(session: Session, known: readonly UnusedStubbing[]): UnusedStubbing[] {
  return session.stubbings
    .filter(({ kind, usage, member }) => kind === 'link' && usage.count === 0 && !member.double.link)
    .filter((link) => strictnessOf(link, session) !== 'lenient')
    .filter((link) => !known.some(({ missed }) => missed.member === link.member))
    .map((link) => withNearMisses(link, session));
}

/** Runners print the stack, which repeats the message. A frozen error stays as it is. */
function appendToMessage(error: Error, hint: string): void {
  const { message, stack } = error;
  const value = `${message}\n\n${hint}`;
  // A DOMException, such as an AbortError, inherits a message that has no setter.
  const cover = (): unknown =>
    defineProperty(error, 'message', { value, writable: true, configurable: true });
  if (!(set(error, 'message', value) || attempt(cover)) || typeof stack !== 'string') return;
  const frames = stack.search(/\n\s+at /);
  const end =
    message && stack.includes(message)
      ? stack.indexOf(message) + message.length
      : frames < 0
        ? stack.length
        : frames;
  set(error, 'stack', `${stack.slice(0, end)}\n\n${hint}${stack.slice(end)}`);
}
