export type Key = string | symbol;

export type AnyFunction = (...args: never[]) => unknown;

/** Any class, also one that is abstract or has a private constructor. */
export type Class<T = unknown> = (abstract new (...args: never) => T) | HiddenConstructor<T>;

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a private constructor fits no signature
export type HiddenConstructor<T> = Function & { prototype: T };

/** TypeScript's own stays wrapped around a type that is inferred from it, as that of a matcher inside `or(…)` is. */
export type NoInfer<T> = [T][T extends unknown ? 0 : never];

/** `Meanwhile` as long as `T` is a type parameter, and then `Afterwards`: beside a known type, the compiler would work out every member. */
export type WhileGeneric<T, Meanwhile = T, Afterwards = unknown> = [T, 0] extends [unknown, infer Known]
  ? Known extends 0
    ? Afterwards
    : never
  : Meanwhile;
