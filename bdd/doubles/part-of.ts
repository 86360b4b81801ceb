import { badArgument } from '../../src/messages/misuse.js';
import type { NoInfer } from '../../src/language/types.js';
import type { Literal, Untyped } from '../../matchers/context.js';
import type { ObjectIn } from '../../matchers/fields.js';
import type { Part, Partly, Upcoming } from '../types/part.js';

/** In `willReturn(…).given(mock)` the whole is not known yet. Inside such an answer, the context is a `Literal`. */
type IfEarly<Context, IsEarly, Then, Else> = IsEarly extends true
  ? Then
  : 0 extends 1 & Context
    ? Else
    : [symbol | object, 0n] extends [Context, Extract<Context, bigint>]
      ? Then
      : Else;

/**
 * Gives that very value, typed as a whole `T`. Any field may be left out, at any depth, and a wrong one does not compile.
 * It is data and no matcher: to match an argument by some of its fields, use `objectContaining`.
 *
 * @example
 * ```ts
 * given(http.post('/orders', any())).willResolve(partOf({ status: 201 }));
 * const request = partOf<Request>({ params: { id: '7' } });
 * ```
 */
export function partOf<T = Untyped, IsEarly = false>(
  part: NoInfer<IfEarly<T, IsEarly, never, Part<T>>>,
): IsEarly extends true ? Upcoming<unknown, IsEarly> : T;
/** For an answer that comes before its call, and for an overload that is not the method's first. */
export function partOf<T, Fields extends Literal, IsEarly = false>(
  part: IfEarly<T, IsEarly, Fields, NoInfer<Part<[ObjectIn<T>] extends [never] ? T : ObjectIn<T>>>>,
): IfEarly<
  T,
  IsEarly,
  NoInfer<Fields & Partly<Fields>>,
  IsEarly extends true ? Upcoming<unknown, IsEarly> : T extends unknown ? NoInfer<ObjectIn<T>> : T
>;
export function partOf(...parts: unknown[]): unknown {
  if (parts.length !== 1)
    throw badArgument('partOf', 'one value', parts, 'partOf<Response>({ status: 201 })');
  return parts[0];
}
