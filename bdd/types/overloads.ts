// An intersection of functions has the overloads of each in turn, and drops one that is identical to an earlier one.
// Inference reads overloads from the end, and widens their type parameters to the constraints. So a signature that is
// rebuilt from what was inferred displaces its original, unless that is generic. A bookmark shows what has moved.

export interface Mark {
  readonly 'givenly: bookmark': true;
}

/** The compiler cannot tell a helper's type parameter from a mark, but it can count parameters. */
type Padding = [0, 0, 0, 0, 0, 0];
type Bookmark = (mark: Mark, ...padding: Padding) => Mark;

/** Stands for the overloads that are out of reach, before a dozen generic ones. */
type Unseen = ['givenly: unseen', unknown];

// With `object`, the compiler infers and then checks nothing: a generic signature may not fit its own widened form.
// prettier-ignore
type LastDozen<F> = F extends object | {
  (...args: infer A1): infer R1; (...args: infer A2): infer R2; (...args: infer A3): infer R3;
  (...args: infer A4): infer R4; (...args: infer A5): infer R5; (...args: infer A6): infer R6;
  (...args: infer A7): infer R7; (...args: infer A8): infer R8; (...args: infer A9): infer R9;
  (...args: infer A10): infer R10; (...args: infer A11): infer R11; (...args: infer A12): infer R12;
}
  ? [
      [A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6],
      [A7, R7], [A8, R8], [A9, R9], [A10, R10], [A11, R11], [A12, R12],
    ]
  : [];

type Rebuilt<List, Done = unknown> = List extends [[infer Args extends unknown[], infer R], ...infer Rest]
  ? Rebuilt<Rest, Done & ((...args: Args) => R)>
  : Done;

/** Both ways, since `any` and `never` are assignable to a mark too. */
type IsBookmark<Overload> = Overload extends [[infer First, ...Padding], unknown]
  ? [keyof First, keyof Mark] extends [keyof Mark, keyof First]
    ? true
    : false
  : false;

/** Takes overloads off the end of `Dozen` until it meets the bookmark, and fetches the next dozen if it does not. */
type Collect<F, Dozen, Found extends unknown[], Seen extends unknown[]> = Dozen extends [
  ...infer Earlier,
  infer Last,
]
  ? IsBookmark<Last> extends true
    ? [...Found, ...Seen]
    : Collect<F, Earlier, [Last, ...Found], Seen>
  : Seen extends [...Found, ...unknown[]]
    ? [Unseen, ...Seen]
    : Collect<F, LastDozen<Rebuilt<[...Found, ...Seen]> & Bookmark & F>, [], [...Found, ...Seen]>;

/** A function's overloads in their order, each as `[parameters, result]`. */
export type Overloads<F> = Collect<F, LastDozen<Bookmark & F>, [], []>;

/** Whether the overload lost type parameters on its way into the list. A union of overloads gives a union. */
export type IsGeneric<F, Overload> = Overload extends [infer Args extends unknown[], infer R]
  ? F & Bookmark & ((...args: Args) => R) extends object | ((...args: infer Last) => unknown)
    ? IsBookmark<[Last, R]> extends true
      ? false
      : true
    : true
  : true;
