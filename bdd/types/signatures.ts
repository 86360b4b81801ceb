/* eslint-disable @typescript-eslint/no-explicit-any -- the one place for `any`: only it matches every parameter list */

/** The last eight overloads of a function, as a union of `[parameters, result]`. */
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8]
  : never;

/** The parameter lists of a class's last four constructor overloads. */
export type ConstructorArguments<C> = C extends {
  new (...args: infer A1): unknown;
  new (...args: infer A2): unknown;
  new (...args: infer A3): unknown;
  new (...args: infer A4): unknown;
}
  ? A1 | A2 | A3 | A4
  : C extends abstract new (...args: infer A) => unknown
    ? A
    : never;

export type Constructor<T = unknown> = abstract new (...args: any) => T;

/** An argument that the compiler cannot trace to its parameter. */
export type Untyped = any;
