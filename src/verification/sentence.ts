import { callsOf, ledgerOf } from '../calls/ledgers.js';
import { eraseChainTo } from '../calls/rehearsal.js';
import { requireSubject } from '../doubles/double.js';
import { checkObservable, createRecorder, requireMember, type Listener } from '../doubles/recorder.js';
import { nameOf, type Subject } from '../identity.js';
import { REMAINING_ARGUMENTS } from '../matching/matcher.js';
import { holdsMatcher } from '../matching/rules.js';
import type { Demand, LooseEnd, Member, Site, Wanted } from '../model.js';
import { currentSession } from '../sessions/current.js';
import { leaveOpen, tieUp } from '../sessions/loose-ends.js';
import { state } from '../state.js';
import { badArgument } from '../wording/misuse.js';
import {
  notInOrder,
  probeNotRecorded,
  unfinishedVerification,
  unsupportedMode,
} from '../wording/misuse-of-verification.js';
import { verifyNow } from './counting.js';
import { beginVerifying, verifyNoMore, verifyNone } from './interactions.js';
import { demandOf } from './modes.js';
import type { Order } from './order.js';
import { verifyInTime } from './waiting.js';

/** `then(mock)`: a loose end until it is told what to check. */
export class Sentence implements LooseEnd {
  readonly dueAt = 'end of test';
  private readonly subject: Subject;
  private readonly site: Site | undefined;
  private readonly looseEnds: LooseEnd[];

  constructor(word: string, mock: unknown, site: Site | undefined) {
    this.subject = requireSubject(word, mock);
    const { double } = this.subject;
    // In `then(a.b(any()))`, the call only led the way to a deep stub.
    if (double.origin && holdsMatcher(double.origin.args)) eraseChainTo(double);
    this.site = site;
    this.looseEnds = leaveOpen(this, double.session);
  }

  /** The recorder on which the test names the wanted call. */
  should(mode: unknown, order: Order | undefined): object {
    const demand = demandOf('should', mode);
    checkMode(demand, order);
    if (
      order &&
      !order.subjects.some(({ double }) => double === this.subject.double) &&
      !order.members.some(({ double }) => double === this.subject.double)
    ) {
      throw notInOrder(this.subject.name);
    }
    this.begin();
    return createRecorder(this.subject, new Should(this.subject, demand, order, this.site));
  }

  shouldHaveRead(key: unknown, mode: unknown): Promise<void> | undefined {
    if (!['string', 'symbol', 'number'].includes(typeof key))
      throw badArgument('shouldHaveRead', "a property's key", key, "then(config).shouldHaveRead('timeout')");
    const demand = demandOf('shouldHaveRead', mode);
    if (demand.kind === 'only' || demand.kind === 'calls') throw unsupportedMode('only or calls for reads');
    const member = requireMember(this.subject, typeof key === 'symbol' ? key : String(key));
    checkObservable(member, 'get');
    this.begin();
    return new Should(this.subject, demand, undefined, this.site).describe({
      member,
      access: 'get',
      args: [],
    });
  }

  shouldHaveNoInteractions(): void {
    tieUp(this.looseEnds, this);
    verifyNone(this.subject);
  }

  shouldHaveNoMoreInteractions(): void {
    tieUp(this.looseEnds, this);
    verifyNoMore(this.subject);
  }

  settle(): never {
    throw unfinishedVerification(this.subject.name, undefined, this.site);
  }

  private begin(): void {
    tieUp(this.looseEnds, this);
    beginVerifying(this.subject);
  }
}

function checkMode({ kind, wait }: Demand, order: Order | undefined): void {
  if (!order && kind === 'calls') throw unsupportedMode('calls without an order');
  if (order && (kind === 'atMost' || kind === 'only')) throw unsupportedMode('atMost or only in order');
  if (order && wait?.kind === 'afterDelay') throw unsupportedMode('afterDelay in order');
}

/** `should(mode)`: a loose end until the wanted call is named. */
class Should implements LooseEnd, Listener {
  readonly dueAt = 'next verification';
  private readonly subject: Subject;
  private readonly demand: Demand;
  private readonly order: Order | undefined;
  private readonly site: Site | undefined;
  private readonly looseEnds: LooseEnd[];
  private readonly begunAt = state.position;
  private selected: Member | undefined;

  constructor(subject: Subject, demand: Demand, order: Order | undefined, site: Site | undefined) {
    this.subject = subject;
    this.demand = demand;
    this.order = order;
    this.site = site;
    this.looseEnds = leaveOpen(this, subject.double.session);
  }

  select(member: Member): void {
    this.selected = member;
  }

  describe(wanted: Wanted, until = Infinity): Promise<void> | undefined {
    const { subject, demand, order } = this;
    const { member, access, args } = wanted;
    if (access === 'call' && member.isProbe?.(args)) throw probeNotRecorded(wanted);
    if (access === 'set' && demand.wait) throw unsupportedMode('waiting for a write');
    if (order && !order.members.includes(member)) throw notInOrder(nameOf(member));
    tieUp(this.looseEnds, this);
    const site = demand.wait || until < Infinity ? this.site : undefined;
    const verification = {
      subject,
      wanted,
      demand,
      order,
      session: currentSession(subject.double.session),
      until,
      site,
    };
    if (demand.wait) return verifyInTime(verification, demand.wait);
    verifyNow(verification);
    return undefined;
  }

  /** `await then(callback).should(timeout(100))` waits for calls with any arguments. */
  whenAwaited(): unknown {
    const wanted = this.demand.wait && this.anyCall();
    return (
      wanted && ((pass: () => void, fail: () => void): unknown => this.describe(wanted)?.then(pass, fail))
    );
  }

  /** With nothing after `should(…)`, a function mock's calls up to then are counted. */
  settle(): void {
    const wanted = this.demand.wait ? undefined : this.anyCall();
    if (!wanted) throw unfinishedVerification(this.subject.name, this.selected, this.site);
    void this.describe(wanted, this.begunAt);
  }

  private anyCall(): Wanted | undefined {
    const { callable, isWhole, double } = this.subject;
    if (!callable || this.selected) return undefined;
    // An injected mock may be a function or an object. Calls of its members settle that.
    const isObject =
      isWhole && double.members.size > 0 && callsOf(this.subject).length > ledgerOf(callable).log.size;
    return isObject ? undefined : { member: callable, access: 'call', args: [REMAINING_ARGUMENTS] };
  }
}
