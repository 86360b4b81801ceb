import type { KeysOf } from '../../matchers/fields.js';
import type { AnyFunction } from '../../src/language/types.js';

/** An object that leaves out `constructor` or `valueOf` still inherits one, which the compiler would hold against it. */
type Inherited<Key> = Key extends keyof typeof Object.prototype ? (typeof Object.prototype)[Key] : never;

/** Without `object`, a number would do for a `Date`: it has the same `valueOf`. */
type SomeFields<T> = object & { [K in keyof T]?: Part<T[K]> | Inherited<K> };

/** Written as an array type, the items are worked out only when needed, which a recursive type such as JSON needs. */
type SomeOfEach<T extends readonly unknown[]> = T[number][] extends T
  ? readonly Part<T[number]>[]
  : { [K in keyof T]?: Part<T[K]> };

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

/** The context of an answer that comes before its call. As it depends on `Values`, no other function infers anything from it. */
export interface Upcoming<Values, Flag = true> {
  readonly 'givenly: the call comes later': [never, Values, Flag];
}

/** What `partOf` gives where the whole is not known yet, as in an answer-first stubbing. */
export interface Partly<Fields, Key = Fields extends readonly unknown[] ? never : keyof Fields> {
  readonly 'givenly: part of a value': [Fields, Key];
}

/** A `T` in which `partOf` may have been used, at any depth. */
export type WithParts<T> =
  | T
  | Partly<Part<T>, KeysOf<T>>
  | (T extends AnyFunction
      ? never
      : T extends readonly unknown[]
        ? T[number][] extends T
          ? readonly WithParts<T[number]>[]
          : { [K in keyof T]: WithParts<T[K]> }
        : T extends object
          ? object & { [K in keyof T]: WithParts<T[K]> }
          : never);
