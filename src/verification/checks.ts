import { membersOf } from '../calls/history.js';
import { requireSubject } from '../doubles/double.js';
import { checkObservable } from '../doubles/observable.js';
import { createRecorder, requireMember } from '../doubles/recorder.js';
import type { Key } from '../language/types.js';
import {
  inconclusive,
  notInOrder,
  unfinishedVerification,
  unsupportedMode,
} from '../messages/misuse-of-verification.js';
import type { Site } from '../model/call-sites.js';
import { currentSession } from '../model/current-session.js';
import type { Member } from '../model/double.js';
import type { Expectation } from '../model/expectation.js';
import type { Subject } from '../model/identity.js';
import type { Pending } from '../model/session.js';
import { addPending } from '../sessions/pending.js';
import { wayTo, type WayTo } from '../stubbing/rehearsal.js';
import { beginVerifying, verifyNoMore, verifyNone } from './interactions.js';
import { follow } from './links.js';
import type { Order } from './order.js';
import { Should } from './should.js';

/** `then(mock)`: pending until it is told what to check. */
export class Checks implements Pending {
  readonly dueAt = 'end of test';
  readonly awaits = 'mode';
  /** To be called as soon as the test goes on, so that a misuse in what follows is the only fault. */
  readonly finish: () => void;
  private readonly subject: Subject;
  private readonly way: WayTo;

  constructor(
    word: string,
    mock: unknown,
    readonly site: Site | undefined,
  ) {
    this.subject = requireSubject(word, mock);
    this.way = wayTo(this.subject.double, site);
    this.finish = addPending(this, this.subject.double.session);
  }

  /** The recorder on which the test names the wanted call. */
  should(expectation: Expectation, order: Order | undefined): object {
    const { subject } = this;
    checkMode(expectation, order);
    const isSubjects = ({ double }: Subject | Member): boolean => subject.doubles.includes(double);
    const isInOrder =
      !order ||
      order.leadsTo(subject.double) ||
      order.subjects.some(isSubjects) ||
      order.members.some(isSubjects) ||
      membersOf(subject).some((member) => order.members.includes(member));
    if (!isInOrder) throw notInOrder(subject.name);
    beginVerifying(subject);
    return createRecorder(subject, new Should(subject, expectation, order, this.site, this.way));
  }

  shouldHaveRead(key: Key, expectation: Expectation): unknown {
    const { subject } = this;
    if (expectation.kind === 'only' || expectation.kind === 'calls')
      throw unsupportedMode('only or calls for reads');
    if (expectation.condition && 'text' in expectation.condition) throw unsupportedMode('own mode for reads');
    const member = requireMember(subject, key);
    checkObservable(member, 'get');
    beginVerifying(subject);
    return new Should(subject, expectation, undefined, this.site, this.way).describe(
      { member, access: 'get', args: [] },
      subject,
    );
  }

  shouldHaveNoInteractions(): void {
    verifyNone(this.reached());
  }

  shouldHaveNoMoreInteractions(): void {
    verifyNoMore(this.reached());
  }

  settle(): never {
    throw unfinishedVerification(this.subject.name, undefined, this.site);
  }

  private reached(): Subject {
    const session = currentSession(this.subject.double.session);
    const { subject, doubt } = follow(this.way(), this.subject, { session, until: Infinity });
    if (doubt) throw inconclusive(doubt);
    return subject;
  }
}

function checkMode({ kind, wait }: Expectation, order: Order | undefined): void {
  if (!order && kind === 'calls') throw unsupportedMode('calls without an order');
  if (order && (kind === 'atMost' || kind === 'only')) throw unsupportedMode('atMost or only in order');
  if (order && wait?.kind === 'afterDelay') throw unsupportedMode('afterDelay in order');
}
