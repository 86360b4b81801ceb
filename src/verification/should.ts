import { callsOf, checkRecorded, counterpartsOf, historyOf, membersOf } from '../calls/history.js';
import { defaultReplyOf } from '../calls/unstubbed.js';
import { isSurelyFunction } from '../doubles/double.js';
import { knownValueOf } from '../doubles/members.js';
import { isProbed } from '../doubles/probes.js';
import { createContinuation, createRecorder, type Listener } from '../doubles/recorder.js';
import { REMAINING_ARGUMENTS } from '../matching/matcher.js';
import {
  chainEnds,
  notInOrder,
  probeNotRecorded,
  unfinishedVerification,
  unsupportedMode,
} from '../messages/misuse-of-verification.js';
import { foreignCheck } from '../messages/foreign-checks.js';
import type { Site } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import { currentSession } from '../model/current-session.js';
import type { Member } from '../model/double.js';
import type { Expectation } from '../model/expectation.js';
import { doubleOf, nameOf, subjectOf, wholeOf, type Subject } from '../model/identity.js';
import type { Pending } from '../model/session.js';
import { state } from '../model/state.js';
import { addPending } from '../sessions/pending.js';
import { noteDeadEnd } from '../sessions/type-errors.js';
import { NO_WAY } from '../stubbing/rehearsal.js';
import { assess } from './counting.js';
import type { Order } from './order.js';
import { verifyInTime } from './waiting.js';

/** `should(mode)`: pending until the wanted call is named. */
export class Should implements Pending, Listener {
  readonly dueAt = 'next verification';
  awaits: Pending['awaits'];
  readonly withdraw: () => void;
  private readonly begunAt = state.position;
  private selected: Member | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly expectation: Expectation,
    private readonly order: Order | undefined,
    readonly site: Site | undefined,
    private readonly way = NO_WAY,
  ) {
    this.withdraw = addPending(this, subject.double.session);
  }

  /** The calls of `values: { send: mockFn() }` are on that function's record. */
  heldBy(member: Member): Subject | undefined {
    const held = subjectOf(knownValueOf(member));
    if (held) return historyOf(member).calls.some(({ access }) => access === 'call') ? undefined : held;
    const fallback = member.shape === 'accessor' && !member.child ? defaultReplyOf(member.double) : undefined;
    return fallback?.follow && wholeOf(fallback.follow({ member, access: 'get', args: [] }));
  }

  select(member: Member): void {
    this.way();
    this.selected = member;
    this.awaits = 'arguments';
  }

  describe(wanted: Wanted, owner: Subject, until = Infinity): Promise<void> | object | undefined {
    this.withdraw();
    const { expectation, order } = this;
    const way = this.way();
    const { member, access, args } = wanted;
    // A failure lists the calls of the mock that the test named, as long as this member is part of it.
    const subject =
      owner === this.subject || !membersOf(this.subject).includes(member) ? owner : this.subject;
    if (access === 'call' && member.isProbe?.(args)) throw probeNotRecorded(wanted);
    if (access === 'set' && expectation.wait) throw unsupportedMode('waiting for a write');
    if (order && !order.admits(subject, counterpartsOf(subject, member))) throw notInOrder(nameOf(member));
    checkRecorded(member.double);
    const site = expectation.wait || until < Infinity ? this.site : undefined;
    const session = currentSession(subject.double.session);
    const verification = { subject, way, wanted, expectation, order, session, until, site };
    if (expectation.wait) return verifyInTime(verification, expectation.wait);
    const found = assess(verification).conclude();
    return access === 'call' ? this.continueFrom(wanted, found) : undefined;
  }

  /** `await then(callback).should(timeout(100))` waits for calls with any arguments. */
  whenAwaited(): unknown {
    const wanted = this.expectation.wait && this.anyCall();
    return (
      wanted &&
      ((pass: () => void, fail: () => void): unknown =>
        (this.describe(wanted, this.subject) as Promise<void>).then(pass, fail))
    );
  }

  /** With nothing after `should(…)`, a function mock's calls up to then are counted. */
  settle(): void {
    const wanted = this.expectation.wait ? undefined : this.anyCall();
    if (!wanted) throw unfinishedVerification(this.subject.name, this.selected, this.site);
    void this.describe(wanted, this.subject, this.begunAt);
  }

  /** In `.status(200).json(…)`, the next call is wanted, by the same mode, of the mocks that the matching calls gave. */
  private continueFrom(wanted: Wanted, found: readonly Call[]): object | undefined {
    if (found.length === 0) {
      if (leadsOn(wanted.member)) return createContinuation(endlessChain);
      return void noteDeadEnd(wanted, this.site);
    }
    return createContinuation((key) => {
      const doubles = [...new Set(found.flatMap(({ result }) => doubleOf(result) ?? []))];
      if (!doubles[0]) throw foreignCheck(key) ?? chainEnds(wanted);
      const next = wholeOf(doubles[0], doubles);
      return createRecorder(next, new Should(next, this.expectation, this.order, this.site));
    });
  }

  private anyCall(): Wanted | undefined {
    const { callable, isWhole, double } = this.subject;
    if (!callable || this.selected) return undefined;
    // An injected mock may be a function or an object. Calls of its members settle that.
    const isObject =
      isWhole &&
      !isSurelyFunction(double) &&
      double.members.size > 0 &&
      callsOf(this.subject).some(({ member }) => member.key !== callable.key);
    return isObject ? undefined : { member: callable, access: 'call', args: [REMAINING_ARGUMENTS] };
  }
}

/** Whether a call of the member could give something that a chain goes on from. */
function leadsOn(member: Member): boolean {
  const { calls, stubbings } = historyOf(member);
  const fallback = defaultReplyOf(member.double);
  return (
    fallback?.follow !== undefined || member.real !== undefined || calls.length > 0 || stubbings.length > 0
  );
}

/** What follows a link that was rightly never called cannot have been called either. */
function endlessChain(): object {
  return new Proxy(function (): void {}, {
    get: (_, key): unknown => (isProbed(key, true) ? undefined : endlessChain()),
    apply: (): unknown => createContinuation(endlessChain),
  });
}
