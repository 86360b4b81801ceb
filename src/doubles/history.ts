import { RecordedInvocation } from '../calls/invocation.js';
import { callsOf, ledgerOf } from '../calls/ledgers.js';
import { CallLog } from '../calls/log.js';
import { membersOf, subjectOf } from '../identity.js';
import type { Ledger, Stubbing } from '../model.js';
import { settleBeforeVerification } from '../sessions/loose-ends.js';
import { forgetLastCall } from '../sessions/tick.js';
import type { Invocation } from '../types.js';
import { invocationsReport, wantedText } from '../wording/calls.js';
import { notAMock } from '../wording/misuse.js';
import { requireSubjects } from './double.js';

export function ledgersOf(word: string, doubles: readonly unknown[]): Ledger[] {
  const subjects = requireSubjects(word, doubles);
  // A count such as `then(callback).should(times(2))` must see the calls before they go.
  for (const { double } of subjects) settleBeforeVerification(double.session);
  forgetLastCall();
  return subjects.flatMap(membersOf).map(ledgerOf);
}

function forgetCalls(ledger: Ledger): void {
  ledger.log = new CallLog([]);
  ledger.reads = 0;
}

/**
 * Forgets the calls, and keeps the stubbings.
 *
 * @example
 * ```ts
 * clearInvocations(mailer, users);
 * ```
 */
export function clearInvocations(...doubles: [object, ...object[]]): void {
  ledgersOf('clearInvocations', doubles).forEach(forgetCalls);
}

/**
 * Forgets calls, stubbings and written values.
 *
 * @example
 * ```ts
 * reset(mailer, users);
 * ```
 */
export function reset(...doubles: [object, ...object[]]): void {
  for (const ledger of ledgersOf('reset', doubles)) {
    forgetCalls(ledger);
    for (const stubbing of ledger.stubbings.splice(0)) stubbing.session?.stubbings.delete(stubbing);
    ledger.readsAreStubbed = false;
    ledger.written = undefined;
  }
}

/**
 * One stubbing, as `mockingDetails` lists it.
 *
 * @example
 * ```ts
 * const unused: StubbingDetails[] = mockingDetails(users).stubbings.filter((stubbing) => !stubbing.wasUsed);
 * ```
 */
export interface StubbingDetails {
  readonly method: string | symbol;
  readonly args: readonly unknown[];
  readonly wasUsed: boolean;
  /** The stubbed call as messages show it. */
  readonly description: string;
}

/**
 * What `mockingDetails` gives. The lists are read when they are asked for.
 *
 * @example
 * ```ts
 * const details: MockingDetails = mockingDetails(users);
 * ```
 */
export interface MockingDetails {
  /** True of spies too. */
  readonly isMock: boolean;
  readonly isSpy: boolean;
  readonly name: string | undefined;
  /** Calls and writes, oldest first. */
  readonly invocations: readonly Invocation[];
  readonly stubbings: readonly StubbingDetails[];
  printInvocations(): string;
}

/**
 * Tells whether a value is a double, and what has happened to it.
 *
 * @example
 * ```ts
 * console.log(mockingDetails(mailer).printInvocations());
 * ```
 */
export function mockingDetails(value: unknown): MockingDetails {
  const subject = subjectOf(value);
  const stubbings = (): Stubbing[] =>
    (subject ? membersOf(subject) : [])
      .flatMap((member) => ledgerOf(member).stubbings)
      .filter(({ kind }) => kind !== 'deep');
  return {
    isMock: subject !== undefined,
    isSpy: subject?.double.kind === 'spy',
    name: subject?.name,
    get invocations(): Invocation[] {
      return subject ? callsOf(subject).map((call) => new RecordedInvocation(call)) : [];
    },
    get stubbings(): StubbingDetails[] {
      return stubbings().map((stubbing) => ({
        method: stubbing.member.key ?? stubbing.member.double.name,
        args: stubbing.args,
        wasUsed: stubbing.usage.count > 0,
        description: wantedText(stubbing),
      }));
    },
    printInvocations(): string {
      if (!subject) throw notAMock('printInvocations', value);
      return invocationsReport(
        subject.name,
        callsOf(subject),
        stubbings().filter(({ usage }) => usage.count === 0),
      );
    },
  };
}
