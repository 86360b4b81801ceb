import { badArgument } from '../../src/messages/misuse.js';
import type { NoInfer } from '../../src/language/types.js';
import type { Part } from '../types/part.js';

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
export function partOf<T>(part: NoInfer<Part<T>>): T;
export function partOf(...parts: unknown[]): unknown {
  if (parts.length !== 1)
    throw badArgument('partOf', 'one value', parts, 'partOf<Response>({ status: 201 })');
  return parts[0];
}
