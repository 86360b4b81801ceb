import { is } from '../language/intrinsics.js';
import { ignoreRejection } from '../language/reflection.js';
import { methodNotCalled, notFromAMock } from '../messages/misuse-of-stubbing.js';
import type { Site } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import type { Double, History, Member } from '../model/double.js';
import { memberOf, nameOf } from '../model/identity.js';
import { state } from '../model/state.js';
import { historyOf } from '../sessions/history.js';
import { excuseMatchers } from '../sessions/pending.js';

export interface Rehearsal extends Wanted {
  readonly site?: Site | undefined;
}

/** Finds the call or read that gave `value` to `given`, and takes back all that it did. */
export function takeRehearsal(value: unknown, word: string): Rehearsal {
  const { last } = state;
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
  } else if (origin.position === state.position && origin.status !== 'erased') {
    erase(origin);
    eraseChainTo(origin.member.double);
  }
}

function unread(member: Member): void {
  const history = historyOf(member);
  if (history.reads > 0) history.reads--;
}

function erase(call: Call): void {
  if (call.status === 'erased') return;
  call.status = 'erased';
  const history = historyOf(call.member);
  if (call.access !== 'set') unread(call.member);
  if (call.access !== 'get' && call.position === state.position) state.position--;
  if (history.calls.at(-1) === call) history.calls.pop();
  if (call.access === 'set' && call.outcome !== 'threw') history.written = call.result as History['written'];
  if (call.stubbing) {
    call.stubbing.nextReply--;
    call.stubbing.usage.count--;
  }
  ignoreRejection(call.result);
  excuseMatchers(call);
}
