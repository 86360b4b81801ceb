import { historyOf } from '../calls/history.js';
import { callReal, realCodeOf } from '../calls/real-code.js';
import { REMAINING_ARGUMENTS } from '../matching/matcher.js';
import { noRealMethod } from '../messages/misuse-of-stubbing.js';
import type { Site } from '../model/call-sites.js';
import type { Wanted } from '../model/call.js';
import { accountableSession } from '../model/current-session.js';
import { nameOf } from '../model/identity.js';
import { state } from '../model/state.js';
import type { Reply, Stubbing } from '../model/stubbing.js';
import { whereMade } from '../sessions/strictness.js';

export function addStubbing(
  { member, access, args: named }: Wanted,
  replies: Reply[],
  site: Site | undefined,
  kind: Stubbing['kind'],
): Stubbing {
  // Hooks are passed arguments that their types leave out: JSON.stringify calls `toJSON(key)`.
  const isHook = member.shape === 'absent' || member.shape === 'built-in' || member.key === 'toJSON';
  const args = isHook && access === 'call' && named.length === 0 ? [REMAINING_ARGUMENTS] : named;
  const session = accountableSession(member.double.session);
  const stubbing: Stubbing = {
    member,
    access,
    args,
    replies,
    site,
    session,
    kind,
    position: ++state.stubbingsMade,
    tick: state.tick,
    usage: { count: 0 },
    nextReply: 0,
    origin: undefined,
    madeIn: undefined,
  };
  if (session?.test) stubbing.madeIn = whereMade(stubbing, session);
  const history = historyOf(member);
  history.stubbings.push(stubbing);
  session?.stubbings.push(stubbing);
  if (access !== 'set') history.written = undefined;
  return stubbing;
}

/** Adds a stubbing that may turn out not to be meant. The result takes it back. */
export function addTentativeStubbing(...parts: Parameters<typeof addStubbing>): () => void {
  const history = historyOf(parts[0].member);
  const { written } = history;
  const { usage } = addStubbing(...parts);
  return (): void => {
    history.stubbings = history.stubbings.filter((other) => other.usage !== usage);
    history.written = written;
  };
}

export function checkReplies(wanted: Wanted, replies: readonly Reply[]): void {
  if (replies.includes(callReal) && !realCodeOf(wanted)) throw noRealMethod(nameOf(wanted.member));
}
