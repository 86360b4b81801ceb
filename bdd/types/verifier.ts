import type { AnyFunction, WhileGeneric } from '../../src/language/types.js';
import type { ListOf, Recorded } from './recorded.js';
import type { Constructor, ConstructorArguments, Untyped } from './signatures.js';

// The type of the recorder that follows `should()`. It maps one level, and only the member that is used.

/** A function with members, as axios is, meets each of them again through its own type. */
export type MayBeUnion<T> = T extends AnyFunction ? ([keyof T] extends [never] ? true : false) : true;

type Promising<F> = F extends (...args: infer Args) => unknown ? (...args: Args) => Promise<void> : unknown;

type VerifiedMember<M, Timed, Union> = [NonNullable<M>] extends [AnyFunction]
  ? Timed extends true
    ? Recorded<NonNullable<M>, Promise<void>, Union> &
        WhileGeneric<ListOf<NonNullable<M>>[number][1], Promising<NonNullable<M>>>
    : Recorded<NonNullable<M>, void, Union> & WhileGeneric<ListOf<NonNullable<M>>[number][1], NonNullable<M>>
  : M;

export type VerifiedCall<T, Timed> = T extends AnyFunction
  ? VerifiedMember<T, Timed, MayBeUnion<T>> & (Timed extends true ? PromiseLike<void> : unknown)
  : T extends Constructor
    ? (new (...args: ConstructorArguments<T>) => object) &
        ((...args: ConstructorArguments<T>) => Timed extends true ? Promise<void> : void)
    : 0 extends 1 & T
      ? Untyped
      : unknown;

/** What `should(…)` gives. `T` itself serves where a type parameter keeps a member's type from being worked out. */
export type Verifier<T, Timed = false> = {
  -readonly [K in keyof Required<T>]: VerifiedMember<T[K], Timed, MayBeUnion<T>>;
} & VerifiedCall<T, Timed> &
  (Timed extends true ? unknown : WhileGeneric<T>);
