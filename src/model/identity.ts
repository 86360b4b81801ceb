import { isObject } from '../language/reflection.js';
import { accessorText } from '../language/text.js';
import { isInEffect, underneath, type Change, type Patch } from './change.js';
import type { Double, Member } from './double.js';
import { state } from './state.js';

/** What a test can point at: a whole double, or one method of it. */
export interface Subject {
  readonly name: string;
  readonly double: Double;
  /** `double`, and any others that it stands for: a real object can have several changes. */
  readonly doubles: readonly Double[];
  /** Set if the subject can be called. */
  readonly callable: Member | undefined;
  /** False for one method, such as `users.find`. */
  readonly isWhole: boolean;
}

/** The double that a value is. An object with only some methods mocked is still itself. */
export function doubleOf(value: unknown): Double | undefined {
  if (!isObject(value)) return undefined;
  return (
    state.doubles.get(value) ??
    (state.changes.has(value) ? doublesOn(value).find(({ kind }) => kind !== 'method') : undefined)
  );
}

/** The doubles that stand on a real object, newest first. */
export function doublesOn(holder: object): Double[] {
  return changesOf(holder).flatMap(({ double }) => double ?? []);
}

/** The changes that the running test sees, newest first. */
export function changesOf(holderOrHandle: object): Change[] {
  return (state.changes.get(holderOrHandle) ?? []).filter(isInEffect).reverse();
}

export function memberOf(value: unknown): Member | undefined {
  const member = typeof value === 'function' ? state.members.get(value) : undefined;
  const change = member?.double.change;
  // A concurrent test's stand-in may cover this test's own.
  const isCover = member?.patch && change?.isActive && !isInEffect(change);
  return (isCover ? memberOf(underneath(member.patch as Patch)?.value) : undefined) ?? member;
}

export function subjectOf(value: unknown): Subject | undefined {
  if (!isObject(value)) return undefined;
  const member = memberOf(value);
  const own = state.doubles.get(value) ?? (member?.key === undefined ? member?.double : undefined);
  const statics = member ? staticsBehind(member) : [];
  if (own) {
    const others = state.changes.has(value) ? [...doublesOn(value), ...statics] : statics;
    return wholeOf(own, others.length > 0 ? [...new Set([own, ...others])] : [own]);
  }
  if (member)
    return statics.length > 0 ? { ...partOf(member), doubles: statics, isWhole: true } : partOf(member);
  const doubles = doublesOn(value);
  return doubles[0] && wholeOf(doubleOf(value) ?? doubles[0], doubles);
}

/** The doubles on the statics of the function that a stand-in has replaced, newest first. */
function staticsBehind({ patch, child, real }: Member): Double[] {
  return patch && child ? [...new Set([...doublesOn(real?.value as object), child])] : [];
}

export function wholeOf(double: Double, doubles: readonly Double[] = [double]): Subject {
  return { name: double.name, double, doubles, callable: double.callable, isWhole: true };
}

export function partOf(member: Member): Subject {
  return {
    get name(): string {
      return nameOf(member);
    },
    double: member.double,
    doubles: [member.double],
    callable: member,
    isWhole: false,
  };
}

/** The function that a stand-in on a real object replaced. Any other value is itself. */
export function realFunctionOf(value: unknown): unknown {
  const member = typeof value === 'function' ? state.members.get(value) : undefined;
  return member?.patch ? member.real?.value : value;
}

/** The first mock of a chain. */
export function rootOf(double: Double): Double {
  return double.link ? rootOf(double.link.member.double) : double;
}

/** `payments.charge` */
export function nameOf({ double, key }: Member): string {
  return key === undefined ? double.name : (double.settings.methodName ?? double.name + accessorText(key));
}

/** `[Mock payments]` */
export function labelOf(double: Double, name = double.name): string {
  return `[${double.kind === 'spy' ? 'Spy' : 'Mock'} ${name}]`;
}
