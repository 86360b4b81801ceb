/* eslint-disable @typescript-eslint/no-explicit-any -- the one place for `any`: only it fits a type that is not known */

import type { NoInfer } from '../src/language/types.js';

// A matcher takes its type from the parameter that it is written for: its context. The compiler infers that once, from
// the first overload that it tries, and leaves out whatever depends on the method's own type parameters.
// So the context may be missing, or be that of an overload which then turns out to be the wrong one.

/** An argument that the compiler cannot trace to its parameter. */
export type Untyped = any;

/** The default of `Place`, below. It stays when there is no context at all, or when the test gives the type itself. */
export type Stored = 'givenly: stored';

/** The compiler infers something for a template's placeholder from every context, also from one that it leaves out. */
export type IfStored<Place extends string, Then, Else> = Stored extends Place
  ? Place extends string
    ? Then
    : `${Place}`
  : Else;

/**
 * Of an optional parameter whose type is left out, `undefined` remains. `unknown extends` would not do as the first test:
 * without `strictNullChecks`, it holds for every object of options.
 */
export type IfUnknown<Context, Then, Else> = symbol | 0 | object extends Context
  ? Then
  : [Context] extends [null | undefined]
    ? Then
    : Else;

/** Marks a context that is only one of several overloads' parameters. */
export interface Unsure {
  readonly 'givenly: another overload may be meant': never;
}

/** The context of an argument that may be `anyArgs()` and has no other. In it `any()` is a `never`, which tells the two apart. */
export interface Slot {
  readonly 'givenly: slot': true;
}

type IfMarked<Context, Then, Else> = [Extract<Context, Unsure | Slot>] extends [never] ? Else : Then;

/** The parameter's type, as a predicate sees it. */
export type Known<Context> = IfUnknown<Context, Untyped, IfMarked<Context, Untyped, Context>>;

// Each type of a matcher is an intersection with the plain context. A conditional type alone would be inferred
// branch by branch from a context that is conditional itself, as `DeepPartial<T>` is in a generic helper.

/** What the matcher of a predicate stands for. */
export type Accepted<Context> = Context &
  NoInfer<IfUnknown<Context, Untyped, IfMarked<Context, never, unknown>>>;

export type EveryFunction = (...args: Untyped[]) => Untyped;

/** Fits every overload. `never` trips no lint rule, but a generic method would infer it, and then take no answer. */
export type Wildcard<Context, Place extends string> = Context &
  IfStored<Place, unknown, NoInfer<IfUnknown<Context, Untyped, never>>>;

/** The members of the context that are of a matcher's kind: the callback in `Callback | undefined`. */
export type OfKind<Context, Kind, Otherwise = Kind> = [Extract<Context, Kind>] extends [never]
  ? Otherwise
  : Extract<Context, Kind>;

/** As a constraint, this keeps `'paid'` from widening to `string` before it meets the method's type. */
export type Literal =
  | ''
  | 0
  | 0n
  | boolean
  | null
  | undefined
  | void
  | NonNullable<unknown>
  | []
  | Literal[]
  | { [key: string]: Literal };
