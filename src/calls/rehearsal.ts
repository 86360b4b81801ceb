import { memberOf, nameOf } from '../identity.js';
import { is, RealPromise } from '../intrinsics.js';
import {
  ERASED,
  THREW,
  type Call,
  type Double,
  type Ledger,
  type Member,
  type Site,
  type Wanted,
} from '../model.js';
import { tieUpCall } from '../sessions/loose-ends.js';
import { lastCall } from '../sessions/tick.js';
import { isPromise } from '../shapes.js';
import { state } from '../state.js';
import { methodNotCalled, notFromAMock } from '../wording/misuse-of-stubbing.js';
import { ledgerOf } from './ledgers.js';

export interface Rehearsal extends Wanted {
  readonly site?: Site | undefined;
}

/** Finds the call or read that gave `value` to `given`, and takes back all that it did. */
export function takeRehearsal(value: unknown, word: string): Rehearsal {
  const last = lastCall();
  state.last = undefined;
  if (last && last.access !== 'set' && is(last.result, value)) {
    while (state.nested.length > state.nestedSinceLast) erase(state.nested.pop() as Call);
    erase(last);
    eraseChainTo(last.member.double);
    return last;
  }
  // Reading an interface's property gives a function, as nothing says yet that it is not a method.
  const member = memberOf(value);
  if (!member) throw notFromAMock(word, value);
  if (member.key === undefined || member.shape === 'method') throw methodNotCalled(word, nameOf(member));
  unread(member);
  eraseChainTo(member.double);
  return { member, access: 'get', args: [] };
}

/** In `given(a.b().c())`, `a.b()` is part of the rehearsal too. */
export function eraseChainTo(double: Double): void {
  const { origin } = double;
  if (!origin) {
    const { callable } = double;
    if (!callable || callable.double === double) return;
    unread(callable);
    eraseChainTo(callable.double);
  } else if (origin.position === state.position && !(origin.flags & ERASED)) {
    erase(origin);
    eraseChainTo(origin.member.double);
  }
}

function unread(member: Member): void {
  const ledger = ledgerOf(member);
  if (ledger.reads > 0) ledger.reads--;
}

function erase(call: Call): void {
  if (call.flags & ERASED) return;
  call.flags |= ERASED;
  const ledger = ledgerOf(call.member);
  if (call.access !== 'set') unread(call.member);
  if (call.access !== 'get' && call.position === state.position) state.position--;
  ledger.log.remove(call);
  if (call.access === 'set' && !(call.flags & THREW)) ledger.written = call.result as Ledger['written'];
  if (call.stubbing) {
    call.stubbing.nextReply--;
    call.stubbing.usage.count--;
  }
  if (isPromise(call.result)) void RealPromise.prototype.then.call(call.result, undefined, () => undefined);
  tieUpCall(call);
}
