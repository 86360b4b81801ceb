import { takeSite } from '../call-sites.js';
import { takeRehearsal, type Rehearsal } from '../calls/rehearsal.js';
import { checkArgumentList } from '../matching/matcher.js';
import type { LooseEnd, Reply, Site, Stubbing } from '../model.js';
import { leaveOpen, tieUp } from '../sessions/loose-ends.js';
import type { AnyFunction } from '../types.js';
import { unansweredStubbing } from '../wording/misuse-of-stubbing.js';
import { checkReplies } from './replies.js';
import { addStubbing } from './stubbings.js';

/** `given(call)` and the answers that follow it. It is a loose end until the first of them. */
export class CallFirst implements LooseEnd {
  readonly dueAt = 'end of test';
  private readonly word: string;
  private readonly kind: Stubbing['kind'];
  private readonly wanted: Rehearsal;
  private readonly site: Site | undefined;
  private readonly looseEnds: LooseEnd[];
  private stubbing: Stubbing | undefined;

  constructor(word: string, value: unknown, kind: Stubbing['kind'], entry: AnyFunction) {
    this.word = word;
    this.kind = kind;
    this.wanted = takeRehearsal(value, word);
    this.site = this.wanted.site ?? takeSite(entry);
    this.looseEnds = leaveOpen(this, this.wanted.member.double.session);
    checkArgumentList(this.wanted.args);
  }

  get mock(): object {
    return this.wanted.member.double.self;
  }

  add(replies: Reply[]): void {
    checkReplies(this.wanted, replies);
    if (this.stubbing) {
      this.stubbing.replies.push(...replies);
    } else {
      tieUp(this.looseEnds, this);
      this.stubbing = addStubbing(this.wanted, replies, this.site, this.kind);
    }
  }

  settle(): never {
    throw unansweredStubbing(this.word, this.wanted, this.site);
  }
}
