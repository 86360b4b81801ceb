import { takeSite } from '../call-sites.js';
import { eraseChainTo } from '../calls/rehearsal.js';
import { requireSubject } from '../doubles/double.js';
import { createRecorder } from '../doubles/recorder.js';
import { snapshot, takesSnapshots } from '../matching/snapshots.js';
import type { LooseEnd, Member, Reply, Site, Stubbing, Wanted } from '../model.js';
import { leaveOpen, tieUp } from '../sessions/loose-ends.js';
import { lastCall } from '../sessions/tick.js';
import type { AnyFunction } from '../types.js';
import { answerWithoutCall } from '../wording/misuse-of-stubbing.js';
import { checkReplies } from './replies.js';
import { addStubbing, addTentativeStubbing } from './stubbings.js';

/** `willReturn(x)` and what follows it, up to the call that it is for. */
export class AnswerFirst {
  private readonly replies: Reply[];
  private readonly kind: Stubbing['kind'];
  private readonly word: string;
  private readonly tieUp: () => void;

  constructor(word: string, replies: Reply[], kind: Stubbing['kind'], entry: AnyFunction) {
    this.word = word;
    this.replies = replies;
    this.kind = kind;
    this.tieUp = this.awaitCall(takeSite(entry), undefined);
  }

  add(replies: Reply[]): void {
    this.replies.push(...replies);
  }

  /** The recorder on which the test names the call. */
  on(word: string, mock: unknown, entry: AnyFunction): object {
    const subject = requireSubject(word, mock);
    const site = takeSite(entry);
    this.tieUp();
    if (lastCall()?.result === mock) eraseChainTo(subject.double);
    const finish = this.awaitCall(site, subject.name);
    let retract: (() => void) | undefined;
    return createRecorder(subject, {
      // `.timeout` may be all there is, or the start of `.timeout(5)`: stub the property until a call follows.
      select: (member: Member): void => {
        retract?.();
        retract = undefined;
        if (member.shape === 'method') return;
        finish();
        retract = addTentativeStubbing(
          { member, access: 'get', args: [] },
          [...this.replies],
          site,
          this.kind,
        );
      },
      describe: (wanted: Wanted): void => {
        retract?.();
        retract = undefined;
        finish();
        checkReplies(wanted, this.replies);
        addStubbing(
          takesSnapshots(wanted.member.double) ? { ...wanted, args: snapshot(wanted.args) } : wanted,
          [...this.replies],
          site,
          this.kind,
        );
      },
    });
  }

  private awaitCall(site: Site | undefined, mockName: string | undefined): () => void {
    const settle = (): never => {
      throw answerWithoutCall(this.word, mockName, site);
    };
    const end: LooseEnd = { dueAt: 'end of test', settle };
    const looseEnds = leaveOpen(end, undefined);
    return (): void => tieUp(looseEnds, end);
  }
}
