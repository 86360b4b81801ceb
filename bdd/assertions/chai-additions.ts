import { callsOf, callsOn, counterpartsOf, historyOf } from '../../src/calls/history.js';
import { requireSubject } from '../../src/doubles/double.js';
import { knownValueOf } from '../../src/doubles/members.js';
import { checkAllCallsAreSeen, checkCallsAreSeen } from '../../src/verification/visibility.js';
import { checkAllObservable, checkObservable } from '../../src/doubles/observable.js';
import { requireMember } from '../../src/doubles/recorder.js';
import { differences } from '../../src/matching/differences.js';
import { verdictOrFault } from '../../src/matching/faults.js';
import { conforms, REMAINING_ARGUMENTS } from '../../src/matching/matcher.js';
import { checkWanted } from '../../src/matching/search.js';
import { missDetails } from '../../src/messages/calls.js';
import { inconclusive, probeNotRecorded } from '../../src/messages/misuse-of-verification.js';
import { badArgument } from '../../src/messages/misuse.js';
import { interactionsText } from '../../src/messages/verification.js';
import type { Call } from '../../src/model/call.js';
import { currentSession } from '../../src/model/current-session.js';
import { memberOf, type Subject } from '../../src/model/identity.js';
import { markVerified } from '../../src/verification/matching-calls.js';
import { beginVerifying, unverifiedCallsOf } from '../../src/verification/interactions.js';
import { fail, isNegated, type Plugin } from './chai-failure.js';
import {
  assertionExample,
  conformText,
  nearestDetails,
  noInteractionsText,
  receivedText,
} from './messages.js';
import { withArguments } from './sinon-predicates.js';
import { queryOver } from './sinon-spy.js';

/** The assertions that sinon-chai does not have. */
export function installAdditions(plugin: Plugin): void {
  const { chai, utils } = plugin;
  const subjectIn = (assertion: object, word: string): Subject => {
    const subject = requireSubject(word, utils.flag(assertion, 'object'), assertionExample(word));
    beginVerifying(subject);
    return subject;
  };

  chai.Assertion.addMethod('received', function (this: object, method: unknown, ...args: unknown[]) {
    if (typeof method !== 'string' && typeof method !== 'symbol')
      throw badArgument(
        'received',
        "a method's name",
        method,
        "expect(mailer).to.have.received('send', any());",
      );
    const owner = subjectIn(this, 'received');
    const named = requireMember(owner, method);
    checkObservable(named, 'call');
    if (named.isProbe?.(args)) throw probeNotRecorded({ member: named, access: 'call', args });
    const held = historyOf(named).calls.some(({ access }) => access === 'call')
      ? undefined
      : memberOf(knownValueOf(named));
    const members = held ? [held] : counterpartsOf(owner, named);
    const calls = callsOn(members, currentSession(owner.double.session)).filter(
      ({ access }) => access === 'call',
    );
    const query = queryOver(owner.name, calls);
    const found = withArguments(query, args.length > 0 ? args : [REMAINING_ARGUMENTS], () => true);
    const [negated, isAlways] = [isNegated(plugin, this), utils.flag(this, 'always') === true];
    const holds = found.length > 0 && (!isAlways || found.length === calls.length);
    if (holds === negated) {
      const shown = calls.length > 0 ? query : queryOver(owner.name, callsOf(owner));
      return fail(
        plugin,
        this,
        receivedText(shown, String(method), args, negated, isAlways),
        negated ? {} : nearestDetails(query),
      );
    }
    if (!negated) return markVerified(found);
    members.forEach(checkCallsAreSeen);
    if (query.doubt) throw inconclusive(query.doubt);
  });

  const addInteractions = (
    word: 'interactions' | 'unverifiedInteractions',
    select: (subject: Subject) => readonly Call[],
  ): void =>
    chai.Assertion.addProperty(word, function (this: object) {
      const subject = subjectIn(this, word);
      checkAllObservable(subject);
      if (word === 'interactions' && isNegated(plugin, this)) checkAllCallsAreSeen(subject);
      const found = select(subject);
      const isAll = word === 'interactions';
      if (found.length > 0 !== isNegated(plugin, this)) return;
      if (found.length === 0)
        return fail(
          plugin,
          this,
          noInteractionsText(subject.name, isAll ? 'interactions' : 'unverified interactions'),
        );
      fail(plugin, this, interactionsText(isAll ? 'none' : 'no more', subject.name, callsOf(subject), found));
    });
  addInteractions('interactions', (subject) => callsOf(subject));
  addInteractions('unverifiedInteractions', unverifiedCallsOf);

  chai.Assertion.addMethod('conformTo', function (this: object, wanted: unknown) {
    const actual: unknown = utils.flag(this, 'object');
    checkWanted([wanted]);
    const verdict = verdictOrFault(() => conforms(wanted, actual));
    if (typeof verdict !== 'boolean' && isNegated(plugin, this))
      throw inconclusive({ call: undefined, fault: verdict });
    if ((verdict === true) !== isNegated(plugin, this)) return;
    const found = verdict === true ? [] : differences(wanted, actual);
    fail(
      plugin,
      this,
      conformText(actual, wanted, found),
      found.length > 0 ? missDetails(actual, found) : {},
    );
  });
}
