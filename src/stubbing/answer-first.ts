import { requireSubject } from '../doubles/double.js';
import { createRecorder } from '../doubles/recorder.js';
import type { AnyFunction } from '../language/types.js';
import { snapshot, takesSnapshots } from '../matching/snapshots.js';
import { answerWithoutCall } from '../messages/misuse-of-stubbing.js';
import { takeSite, type Site } from '../model/call-sites.js';
import type { Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import { state } from '../model/state.js';
import type { Reply, Stubbing } from '../model/stubbing.js';
import { addPending } from '../sessions/pending.js';
import { eraseChainTo } from './rehearsal.js';
import { addStubbing, addTentativeStubbing, checkReplies } from './stubbings.js';

/** `willReturn(x)` and what follows it, up to the call that it is for. */
export class AnswerFirst {
  private readonly replies: Reply[];
  private readonly kind: Stubbing['kind'];
  private readonly word: string;
  private readonly finish: () => void;

  constructor(word: string, replies: Reply[], kind: Stubbing['kind'], entry: AnyFunction) {
    this.word = word;
    this.replies = replies;
    this.kind = kind;
    this.finish = this.awaitCall(takeSite(entry), undefined);
  }

  add(replies: Reply[]): void {
    this.replies.push(...replies);
  }

  /** The recorder on which the test names the call. */
  on(word: string, mock: unknown, entry: AnyFunction): object {
    const subject = requireSubject(word, mock);
    const site = takeSite(entry);
    this.finish();
    if (state.last?.result === mock) eraseChainTo(subject.double);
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
    return addPending({ dueAt: 'end of test', settle }, undefined);
  }
}
