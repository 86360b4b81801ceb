import { callsOf, historyOf, membersOf } from '../../src/calls/history.js';
import { wantedText } from '../../src/messages/calls.js';
import { notAMock } from '../../src/messages/misuse.js';
import { subjectOf } from '../../src/model/identity.js';
import type { Stubbing } from '../../src/model/stubbing.js';
import { invocationOf, type Invocation } from '../stubbing/invocation.js';
import { invocationsReport } from './messages.js';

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
      .flatMap((member) => historyOf(member).stubbings)
      .filter(({ kind }) => kind !== 'link');
  return {
    isMock: subject !== undefined,
    isSpy: subject?.double.kind === 'spy',
    name: subject?.name,
    get invocations(): Invocation[] {
      return subject ? callsOf(subject).map((call) => invocationOf(call, call.args)) : [];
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
      if (!subject) throw notAMock('printInvocations', value, 'mockingDetails(mailer).printInvocations();');
      return invocationsReport(
        subject.name,
        callsOf(subject),
        stubbings().filter(({ usage }) => usage.count === 0),
      );
    },
  };
}
