import { brandOf, CALL } from '../brands.js';
import { nameOf } from '../identity.js';
import { apply, construct, isInteger } from '../intrinsics.js';
import type { Access, Call, Key, Member } from '../model.js';
import type { AnyFunction, Invocation } from '../types.js';
import { badArgument } from '../wording/misuse.js';
import { noRealMethod } from '../wording/misuse-of-stubbing.js';

/** A call as user code sees it. `args` are the live ones, even where the record holds a snapshot. */
export class RecordedInvocation implements Invocation {
  readonly method: Key;
  readonly args: readonly unknown[];
  readonly mock: unknown;
  readonly thisValue: unknown;
  readonly #call: Call;
  readonly #newTarget: AnyFunction | undefined;

  constructor(call: Call, args = call.args, newTarget?: AnyFunction) {
    const { key, double } = call.member;
    this.method = key ?? double.name;
    this.args = args;
    this.mock = double.self;
    this.thisValue = call.thisValue === double.twin && double.twin ? double.self : call.thisValue;
    this.#call = call;
    this.#newTarget = newTarget;
  }

  get [CALL](): Call {
    return this.#call;
  }

  // Fields, so that an answer can destructure them.
  readonly getArgument = <T>(index: number): T => {
    if (!isInteger(index))
      throw badArgument('getArgument', 'a whole number', index, 'invocation.getArgument(0)');
    return this.args.at(index) as T;
  };

  readonly callRealMethod = (): unknown =>
    callReal(this.#call.member, this.#call.access, this.#call.thisValue, this.args, this.#newTarget);
}

export function callBehind(invocation: Invocation): Call {
  return brandOf(invocation, CALL) as Call;
}

export function realCodeOf({ real, shape }: Member, access: Access): AnyFunction | undefined {
  if (access !== 'call') return real?.[access];
  return shape === 'method' ? (real?.value as AnyFunction) : undefined;
}

export function callReal(
  member: Member,
  access: Access,
  thisValue: unknown,
  args: readonly unknown[],
  newTarget?: AnyFunction,
): unknown {
  const code = realCodeOf(member, access);
  if (!code) throw noRealMethod(nameOf(member));
  if (newTarget) return construct(code, args, newTarget === member.fn ? code : newTarget);
  const { self, twin } = member.double;
  const result: unknown = apply(code, twin && thisValue === self ? twin : thisValue, args);
  return twin && result === twin ? self : result;
}
