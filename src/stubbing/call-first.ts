import type { AnyFunction } from '../language/types.js';
import { checkArgumentList } from '../matching/search.js';
import { unansweredStubbing } from '../messages/misuse-of-stubbing.js';
import { takeSite, type Site } from '../model/call-sites.js';
import type { Pending } from '../model/session.js';
import type { Reply, Stubbing } from '../model/stubbing.js';
import { addPending } from '../sessions/pending.js';
import { takeRehearsal, type Rehearsal } from './rehearsal.js';
import { addStubbing, checkReplies } from './stubbings.js';

/** `given(call)` and the answers that follow it. It is pending until the first of them. */
export class CallFirst implements Pending {
  readonly dueAt = 'end of test';
  readonly awaits = 'answer';
  private readonly word: string;
  private readonly kind: Stubbing['kind'];
  private readonly wanted: Rehearsal;
  readonly site: Site | undefined;
  readonly finish: () => void;
  private stubbing: Stubbing | undefined;

  constructor(word: string, value: unknown, kind: Stubbing['kind'], entry: AnyFunction) {
    this.word = word;
    this.kind = kind;
    // Not the call's own site, which only a member's first calls have: one line of stubbing must always have one place.
    this.site = takeSite(entry);
    this.wanted = takeRehearsal(value, word, this.site);
    checkArgumentList(this.wanted.args);
    this.finish = addPending(this, this.wanted.member.double.session);
  }

  get mock(): object {
    return this.wanted.member.double.self;
  }

  add(makeReplies: () => Reply[]): void {
    this.finish();
    const replies = makeReplies();
    checkReplies(this.wanted, replies);
    if (this.stubbing) this.stubbing.replies.push(...replies);
    else this.stubbing = addStubbing(this.wanted, replies, this.site, this.kind);
  }

  settle(): never {
    throw unansweredStubbing(this.word, this.wanted, this.site);
  }
}
