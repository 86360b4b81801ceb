import { callsOf } from '../../src/calls/ledgers.js';
import { requireSubject } from '../../src/doubles/double.js';
import { checkObservable, requireMember } from '../../src/doubles/recorder.js';
import type { Subject } from '../../src/identity.js';
import { differences } from '../../src/matching/differences.js';
import { REMAINING_ARGUMENTS } from '../../src/matching/matcher.js';
import type { Call } from '../../src/model.js';
import { withArguments } from '../../src/sinon/questions.js';
import { inquiryInto } from '../../src/sinon/spy-interface.js';
import { markVerified } from '../../src/verification/counting.js';
import { beginVerifying, unverifiedCallsOf } from '../../src/verification/interactions.js';
import { missDetails } from '../../src/wording/calls.js';
import { conformText, nearestDetails, noInteractionsText, receivedText } from '../../src/wording/chai.js';
import { badArgument } from '../../src/wording/misuse.js';
import { interactionsText } from '../../src/wording/verification.js';
import { fail, isNegated, type Plugin } from './verdicts.js';

/** The assertions that sinon-chai does not have. */
export function installAdditions(plugin: Plugin): void {
  const { chai, utils } = plugin;
  const subjectOf = (assertion: object, word: string): Subject => {
    const subject = requireSubject(word, utils.flag(assertion, 'object'));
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
    const subject = subjectOf(this, 'received');
    const member = requireMember(subject, method);
    checkObservable(member, 'call');
    const all = inquiryInto(subject);
    const inquiry = { ...all, calls: all.calls.filter((call) => call.member === member) };
    const found = withArguments(inquiry, args.length > 0 ? args : [REMAINING_ARGUMENTS], () => true);
    const negated = isNegated(plugin, this);
    if (found.length > 0 !== negated) return markVerified(found);
    const text = receivedText(inquiry.calls.length > 0 ? inquiry : all, String(method), args, negated);
    fail(plugin, this, text, negated ? {} : nearestDetails(inquiry));
  });

  const addInteractions = (
    word: 'interactions' | 'unverifiedInteractions',
    select: (subject: Subject) => readonly Call[],
  ): void =>
    chai.Assertion.addProperty(word, function (this: object) {
      const subject = subjectOf(this, word);
      const found = select(subject);
      const isAll = word === 'interactions';
      if (found.length > 0 !== isNegated(plugin, this)) return;
      if (found.length === 0)
        fail(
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
    const found = differences(wanted, actual);
    if (found.length > 0 === isNegated(plugin, this)) return;
    fail(
      plugin,
      this,
      conformText(actual, wanted, found),
      found.length > 0 ? missDetails(actual, found) : {},
    );
  });
}
