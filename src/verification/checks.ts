import { requireSubject } from '../doubles/double.js';
import { checkObservable, createRecorder, requireMember, type Listener } from '../doubles/recorder.js';
import type { Key } from '../language/types.js';
import { REMAINING_ARGUMENTS } from '../matching/matcher.js';
import { holdsMatcher } from '../matching/search.js';
import {
  notInOrder,
  probeNotRecorded,
  unfinishedVerification,
  unsupportedMode,
} from '../messages/misuse-of-verification.js';
import type { Site } from '../model/call-sites.js';
import type { Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import type { Expectation } from '../model/expectation.js';
import { nameOf, type Subject } from '../model/identity.js';
import type { Pending } from '../model/session.js';
import { state } from '../model/state.js';
import { currentSession } from '../sessions/current.js';
import { callsOf, historyOf } from '../sessions/history.js';
import { addPending } from '../sessions/pending.js';
import { eraseChainTo } from '../stubbing/rehearsal.js';
import { assess } from './counting.js';
import { beginVerifying, verifyNoMore, verifyNone } from './interactions.js';
import type { Order } from './order.js';
import { verifyInTime } from './waiting.js';

/** `then(mock)`: pending until it is told what to check. */
export class Checks implements Pending {
  readonly dueAt = 'end of test';
  private readonly subject: Subject;
  private readonly site: Site | undefined;
  private readonly finish: () => void;

  constructor(word: string, mock: unknown, site: Site | undefined) {
    this.subject = requireSubject(word, mock);
    const { double } = this.subject;
    // In `then(a.b(any()))`, the call only led the way to a deep stub.
    if (double.origin && holdsMatcher(double.origin.args)) eraseChainTo(double);
    this.site = site;
    this.finish = addPending(this, double.session);
  }

  /** The recorder on which the test names the wanted call. */
  should(expectation: Expectation, order: Order | undefined): object {
    checkMode(expectation, order);
    if (
      order &&
      !order.subjects.some(({ double }) => double === this.subject.double) &&
      !order.members.some(({ double }) => double === this.subject.double)
    ) {
      throw notInOrder(this.subject.name);
    }
    this.begin();
    return createRecorder(this.subject, new Should(this.subject, expectation, order, this.site));
  }

  shouldHaveRead(key: Key, expectation: Expectation): Promise<void> | undefined {
    if (expectation.kind === 'only' || expectation.kind === 'calls')
      throw unsupportedMode('only or calls for reads');
    const member = requireMember(this.subject, key);
    checkObservable(member, 'get');
    this.begin();
    return new Should(this.subject, expectation, undefined, this.site).describe({
      member,
      access: 'get',
      args: [],
    });
  }

  shouldHaveNoInteractions(): void {
    this.finish();
    verifyNone(this.subject);
  }

  shouldHaveNoMoreInteractions(): void {
    this.finish();
    verifyNoMore(this.subject);
  }

  settle(): never {
    throw unfinishedVerification(this.subject.name, undefined, this.site);
  }

  private begin(): void {
    this.finish();
    beginVerifying(this.subject);
  }
}

function checkMode({ kind, wait }: Expectation, order: Order | undefined): void {
  if (!order && kind === 'calls') throw unsupportedMode('calls without an order');
  if (order && (kind === 'atMost' || kind === 'only')) throw unsupportedMode('atMost or only in order');
  if (order && wait?.kind === 'afterDelay') throw unsupportedMode('afterDelay in order');
}

/** `should(mode)`: pending until the wanted call is named. */
class Should implements Pending, Listener {
  readonly dueAt = 'next verification';
  private readonly subject: Subject;
  private readonly expectation: Expectation;
  private readonly order: Order | undefined;
  private readonly site: Site | undefined;
  private readonly finish: () => void;
  private readonly begunAt = state.position;
  private selected: Member | undefined;

  constructor(subject: Subject, expectation: Expectation, order: Order | undefined, site: Site | undefined) {
    this.subject = subject;
    this.expectation = expectation;
    this.order = order;
    this.site = site;
    this.finish = addPending(this, subject.double.session);
  }

  select(member: Member): void {
    this.selected = member;
  }

  describe(wanted: Wanted, until = Infinity): Promise<void> | undefined {
    const { subject, expectation, order } = this;
    const { member, access, args } = wanted;
    if (access === 'call' && member.isProbe?.(args)) throw probeNotRecorded(wanted);
    if (access === 'set' && expectation.wait) throw unsupportedMode('waiting for a write');
    if (order && !order.members.includes(member)) throw notInOrder(nameOf(member));
    this.finish();
    const site = expectation.wait || until < Infinity ? this.site : undefined;
    const verification = {
      subject,
      wanted,
      expectation,
      order,
      session: currentSession(subject.double.session),
      until,
      site,
    };
    if (expectation.wait) return verifyInTime(verification, expectation.wait);
    assess(verification).conclude();
    return undefined;
  }

  /** `await then(callback).should(timeout(100))` waits for calls with any arguments. */
  whenAwaited(): unknown {
    const wanted = this.expectation.wait && this.anyCall();
    return (
      wanted && ((pass: () => void, fail: () => void): unknown => this.describe(wanted)?.then(pass, fail))
    );
  }

  /** With nothing after `should(…)`, a function mock's calls up to then are counted. */
  settle(): void {
    const wanted = this.expectation.wait ? undefined : this.anyCall();
    if (!wanted) throw unfinishedVerification(this.subject.name, this.selected, this.site);
    void this.describe(wanted, this.begunAt);
  }

  private anyCall(): Wanted | undefined {
    const { callable, isWhole, double } = this.subject;
    if (!callable || this.selected) return undefined;
    // An injected mock may be a function or an object. Calls of its members settle that.
    const isObject =
      isWhole && double.members.size > 0 && callsOf(this.subject).length > historyOf(callable).calls.length;
    return isObject ? undefined : { member: callable, access: 'call', args: [REMAINING_ARGUMENTS] };
  }
}
