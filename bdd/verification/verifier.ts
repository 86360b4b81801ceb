import type { AnyFunction } from '../../src/language/types.js';
import type { Constructor, ConstructorArguments, Overloads } from '../doubles/signatures.js';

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

type VerifiedMember<M, Timed> = [NonNullable<M>] extends [AnyFunction]
  ? Timed extends true
    ? Returning<Overloads<NonNullable<M>>, Promise<void>>
    : Silent<NonNullable<M>>
  : M;

export type VerifiedCall<T, Timed> = T extends AnyFunction
  ? VerifiedMember<T, Timed> & (Timed extends true ? PromiseLike<void> : unknown)
  : T extends Constructor
    ? (new (...args: ConstructorArguments<T>) => object) &
        ((...args: ConstructorArguments<T>) => Timed extends true ? Promise<void> : void)
    : unknown;

/** What `should(…)` gives. */
export type Verifier<T, Timed = false> = {
  -readonly [K in keyof Required<T>]: VerifiedMember<T[K], Timed>;
} & VerifiedCall<T, Timed>;
