import type { AnyFunction } from '../../src/language/types.js';

/** Without `object`, a number would do for a `Date`: it has the same `valueOf`. */
type SomeFields<T> = object & { [K in keyof T]?: Part<T[K]> };

/** Written as an array type, the items are worked out only when needed, which a recursive type such as JSON needs. */
type SomeOfEach<T extends readonly unknown[]> = T[number][] extends T
  ? readonly Part<T[number]>[]
  : { [K in keyof T]: Part<T[K]> };

/** A `T` of which any field may be left out, at any depth. */
export type Part<T> = T extends string | number | bigint | boolean | symbol
  ? T
  : T extends AnyFunction
    ? T | ([keyof T] extends [never] ? never : SomeFields<T>)
    : T extends readonly unknown[]
      ? SomeOfEach<T>
      : T extends ReadonlyMap<infer Key, infer Value>
        ? ReadonlyMap<Key, Part<Value>> | SomeFields<T>
        : T extends Promise<infer Value>
          ? Promise<Part<Value>> | SomeFields<T>
          : T extends object
            ? SomeFields<T>
            : T;
