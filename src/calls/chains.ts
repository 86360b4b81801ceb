import { isObject } from '../language/reflection.js';
import type { AnyFunction } from '../language/types.js';
import { keepCaptures, matchArguments } from '../matching/arguments.js';
import { takeSite } from '../model/call-sites.js';
import type { Call } from '../model/call.js';
import { currentSession } from '../model/current-session.js';
import type { Double, Link, Member } from '../model/double.js';
import { doubleOf } from '../model/identity.js';
import type { Session } from '../model/session.js';
import { state } from '../model/state.js';
import type { Stubbing } from '../model/stubbing.js';

// Each list of arguments leads to a mock of its own: `db.table('orders')` is not `db.table('users')`.
// `db.table(any())` leads to a pattern, which lends its stubbings to the mocks that it matches and is verified by their calls.

/** Longer than any chain that a test writes. */
const STEPS_KEPT = 32;

/** The mock that a call gave, at once or in a promise. */
export function doubleFrom({ result, access, outcome }: Call): Double | undefined {
  if (!isObject(result) || access === 'set' || outcome === 'threw') return undefined;
  return doubleOf(result) ?? doubleOf(state.settlements.get(result)?.value);
}

export function noteStep(call: Call, nestedSince: number, entry: AnyFunction): void {
  const leadsTo = doubleFrom(call);
  if (!leadsTo) return;
  const step = { call, leadsTo, site: call.site ?? takeSite(entry), nested: state.nested.slice(nestedSince) };
  if (state.steps.push(step) > STEPS_KEPT) state.steps.shift();
}

export function sameMemberOn(double: Double, member: Member): Member | undefined {
  if (double === member.double) return member;
  return member.key === undefined ? double.callable : double.members.get(member.key);
}

/** The member's own stubbings and those that patterns lend it, oldest first. */
export function stubbingsOf(member: Member, session: Session | undefined): readonly Stubbing[] {
  if (!member.double.link) return member.history.in(session).stubbings;
  const patternsOver = (link: Link, parent: Member): Double[] =>
    parent.history
      .in(session)
      .children.filter(
        ({ link: other }) =>
          !link.isPattern &&
          other &&
          (other.isPattern || parent !== link.member) &&
          matchArguments(other.args, link.args),
      );
  return alongside(member.double, patternsOver)
    .flatMap((double) => sameMemberOn(double, member)?.history.in(session).stubbings ?? [])
    .sort((a, b) => a.position - b.position);
}

/** The mock that the member's calls give, if that is one and the same whatever the arguments. No answer runs. */
export function stubbedLink(member: Member, session: Session | undefined): unknown {
  const { stubbings, calls } = member.history.in(session);
  const last = stubbings.at(-1)?.replies.at(-1)?.value ?? calls.at(-1)?.result;
  if (!doubleOf(last)) return undefined;
  const isOnly =
    stubbings.every(({ replies }) => replies.every((reply) => !('value' in reply) || reply.value === last)) &&
    calls.every(({ result }) => result === last);
  return isOnly ? last : undefined;
}

/** The double and, if a pattern leads to it, every mock that a matching call gave. */
export function reachedThrough(double: Double): Double[] {
  const session = currentSession(double.session);
  const results = (link: Link, parent: Member): Double[] =>
    parent === link.member && !link.isPattern
      ? []
      : parent.history.in(session).calls.flatMap((call) => {
          const captures = call.access === 'call' && matchArguments(link.args, call.args);
          if (captures) keepCaptures(call, captures);
          return (captures && doubleFrom(call)) || [];
        });
  return alongside(double, results);
}

/** The double, and those at its place in other chains from the same root. `select` picks them at each call. */
function alongside(double: Double, select: (link: Link, parent: Member) => Double[]): Double[] {
  const { link } = double;
  if (!link) return [double];
  const others = alongside(link.member.double, select).flatMap((parent) => {
    const member = sameMemberOn(parent, link.member);
    if (!member) return [];
    return link.access === 'get' ? (member.child ?? []) : select(link, member);
  });
  return [...new Set([double, ...others])];
}
