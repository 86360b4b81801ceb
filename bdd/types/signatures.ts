import type { Untyped } from '../../matchers/context.js';
import type { Mark } from './overloads.js';

export type { Untyped };

export type Constructor<T = unknown> = abstract new (...args: Untyped) => T;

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

/** The instance type of `Box<number>`. That of a generic class with no type arguments is its `prototype`, a `Box<any>`. */
export type InstanceOf<C, Prototype> = C extends abstract new (...args: infer A) => infer Instance
  ? InstanceType<C & (new (mark: Mark) => Mark) & (new (...args: A) => Instance)> extends Mark
    ? Instance
    : Prototype
  : Prototype;
