import type { AnyFunction } from '../../src/language/types.js';

export type Buildable = new (...args: never) => object;

type Data = string | number | bigint | boolean | symbol | readonly unknown[];

type IsData<P> = unknown extends P ? false : [Extract<P, Data>] extends [never] ? false : true;

/** Positions that hold data, and those after a parameter with a default, which `Function.length` does not count. */
type NeededPositions<P, Before extends unknown[] = [], IsHidden = false> = P extends [
  infer First,
  ...infer Rest,
]
  ? | (true extends IsHidden | IsData<First> ? `${Before['length']}` : never)
    | NeededPositions<
        Rest,
        [...Before, First],
        IsHidden | (unknown extends First ? false : undefined extends First ? true : false)
      >
  : never;

type ByPosition<P extends unknown[]> = { [K in keyof P & `${number}`]?: P[K] } & {
  [K in NeededPositions<P> & keyof P]: P[K];
} & (number extends P['length']
    ? Record<number, P[number]>
    : P extends []
      ? Record<PropertyKey, never>
      : unknown);

type KeysOf<D, Kind> = {
  [K in keyof D]-?: undefined extends D[K]
    ? never
    : 0 extends 1 & D[K]
      ? never
      : D[K] extends Kind
        ? K
        : never;
}[keyof D];

/** A lone collaborator has methods or private members, and no other collaborators. Anything else is an object of dependencies. */
type IsDependencies<D> = D extends Data | AnyFunction
  ? false
  : { [K in keyof D]: D[K] } extends D
    ? [KeysOf<D, AnyFunction>] extends [never]
      ? true
      : [Exclude<KeysOf<D, object>, KeysOf<D, AnyFunction | Data>>] extends [never]
        ? false
        : true
    : false;

type NeededNames<D> = IsDependencies<D> extends true ? KeysOf<D, Data> : never;

type ByName<D> = Partial<D> & Pick<D, NeededNames<D> & keyof D>;

export type OverridesArgument<P extends unknown[]> = [NeededPositions<P>] extends [never]
  ? Required<P> extends [infer D extends object]
    ? [NeededNames<D>] extends [never]
      ? [overrides?: ByPosition<P> | ByName<D>]
      : [] extends P
        ? [overrides?: { 0: D } | ByName<D>]
        : [overrides: { 0: D } | ByName<D>]
    : [overrides?: ByPosition<P>]
  : [overrides: ByPosition<P>];
