import type { IfUnknown, Literal, Slot } from '../../matchers/context.js';
import type { NoInfer } from '../../src/language/types.js';
import type { Intersection } from './returning.js';

// `anyArgs()` may stand for several declared parameters, and for those that a callback is passed beyond them.
// `any()` may not. Neither form below is the one that the compiler names when a call is wrong in another way.

/** Each start of a parameter list, from none of it to all. */
type Starts<Args> = Args extends [infer First, ...infer Rest] ? [] | [First, ...Starts<Rest>] : [];

type AllStarts<Args> = Args extends unknown[] ? Starts<Args> | Starts<Required<Args>> : never;

/**
 * Goes by what is inferred from the mark, of which `any()`, a `never`, has none.
 * A test for `never` itself would be put off wherever the argument's type holds a type parameter.
 */
type EndsWithAnyArgs<Args> = Args extends [
  ...unknown[],
  { readonly 'givenly: remaining arguments': infer Mark },
]
  ? unknown extends Mark
    ? EndsUntyped<Args>
    : true
  : false;

/** `anyArgs()` is an `any` where it has no parameter to take a type from. */
type EndsUntyped<Args> = Args extends [...unknown[], infer Last]
  ? 0 extends 1 & Last
    ? true
    : false
  : false;

/** The compiler checks the arguments before `anyArgs()` against these, as it does those of any call. */
type Allowed<Args extends unknown[], Declared> =
  EndsWithAnyArgs<Args> extends false
    ? never
    : [Declared] extends [never]
      ? Args
      : Extract<[...AllStarts<Declared>, unknown], { length: Args['length'] }>;

/** The compiler leaves a signature out of its message if the number of arguments is wrong for it. */
type Refusal<Args extends unknown[], Declared extends unknown[]> = Args['length'] extends (
  [Declared] extends [never] ? number : Declared['length']
)
  ? [...Args, never]
  : Declared;

type EachOrSlot<Args extends unknown[]> = { [I in keyof Args]: IfUnknown<Args[I], Slot, Args[I]> };

/** Matchers meet this signature first when an earlier argument is assignable to its parameter, but no subtype of it. */
type Contexts<Declared extends unknown[]> = [Declared] extends [never]
  ? Slot[]
  : Declared extends unknown
    ? number extends Declared['length']
      ? EachOrSlot<Declared>
      : [...EachOrSlot<Declared>, ...Slot[]]
    : never;

/** Written in place, this test would be put off for a type parameter that `Found` no longer holds. */
type OrElse<Found, Otherwise> = [Found] extends [never] ? Otherwise : Found;

/** `Args` is `never` while the compiler looks for a context, and `Literal[]` while it has put off a callback that has no types. */
type Checked<Args extends unknown[], Declared extends unknown[]> = [Args] extends [never]
  ? Contexts<Declared>
  : 0 extends 1 & Args
    ? Args
    : Literal[] extends Args
      ? []
      : OrElse<Allowed<Args, Declared>, NoInfer<Refusal<Args, Declared>>>;

/** `Declared` is the union of a method's parameter lists. */
export interface WithAnyArgs<Declared, Result> {
  <const Args extends Literal[]>(...args: Checked<Args, Extract<Declared, unknown[]>>): Result;
  /** Never chosen. With two signatures the compiler sets type parameters aside, so a function can still be written to the member. */
  <const Args extends Literal[]>(...args: Checked<Args, Extract<Declared, unknown[]>>): Result | void;
}

interface WrongNumberOfArguments {
  readonly 'no overload takes this number of arguments': never;
}

type Only<Last> = EndsWithAnyArgs<[Last]> extends true ? unknown : WrongNumberOfArguments;

// prettier-ignore
type EndingWithAnyArgs<A extends unknown[], R> = [
  <Last>(this: Only<Last>, last: Last | Slot) => R,
  <Last>(this: Only<Last>, a: A[0], last: Last | Slot) => R,
  <Last>(this: Only<Last>, a: A[0], b: A[1], last: Last | Slot) => R,
  <Last>(this: Only<Last>, a: A[0], b: A[1], c: A[2], last: Last | Slot) => R,
  <Last>(this: Only<Last>, a: A[0], b: A[1], c: A[2], d: A[3], last: Last | Slot) => R,
  <Last>(this: Only<Last>, a: A[0], b: A[1], c: A[2], d: A[3], e: A[4], last: Last | Slot) => R,
][A['length']];

type ForEachStart<Start, Declared, Result> = Start extends unknown[]
  ? [...Start, never] extends Declared
    ? never
    : EndingWithAnyArgs<Start, Result>
  : never;

/** The same for a union of functions, which loses a rest parameter: a signature for each start that no overload goes on from. */
export type WithAnyArgsInUnion<Declared, Result> = Intersection<
  ForEachStart<AllStarts<Declared>, Declared, Result>
>;
