import type { AnyFunction } from '../../src/language/types.js';
import type { IsAsync, Nothing, ResolutionOf, Resolved, TakesNothing } from './answer-types.js';
import type { IsGeneric, Mark } from './overloads.js';
import type { WithParts } from './part.js';
import type { Listed, ListOf, Rebuilt, Recorded } from './recorded.js';
import type { Untyped } from './signatures.js';
import type { MayBeUnion, VerifiedCall, Verifier } from './verifier.js';

// The type of the recorder in an answer-first stubbing.

type Is<V, R> = [V] extends [R] ? true : [V] extends [WithParts<R>] ? true : false;

/** `true` for an answer that fits the result `R`; a union of answers gives a union. */
type Fits<V, R> = V extends Nothing
  ? TakesNothing<R>
  : V extends Resolved<infer Value>
    ? IsAsync<R> extends true
      ? Is<Value, ResolutionOf<R>>
      : false
    : Is<V, R>;

type AllFit<V, R> = 0 extends 1 & V ? true : false extends Fits<V, R> ? false : true;

type Fitting<List, V, Done extends Listed = []> = List extends [[infer Args, infer R], ...infer Rest]
  ? Fitting<Rest, V, AllFit<V, R> extends true ? [...Done, [Args, R]] : Done>
  : Done;

/** Against two signatures, the compiler takes a method's type parameters for `any`. */
type MayGive<F, Result> = { (...args: Untyped[]): Result; (...args: Untyped[]): Result & object } extends F
  ? true
  : false;

type AsResult<V> = V extends Resolved<infer Value> ? Promise<Value> : V;
type ValueIn<V> = V extends Resolved<infer Value> ? Value : V;

/** A `Subject<User>` is no `Subject<unknown>`. An answer with methods is judged with the type parameters left open. */
type FitsOpenly<F, V> = [ValueIn<V>] extends [readonly unknown[]]
  ? false
  : [Extract<ValueIn<V>[keyof ValueIn<V>], AnyFunction>] extends [never]
    ? false
    : [
          ValueIn<V>,
          MayGive<F, AsResult<V>>,
          MayGive<F, V extends Resolved<unknown> ? Promise<Mark> : Mark>,
        ] extends [object, true, false]
      ? true
      : false;

/** A child logger or the next step of a builder is of the mock's own kind, with other type arguments. */
type IsOwnKind<T, V, R> = [V, keyof T] extends [T, keyof R] ? true : false;

/** The method's own signatures cannot be taken apart, so a generic overload that fits brings the others with it. */
type StubbedMethod<
  T,
  F,
  V,
  Fit extends Listed = Fitting<ListOf<F>, V>,
> = Fit['length'] extends ListOf<F>['length']
  ? Recorded<F, void, true>
  : [Fit] extends [[]]
    ? [IsGeneric<F, ListOf<F>[number]>, FitsOpenly<F, V> | IsOwnKind<T, V, ListOf<F>[number][1]>] extends
        [false, unknown] | [unknown, false]
      ? { 'the answer does not fit this method, which returns': ListOf<F>[number][1] }
      : Recorded<F, void, true>
    : true extends IsGeneric<F, Fit[number]>
      ? Recorded<F, void, true>
      : Rebuilt<Exclude<Fit, []>, void>;

/** The type of a function with members would bring them back, with no check of the answer. */
type StubbedCall<F, V> =
  MayBeUnion<F> extends true ? StubbedMethod<never, F, V> : Rebuilt<Fitting<ListOf<F>, V>, void>;

type StubbedKey<K, M, V> = [NonNullable<M>] extends [AnyFunction]
  ? K
  : AllFit<Exclude<V, Nothing>, M> extends true
    ? K
    : never;

/** What `willReturn(x).given(mock)` gives: only members that the answers `V` fit can be used. */
export type Stubbable<T, V> = [V] extends [never]
  ? Verifier<T>
  : {
      -readonly [K in keyof Required<T> as StubbedKey<K, T[K], V>]: [NonNullable<T[K]>] extends [AnyFunction]
        ? StubbedMethod<T, NonNullable<T[K]>, V>
        : T[K];
    } & (T extends AnyFunction ? StubbedCall<T, V> : VerifiedCall<T, false>);
