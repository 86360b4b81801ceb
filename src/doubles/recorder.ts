import { apply, get, set } from '../language/intrinsics.js';
import { CHAI_INSPECT, CONTINUATION, NODE_INSPECT } from '../language/symbols.js';
import type { AnyFunction, Key } from '../language/types.js';
import { checkArgumentList } from '../matching/search.js';
import { notAMember } from '../messages/misuse-of-doubles.js';
import type { Access, Wanted } from '../model/call.js';
import type { Double, Member } from '../model/double.js';
import { partOf, wholeOf, type Subject } from '../model/identity.js';
import { isSurelyFunction } from './double.js';
import { isOwnMethodCall } from './function-mock.js';
import { checkObservable } from './observable.js';
import { isFunctionMethod, isProbed } from './probes.js';

export interface Listener {
  /** The test has described a call or a write on the subject. */
  describe(wanted: Wanted, subject: Subject): unknown;
  /** The test has named a member, and may or may not go on to call it. */
  select(member: Member): void;
  /** The mock that a property holds, if the test means that one when it goes on through the property. */
  heldBy(member: Member): Subject | undefined;
  /** What the test wrote is a misuse, which ends it. */
  withdraw(): void;
  /** What to give for `then` where the double has none, which is asked for when the recorder is awaited. */
  whenAwaited?(): unknown;
}

/** The stand-in after `should()` or `given(mock)`: it looks like the subject, but only takes down what is done to it. */
export function createRecorder(subject: Subject, listener: Listener, callable = subject.callable): object {
  return new Proxy(callable ? function (): void {} : {}, new RecorderTraps(subject, listener, callable));
}

/**
 * What follows a call that leads to a mock, in case the test goes on: `.status(200).json(…)`.
 * It may also be what a test's function returns, which Jest takes only of a promise.
 */
export function createContinuation(nextRecorder: (key: Key) => object): object {
  return new Proxy(
    {},
    {
      get(target, key): unknown {
        if (key === CONTINUATION) return true;
        if (key === 'then') return (resolve?: () => void): void => resolve?.();
        return key in target || isProbed(key, true) ? get(target, key) : get(nextRecorder(key), key);
      },
      set: (_, key, value): boolean => set(nextRecorder(key), key, value),
    },
  );
}

export function requireMember(subject: Subject, key: Key): Member {
  for (const double of subject.isWhole ? subject.doubles : []) {
    const member = double.memberAt(key);
    if (member) return member;
  }
  throw notAMember(subject, key);
}

class RecorderTraps implements ProxyHandler<object> {
  constructor(
    private readonly subject: Subject,
    private readonly listener: Listener,
    /** What calling the recorder describes. It is not the subject's own after `should().send`. */
    private readonly callable: Member | undefined,
  ) {}

  get(target: object, key: Key): unknown {
    const { subject, listener, callable } = this;
    if (key === NODE_INSPECT || key === CHAI_INSPECT || key === Symbol.toStringTag || key === CONTINUATION)
      return undefined;
    const isMethod = !subject.isWhole || callable !== subject.callable;
    if (key === 'then' && (isMethod || (listener.whenAwaited && !this.hasThen())))
      return listener.whenAwaited?.();
    const isFunctions = isMethod || subject.double.members.size === 0 || this.isFunctionsOwn(key);
    if (callable && isFunctions && (key in target || isProbed(key, true))) return get(target, key);
    const member = this.orWithdraw(() => requireMember(isMethod ? partOf(callable as Member) : subject, key));
    if (isFunctionMethod(member.double, key)) {
      const asFunction = get(target, key) as AnyFunction;
      return (...args: unknown[]): unknown =>
        isOwnMethodCall(args)
          ? this.describe(member, 'call', args)
          : apply(asFunction, createRecorder(subject, listener), args);
    }
    const next = listener.heldBy(member) ?? (member.child && wholeOf(member.child));
    listener.select(member);
    return next ? createRecorder(next, listener) : createRecorder(subject, listener, member);
  }

  set(_: object, key: Key, value: unknown): boolean {
    const { subject, callable } = this;
    const owner = callable && callable !== subject.callable ? partOf(callable) : subject;
    this.describe(
      this.orWithdraw(() => requireMember(owner, key)),
      'set',
      [value],
    );
    return true;
  }

  apply(_: object, _thisValue: unknown, args: unknown[]): unknown {
    return this.describe(this.callable as Member, 'call', args);
  }

  construct(target: object, args: unknown[]): object {
    return this.apply(target, undefined, args) ?? {};
  }

  /** `call` or `name` on a function that has members too, none of which has that key. */
  private isFunctionsOwn(key: Key): boolean {
    const { double, doubles } = this.subject;
    const isMember = ({ members }: Double): boolean => (members.get(key)?.shape ?? 'built-in') !== 'built-in';
    return (
      isSurelyFunction(double) &&
      !doubles.some(isMember) &&
      (double.kind !== 'mock' || key in Function.prototype)
    );
  }

  private hasThen(): boolean {
    const member = this.subject.double.memberAt('then');
    return member !== undefined && (member.shape !== 'absent' || member.fn !== undefined);
  }

  private describe(member: Member, access: Access, args: readonly unknown[]): unknown {
    this.orWithdraw(() => {
      checkObservable(member, access);
      checkArgumentList(args);
    });
    return this.listener.describe({ member, access, args }, this.subject);
  }

  private orWithdraw<T>(check: () => T): T {
    try {
      return check();
    } catch (misuse) {
      this.listener.withdraw();
      throw misuse;
    }
  }
}
