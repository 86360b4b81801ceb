import { matchArguments } from '../matching/arguments.js';
import { isObject } from '../language/reflection.js';
import type { Call, Wanted } from '../model/call.js';
import type { Double, Member } from '../model/double.js';
import { doubleOf, rootOf } from '../model/identity.js';
import type { Session } from '../model/session.js';
import { settlementOf } from '../model/settlements.js';
import type { Stubbing, UnusedStubbing } from '../model/stubbing.js';

/** Follows the real calls along the way to a stubbing, as far as the link at which they part from it. */
export function withNearMisses(stubbing: Stubbing, session: Session): UnusedStubbing {
  const way = wayTo(stubbing);
  const callsOn = (members: Member[]): Call[] => members.flatMap(({ history }) => history.in(session).calls);
  let doubles = [rootOf(stubbing.member.double)];
  for (const step of way) {
    doubles = [...new Set([...doubles, step.member.double])];
    const members = doubles.flatMap((double) => counterpartOn(double, step.member) ?? []);
    const calls = callsOn(members).filter(({ access }) => access === step.access);
    if (step !== stubbing && step.access === 'get') {
      doubles = members.flatMap(({ child }) => child ?? []);
      continue;
    }
    const matching = step === stubbing ? [] : calls.filter(({ args }) => matchArguments(step.args, args));
    if (matching.length === 0) {
      const others = way.length > 1 && calls.length === 0 ? doubles.flatMap(membersUnder) : [];
      return { stubbing, missed: step, calls, detour: callsOn(others).find((call) => !call.stubbing) };
    }
    doubles = matching.flatMap(({ result }) => doubleIn(result) ?? []);
  }
  return { stubbing, missed: stubbing, calls: [], detour: undefined };
}

function wayTo(wanted: Wanted): Wanted[] {
  const { link } = wanted.member.double;
  return link ? [...wayTo(link), wanted] : [wanted];
}

function counterpartOn(double: Double, { key }: Member): Member | undefined {
  return key === undefined ? double.callable : double.members.get(key);
}

function membersUnder(double: Double): Member[] {
  return [...double.members.values()].flatMap((member) =>
    member.child ? [member, ...membersUnder(member.child)] : member,
  );
}

function doubleIn(result: unknown): Double | undefined {
  return doubleOf(result) ?? (isObject(result) ? doubleOf(settlementOf(result)?.value) : undefined);
}
