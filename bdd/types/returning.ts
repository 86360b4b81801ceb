// Signatures that are rebuilt from a list of overloads, with another result.
// Their type parameters stand in for the lost ones, so that `get<User>('key')` still compiles.

type Signature<Args extends unknown[], R> = <_A = unknown, _B = unknown, _C = unknown>(...args: Args) => R;

/** A union of functions loses what a rest parameter says, so these have none. */
// prettier-ignore
type WrittenOut<A extends unknown[], R> = A extends unknown ? [
  <_A = unknown, _B = unknown, _C = unknown>() => R,
  <_A = unknown, _B = unknown, _C = unknown>(a: A[0]) => R,
  <_A = unknown, _B = unknown, _C = unknown>(a: A[0], b: A[1]) => R,
  <_A = unknown, _B = unknown, _C = unknown>(a: A[0], b: A[1], c: A[2]) => R,
  <_A = unknown, _B = unknown, _C = unknown>(a: A[0], b: A[1], c: A[2], d: A[3]) => R,
  <_A = unknown, _B = unknown, _C = unknown>(a: A[0], b: A[1], c: A[2], d: A[3], e: A[4]) => R,
][A['length']] : never;

/** The lengths that can be written out. */
export type FewParameters = 0 | 1 | 2 | 3 | 4 | 5;

/** A list for each number of arguments that optional parameters allow. */
type EachLength<Args extends unknown[], Taken extends unknown[] = []> =
  | (Taken['length'] extends Args['length'] ? Taken : never)
  | (`${Taken['length']}` extends keyof Args ? EachLength<Args, [...Taken, Args[Taken['length']]]> : never);

export type Intersection<U> = (U extends unknown ? (member: U) => void : never) extends (all: infer I) => void
  ? I
  : never;

export type Returning<List, R, IsInUnion = false, Done = unknown> = List extends [infer First, ...infer Rest]
  ? First extends [infer Args extends unknown[], unknown]
    ? Returning<
        Rest,
        R,
        IsInUnion,
        Done & (IsInUnion extends true ? Intersection<WrittenOut<EachLength<Args>, R>> : Signature<Args, R>)
      >
    : Returning<Rest, R, IsInUnion, Done>
  : Done;
