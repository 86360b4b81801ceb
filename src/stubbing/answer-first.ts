import { defaultReplyOf } from '../calls/unstubbed.js';
import { requireSubject } from '../doubles/double.js';
import { knownValueOf } from '../doubles/members.js';
import { createContinuation, createRecorder, type Listener } from '../doubles/recorder.js';
import type { AnyFunction } from '../language/types.js';
import { snapshot, takesSnapshots } from '../matching/snapshots.js';
import { answerWithoutCall } from '../messages/misuse-of-stubbing.js';
import { chainEnds } from '../messages/misuse-of-verification.js';
import { takeSite, userFrames, type Site } from '../model/call-sites.js';
import { authorOf } from '../model/callers.js';
import type { Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import { subjectOf, wholeOf, type Subject } from '../model/identity.js';
import type { Pending } from '../model/session.js';
import type { Reply, Stubbing } from '../model/stubbing.js';
import { addPending } from '../sessions/pending.js';
import { NO_WAY, stubLink, wayTo } from './rehearsal.js';
import { addTentativeStubbing, checkReplies } from './stubbings.js';

/** `willReturn(x)` and what follows it, up to the mock that it is for. */
export class AnswerFirst {
  readonly finish: () => void;

  constructor(
    readonly word: string,
    readonly replies: Reply[],
    readonly kind: Stubbing['kind'],
    entry: AnyFunction,
  ) {
    const site = takeSite(entry);
    const settle = (): never => {
      throw answerWithoutCall(word, undefined, site);
    };
    this.finish = addPending({ dueAt: 'end of test', awaits: 'answer', site, settle }, undefined);
  }

  add(makeReplies: () => Reply[]): void {
    try {
      this.replies.push(...makeReplies());
    } catch (misuse) {
      this.finish();
      throw misuse;
    }
  }

  /** The recorder on which the test names the call. */
  on(word: string, mock: unknown, entry: AnyFunction): object {
    this.finish();
    const subject = requireSubject(word, mock);
    const site = takeSite(entry);
    return createRecorder(subject, new AwaitedCall(this, subject, site, wayTo(subject.double, site)));
  }
}

/** `.given(mock)`: pending until the call is named. */
class AwaitedCall implements Pending, Listener {
  dueAt: Pending['dueAt'] = 'end of test';
  awaits: Pending['awaits'];
  private readonly finish: () => void;
  /** Set while the answers are given to what may be only the way to the call: `.timeout` before `.timeout(5)`. */
  private retract: (() => void) | undefined;

  constructor(
    private readonly answers: AnswerFirst,
    private readonly subject: Subject,
    readonly site: Site | undefined,
    private way = NO_WAY,
  ) {
    this.finish = addPending(this, undefined);
  }

  heldBy(member: Member): Subject | undefined {
    const value = knownValueOf(member);
    return typeof value === 'object' ? subjectOf(value) : undefined;
  }

  select(member: Member): void {
    this.abandon();
    this.awaits = 'arguments';
    if (member.shape === 'method') return;
    this.stub({ member, access: 'get', args: [] });
    // It is complete as it stands, and need not be kept.
    this.dueAt = 'next verification';
  }

  describe(wanted: Wanted): object | undefined {
    this.withdraw();
    if (isAwaiting(wanted)) throw answerWithoutCall(this.answers.word, this.subject.name, this.site);
    checkReplies(wanted, this.answers.replies);
    const named = takesSnapshots(wanted.member.double) ? { ...wanted, args: snapshot(wanted.args) } : wanted;
    this.stub(named);
    const { retract } = this;
    this.retract = undefined;
    const follow = wanted.access === 'call' && defaultReplyOf(wanted.member.double)?.follow;
    return createContinuation(() => {
      retract?.();
      if (!follow) throw chainEnds(named);
      stubLink(named);
      const next = wholeOf(follow(named));
      return createRecorder(next, new AwaitedCall(this.answers, next, this.site));
    });
  }

  withdraw(): void {
    this.finish();
    this.abandon();
  }

  abandon(): void {
    this.retract?.();
    this.retract = undefined;
  }

  settle(): void {
    if (!this.retract) throw answerWithoutCall(this.answers.word, this.subject.name, this.site);
  }

  private stub(wanted: Wanted): void {
    for (const { call } of this.way()) stubLink(call);
    this.way = NO_WAY;
    this.retract = addTentativeStubbing(wanted, [...this.answers.replies], this.site, this.answers.kind);
  }
}

/** A test that returns or awaits `willReturn(1).given(users)` has its `then` called, and would wait for ever. */
function isAwaiting({ member, args }: Wanted): boolean {
  if (member.key !== 'then' || !args.every((argument) => typeof argument === 'function')) return false;
  const [caller] = userFrames();
  return args.length > 0 && (!caller || caller.isAsync() || authorOf(caller) !== 'user');
}
