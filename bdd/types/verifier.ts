import type { RemainingArguments } from '../../matchers/define.js';
import type { AnyFunction } from '../../src/language/types.js';
import type { Constructor, ConstructorArguments, Overloads } from './signatures.js';

// The type of the recorder that follows `should()`. It maps one level, and only the member that is used.

type Intersection<U> = (U extends unknown ? (member: U) => void : never) extends (all: infer I) => void
  ? I
  : never;

/** Inference erases a method's type parameters. These stand in for them, so that `get<User>('key')` still compiles. */
type Signature<Overload, Result> = Overload extends [infer Args extends unknown[], unknown]
  ? <_A = unknown, _B = unknown, _C = unknown>(...args: Args) => Result
  : never;

export type Returning<Overload, Result> = Intersection<Signature<Overload, Result>>;

export type MayBePromise<R> = unknown extends R ? true : R extends PromiseLike<unknown> ? true : never;

/** A method keeps its own type, generics and all, unless it would leave a promise floating. */
export type Silent<F> = [MayBePromise<Overloads<F>[1]>] extends [never] ? F : Returning<Overloads<F>, void>;

/** Each start of a parameter list, from none of it to all. */
type Starts<Args> = Args extends [infer First, ...infer Rest] ? [] | [First, ...Starts<Rest>] : [];

type StartsOf<Overload> = Overload extends [infer Args, unknown]
  ? Starts<Args> | Starts<Required<Args>>
  : never;

/** `anyArgs()` may stand for declared parameters, and for those that a callback is passed beyond them. `any()` may not. */
export interface WithAnyArgs<Overload, Result> {
  /** Never called. With two signatures the compiler sets type parameters aside, so a function can still be written to the member. */
  (this: never, ...args: never): Result;
  <Args extends [...StartsOf<Overload>, unknown]>(
    this: Args extends [...unknown[], RemainingArguments] ? unknown : never,
    ...args: Args
  ): Result;
}

type VerifiedMember<M, Timed> = [NonNullable<M>] extends [AnyFunction]
  ? Timed extends true
    ? Returning<Overloads<NonNullable<M>>, Promise<void>> &
        WithAnyArgs<Overloads<NonNullable<M>>, Promise<void>>
    : Silent<NonNullable<M>> &
        WhileGeneric<Overloads<NonNullable<M>>[1], NonNullable<M>> &
        WithAnyArgs<Overloads<NonNullable<M>>, void>
  : M;

export type VerifiedCall<T, Timed> = T extends AnyFunction
  ? VerifiedMember<T, Timed> & (Timed extends true ? PromiseLike<void> : unknown)
  : T extends Constructor
    ? (new (...args: ConstructorArguments<T>) => object) &
        ((...args: ConstructorArguments<T>) => Timed extends true ? Promise<void> : void)
    : unknown;

/** `Meanwhile` as long as `T` is a type parameter, and then `unknown`: beside a known type, the compiler would work out every member. */
type WhileGeneric<T, Meanwhile = T> = [T, 0] extends [unknown, infer Known]
  ? Known extends 0
    ? unknown
    : never
  : Meanwhile;

/** What `should(…)` gives. `T` itself serves where a type parameter keeps a member's type from being worked out. */
export type Verifier<T, Timed = false> = {
  -readonly [K in keyof Required<T>]: VerifiedMember<T[K], Timed>;
} & VerifiedCall<T, Timed> &
  (Timed extends true ? unknown : WhileGeneric<T>);
