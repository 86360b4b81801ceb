import { realCodeOf } from '../calls/real-code.js';
import { get } from '../language/intrinsics.js';
import { CHAI_INSPECT, NODE_INSPECT } from '../language/symbols.js';
import type { Key } from '../language/types.js';
import { checkArgumentList } from '../matching/search.js';
import { notAMember, unobservable } from '../messages/misuse-of-doubles.js';
import type { Access, Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import { nameOf, subjectOf, type Subject } from '../model/identity.js';

export interface Listener {
  /** The test has described a call or a write. */
  describe(wanted: Wanted): unknown;
  /** The test has named a member, and may or may not go on to call it. */
  select?(member: Member): void;
  /** What to give for `then` where the double has none, which is asked for when the recorder is awaited. */
  whenAwaited?(): unknown;
}

/** The stand-in after `should()` or `given(mock)`: it looks like the subject, but only takes down what is done to it. */
export function createRecorder(subject: Subject, listener: Listener): object {
  return new Proxy(subject.callable ? function () {} : {}, new RecorderTraps(subject, listener));
}

export function requireMember(subject: Subject, key: Key): Member {
  const member = subject.isWhole ? subject.double.memberAt(subject.double, key) : undefined;
  if (!member) throw notAMember(subject.name, key, subject.callable !== undefined);
  return member;
}

/** On a real object only calls of methods, and reads and writes of accessors, pass through givenly. */
export function checkObservable(member: Member, access: Access): void {
  if (member.double.kind !== 'mock' && !realCodeOf({ member, access }))
    throw unobservable(nameOf(member), access);
}

class RecorderTraps implements ProxyHandler<object> {
  private readonly subject: Subject;
  private readonly listener: Listener;

  constructor(subject: Subject, listener: Listener) {
    this.subject = subject;
    this.listener = listener;
  }

  get(target: object, key: Key): unknown {
    const { subject, listener } = this;
    if (key === NODE_INSPECT || key === CHAI_INSPECT || key === Symbol.toStringTag) return undefined;
    if (key === 'then' && listener.whenAwaited && !this.hasThen()) return listener.whenAwaited();
    if (subject.callable && key in Function.prototype && subject.double.members.size === 0)
      return get(target, key);
    const member = requireMember(subject, key);
    listener.select?.(member);
    const nested = member.child && subjectOf(member.fn);
    return nested
      ? createRecorder(nested, listener)
      : (...args: unknown[]): unknown => this.describe(member, 'call', args);
  }

  set(_: object, key: Key, value: unknown): boolean {
    this.describe(requireMember(this.subject, key), 'set', [value]);
    return true;
  }

  apply(_: object, _thisValue: unknown, args: unknown[]): unknown {
    return this.describe(this.subject.callable as Member, 'call', args);
  }

  construct(target: object, args: unknown[]): object {
    return this.apply(target, undefined, args) ?? {};
  }

  private hasThen(): boolean {
    const { double, isWhole } = this.subject;
    const member = isWhole ? double.memberAt(double, 'then') : undefined;
    return member !== undefined && (member.shape !== 'absent' || member.fn !== undefined);
  }

  private describe(member: Member, access: Access, args: readonly unknown[]): unknown {
    checkObservable(member, access);
    checkArgumentList(args);
    return this.listener.describe({ member, access, args });
  }
}
