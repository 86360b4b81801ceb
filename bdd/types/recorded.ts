import type { EveryFunction, Unsure, Untyped } from '../../matchers/context.js';
import type { AnyFunction } from '../../src/language/types.js';
import type { WithAnyArgs, WithAnyArgsInUnion } from './any-args.js';
import type { IsGeneric, Overloads } from './overloads.js';
import type { FewParameters, Returning } from './returning.js';

// The type of a method that is only taken down: after `should()`, and in an answer-first stubbing.
// It takes what the method takes, but gives nothing, or for a timed verification a promise. No type can change only
// the result of a generic signature, so where the rebuilt signatures are not the whole truth, the method's own serve too.

export type MayBePromise<R> = unknown extends R ? true : R extends PromiseLike<unknown> ? true : never;

/** Overloads, each as `[parameters, result]`. */
export type Listed = [unknown, unknown][];

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** A generic rest parameter is widened to a union of lists, or to `never`. */
type IsOneShortList<Args> = [Args] extends [never]
  ? false
  : [IsUnion<Args>, Args] extends [false, { length: FewParameters }]
    ? true
    : false;

type SurvivesUnion<F, Overload> = Overload extends [infer Args, unknown]
  ? [true, true] extends [IsGeneric<F, Overload>, IsOneShortList<Args>]
    ? true
    : false
  : never;

/**
 * A call of a union of functions is checked against each, and its result is the union of theirs. Beside this member,
 * a method's own signatures do all the checking, and yet leave no promise floating.
 * The compiler keeps them whole only if each is generic and has no rest parameter.
 */
interface Absorbing<Result> {
  (): [Result] extends [void] ? Untyped : Promise<Untyped>;
  readonly 'givenly: no function can be written here': never;
}

/** A callback's parameters may depend on the lost type parameters, so one that is written in place gets `any`. */
type Callbacks<F> = [F] extends [never]
  ? never
  : true extends IsUnion<F>
    ? EveryFunction
    : true extends IsGeneric<F, Overloads<F>[number]>
      ? F
      : EveryFunction & F;

type Widened<Args, Doubt> = {
  [I in keyof Args]: Exclude<Args[I], AnyFunction> | Callbacks<Extract<Args[I], AnyFunction>> | Doubt;
};

type AllWidened<List extends Listed> = {
  [I in keyof List]: [Widened<List[I][0], List extends [unknown] ? never : Unsure>, unknown];
};

/** Only the rebuilt signatures, of some overloads. */
export type Rebuilt<List extends Listed, Result> = Returning<List, Result> &
  WithAnyArgs<List[number][0], Result>;

type GivesPromise<List extends Listed> = [MayBePromise<List[number][1]>] extends [never] ? false : true;

/** The rebuilt signatures come first: their constraints tell a matcher more than a type parameter would. */
type Generic<F, List extends Listed, Result, MayBeUnion> =
  MayBeUnion | GivesPromise<List> | SurvivesUnion<F, List[number]> extends true
  ? | (Returning<AllWidened<List>, Result, true> & WithAnyArgsInUnion<List[number][0], Result> & F)
    | Absorbing<Result>
  : Returning<AllWidened<List>, Result> & F & WithAnyArgs<List[number][0], Result>;

/** For a timed verification the method's result is not asked about, since it may be a helper's type parameter. */
type KeepsResult<List extends Listed, Result> = [Result] extends [void]
  ? GivesPromise<List> extends true
    ? false
    : true
  : false;

type Chosen<F, List extends Listed, Result, MayBeUnion> =
  KeepsResult<List, Result> extends true
    ? F & WithAnyArgs<List[number][0], Result>
    : true extends IsGeneric<F, List[number]>
      ? Generic<F, List, Result, MayBeUnion>
      : Rebuilt<List, Result>;

export type ListOf<F> = Overloads<F> extends infer List extends Listed ? List : never;

/** `MayBeUnion` is `false` where the type will meet `F` again in an intersection, which would break a union's signatures. */
export type Recorded<F, Result, MayBeUnion> = Chosen<F, ListOf<F>, Result, MayBeUnion>;
