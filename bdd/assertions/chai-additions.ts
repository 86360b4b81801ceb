import { requireSubject } from '../../src/doubles/double.js';
import { checkObservable, requireMember } from '../../src/doubles/recorder.js';
import { differences } from '../../src/matching/differences.js';
import { REMAINING_ARGUMENTS } from '../../src/matching/matcher.js';
import { checkWanted } from '../../src/matching/search.js';
import { missDetails } from '../../src/messages/calls.js';
import { badArgument } from '../../src/messages/misuse.js';
import { interactionsText } from '../../src/messages/verification.js';
import type { Call } from '../../src/model/call.js';
import type { Subject } from '../../src/model/identity.js';
import { callsOf } from '../../src/sessions/history.js';
import { markVerified } from '../../src/verification/counting.js';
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
import { queryOn } from './sinon-spy.js';

/** The assertions that sinon-chai does not have. */
export function installAdditions(plugin: Plugin): void {
  const { chai, utils } = plugin;
  const subjectOf = (assertion: object, word: string): Subject => {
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
    const subject = subjectOf(this, 'received');
    const member = requireMember(subject, method);
    checkObservable(member, 'call');
    const all = queryOn(subject);
    const query = { ...all, calls: all.calls.filter((call) => call.member === member) };
    const found = withArguments(query, args.length > 0 ? args : [REMAINING_ARGUMENTS], () => true);
    const negated = isNegated(plugin, this);
    if (found.length > 0 !== negated) return markVerified(found);
    const text = receivedText(query.calls.length > 0 ? query : all, String(method), args, negated);
    fail(plugin, this, text, negated ? {} : nearestDetails(query));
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
    checkWanted([wanted]);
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
