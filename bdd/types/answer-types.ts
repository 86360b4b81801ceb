import type { NoInfer } from '../../src/language/types.js';
import type { MayBePromise } from './recorded.js';

/** The answer of `willDoNothing`, and that of `willResolve`, while the method is still unknown. */
export interface Nothing {
  readonly 'givenly: nothing': true;
}
export interface Resolved<V> {
  readonly 'givenly: resolved': V;
}

/** What the promises among `T` resolve to. */
export type ResolutionOf<T> = unknown extends T
  ? unknown
  : T extends PromiseLike<unknown>
    ? Awaited<T>
    : never;
export type IsAsync<T> = [MayBePromise<T>] extends [never] ? false : true;
/** `never` is the result of a function such as `process.exit`. */
export type TakesNothing<T> = [T] extends [never]
  ? true
  : undefined extends T | ResolutionOf<T>
    ? true
    : false;

export type ValueOf<Values extends unknown[]> = Values extends [] ? undefined : Values[number];

/** One value or more; none will do where `undefined` does. */
export type Results<T> = undefined extends T ? T[] : [T, ...T[]];

/** What stands in the place of an answer that does not apply, so that the compiler's message says why. */
export interface NotAsync {
  readonly 'this call does not return a promise': never;
}
export interface NotVoid {
  readonly 'this call must return a value': never;
}

/** Carries a stubbed call's result, so that it can be inferred where a type parameter keeps the conditions above from being decided. */
export interface Giving<T> {
  readonly 'givenly: result': [T];
}

/** Makes a signature that takes an array of unknown length refuse an empty list of arguments. */
export type NotEmpty<Values> = Values extends [] ? never : unknown;

export interface Returns<T, Next> {
  (...values: Results<T>): Next;
  (value: T, ...more: T[]): Next;
  <Values extends T[]>(this: NotEmpty<Values>, ...values: Values): Next;
}

export type Resolves<T, Next> = (IsAsync<T> extends true ? Returns<ResolutionOf<T>, Next> : NotAsync) &
  (<V>(this: Giving<PromiseLike<V>>, value: NoInfer<V>, ...more: NoInfer<V>[]) => Next);

export type Rejects<T, Next> = (IsAsync<T> extends true ? (...errors: unknown[]) => Next : NotAsync) &
  ((this: Giving<PromiseLike<unknown>>, ...errors: unknown[]) => Next);
