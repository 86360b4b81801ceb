import { ledgerOf } from '../calls/ledgers.js';
import { REMAINING_ARGUMENTS } from '../matching/matcher.js';
import type { LooseEnd, Reply, Site, Stubbing, Wanted } from '../model.js';
import { accountableSession } from '../sessions/current.js';
import { leaveOpen, tieUp } from '../sessions/loose-ends.js';

export function addStubbing(
  { member, access, args: named }: Wanted,
  replies: Reply[],
  site: Site | undefined,
  kind: Stubbing['kind'],
): Stubbing {
  const ledger = ledgerOf(member);
  // Hooks are passed arguments that their types leave out: JSON.stringify calls `toJSON(key)`.
  const isHook = member.shape === 'absent' || member.shape === 'built-in' || member.key === 'toJSON';
  const args = isHook && access === 'call' && named.length === 0 ? [REMAINING_ARGUMENTS] : named;
  const session = ledger.session && accountableSession(member.double.session);
  const stubbing: Stubbing = {
    member,
    access,
    args,
    replies,
    site,
    session,
    kind,
    usage: { count: 0 },
    nextReply: 0,
  };
  ledger.stubbings.push(stubbing);
  session?.stubbings.add(stubbing);
  if (access !== 'set') {
    ledger.readsAreStubbed = access === 'get';
    ledger.written = undefined;
  }
  return stubbing;
}

/** Adds a stubbing that may turn out not to be meant. The result takes it back, and so does a misuse in the same sentence. */
export function addTentativeStubbing(...parts: Parameters<typeof addStubbing>): () => void {
  const ledger = ledgerOf(parts[0].member);
  const { readsAreStubbed, written } = ledger;
  const stubbing = addStubbing(...parts);
  const abandon = (): void => {
    ledger.stubbings = ledger.stubbings.filter((other) => other !== stubbing);
    ledger.readsAreStubbed = readsAreStubbed;
    ledger.written = written;
    stubbing.session?.stubbings.delete(stubbing);
  };
  const end: LooseEnd = { dueAt: 'next verification', settle: () => undefined, abandon };
  const looseEnds = leaveOpen(end, stubbing.member.double.session);
  return (): void => {
    tieUp(looseEnds, end);
    abandon();
  };
}
