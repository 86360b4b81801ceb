import { checkRecorded, membersOf } from '../calls/history.js';
import type { Call } from '../model/call.js';
import { currentSession } from '../model/current-session.js';
import type { Double, Member } from '../model/double.js';
import type { Subject } from '../model/identity.js';
import { PerSession, type Session } from '../model/session.js';

/** One `inOrder(…)`: the calls of its doubles as a single sequence, and how far verification has come in it. */
export class Order {
  /** Oldest first. */
  private readonly verified = new PerSession<Call[]>([], (calls) => [...calls]);
  readonly subjects: readonly Subject[];
  /** The mocks that the subjects' chains lead to. Each joins the sequence when a step first names it. */
  private readonly links = new PerSession<Subject[]>([], (links) => [...links]);

  constructor(subjects: readonly Subject[]) {
    for (const { double } of subjects) checkRecorded(double);
    this.subjects = subjects;
  }

  get name(): string {
    return this.subjects.map(({ name }) => name).join(', ');
  }

  get members(): Member[] {
    const members = new Set<Member>();
    for (const subject of [...this.subjects, ...this.joined])
      for (const member of membersOf(subject)) members.add(member);
    return [...members];
  }

  /** A link cannot be named in `inOrder(…)` without making its call, so the root of its chain stands for it. */
  leadsTo({ link }: Double): boolean {
    return link !== undefined && (this.members.includes(link.member) || this.leadsTo(link.member.double));
  }

  /** Whether a step can ask for one of these members' calls. */
  admits(subject: Subject, wanted: readonly Member[]): boolean {
    const { members } = this;
    const missing = wanted.filter((member) => !members.includes(member));
    if (missing.some(({ double }) => this.leadsTo(double))) return this.joined.push(subject) > 0;
    return missing.length < wanted.length;
  }

  private get joined(): Subject[] {
    return this.links.in(currentSession(this.subjects[0]?.double.session));
  }

  /** The last call verified in this order, of those that have not been cleared or ignored since. */
  cursor(session: Session | undefined): Call | undefined {
    const verified = this.verified.in(session);
    for (let last = verified.at(-1); last; last = verified.at(-1)) {
      const { calls } = last.member.history.in(session);
      const current = calls[firstAfter(calls, last.position - 1)];
      if (current?.position === last.position && current.status !== 'ignored') return current;
      verified.pop();
    }
    return undefined;
  }

  advance(session: Session | undefined, calls: readonly Call[]): void {
    const verified = this.verified.in(session);
    for (const call of calls) verified.push(call);
  }

  /** Visits the calls after `position` until `visit` gives false. Lazy, so that a long script of steps stays linear. */
  visitAfter(position: number, session: Session | undefined, visit: (call: Call) => boolean): void {
    const lanes = this.members.map((member) => {
      const { calls } = member.history.in(session);
      return { calls, next: firstAfter(calls, position) };
    });
    for (;;) {
      let earliest: Call | undefined;
      let earliestLane: (typeof lanes)[number] | undefined;
      for (const lane of lanes) {
        const call = lane.calls[lane.next];
        if (call && (!earliest || call.position < earliest.position)) [earliest, earliestLane] = [call, lane];
      }
      if (!earliest || !earliestLane) return;
      earliestLane.next++;
      if (earliest.status !== 'ignored' && !visit(earliest)) return;
    }
  }

  callsAfter(position: number, session: Session | undefined): Call[] {
    const calls: Call[] = [];
    this.visitAfter(position, session, (call) => calls.push(call) > 0);
    return calls;
  }
}

function firstAfter(calls: readonly Call[], position: number): number {
  let [low, high] = [0, calls.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((calls[middle]?.position ?? Infinity) > position) high = middle;
    else low = middle + 1;
  }
  return low;
}
