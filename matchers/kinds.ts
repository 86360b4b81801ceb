import { isArray } from '../src/language/intrinsics.js';
import { isClass, isIterable, isMap, isObject, isSet, lineageOf } from '../src/language/reflection.js';
import type { AnyFunction, HiddenConstructor, NoInfer } from '../src/language/types.js';
import { REMAINING_ARGUMENTS } from '../src/matching/matcher.js';
import type {
  EveryFunction,
  IfStored,
  IfUnknown,
  Known,
  OfKind,
  Stored,
  Unsure,
  Untyped,
  Wildcard,
} from './context.js';
import { define, markMakers, simple, type RemainingArguments } from './define.js';
import { badMatcher } from './misuses.js';

/** `never` fits every overload that takes an object. Where the first takes none, this fits options and dictionaries. */
type SomeObject<Context, T> = [Extract<Exclude<Context, AnyFunction | Unsure>, object>] extends [never]
  ? T & Record<string, Untyped>
  : Context extends never
    ? Context
    : never;

const PRIMITIVES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
]);

function isInstance(actual: unknown, type: HiddenConstructor<unknown>): boolean {
  if (actual instanceof type || typeof actual === PRIMITIVES.get(type)) return true;
  if (!isObject(actual) || actual instanceof Object) return false;
  // Another realm has its own Error, Map and Array.
  const isBuiltIn = (globalThis as Record<string, unknown>)[type.name] === type;
  return (
    isBuiltIn && (type === Object || lineageOf(actual).some((link) => link.constructor?.name === type.name))
  );
}

/**
 * Matches anything, also `undefined` and a missing argument.
 *
 * @example
 * ```ts
 * given(users.find(any())).willReturn(ada);
 * ```
 */
export function any<T, Place extends string = Stored>(): Wildcard<T, Place>;

/**
 * Matches a primitive of the given kind.
 *
 * @example
 * ```ts
 * then(log).should().write(any(String));
 * ```
 */
export function any<
  C extends
    StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor | SymbolConstructor,
>(type: C): ReturnType<C>;

/**
 * Matches an instance of the class or of a subclass.
 *
 * @example
 * ```ts
 * then(log).should().error(any(TypeError));
 * ```
 */
export function any<T, Wanted = T>(
  type: (abstract new (...args: never) => T) & { prototype: NoInfer<Wanted> },
): [T] extends [Wanted] ? NoInfer<T> : Wanted;

/**
 * Matches an instance of a class whose constructor is private.
 *
 * @example
 * ```ts
 * then(till).should().charge(any(Money));
 * ```
 */
export function any<T>(type: HiddenConstructor<T>): T;
export function any(...types: unknown[]): unknown {
  if (types.length === 0)
    return define({ test: () => true, describe: () => 'anything', takesAnything: true });
  const [type] = types;
  if (!isClass(type)) throw badMatcher('any', 'a class, or nothing', type, 'any(Date)');
  return simple(`any ${type.name || 'instance of the class'}`, (actual) => isInstance(actual, type));
}

/**
 * Matches a string.
 *
 * @example
 * ```ts
 * given(cache.get(anyString())).willReturn(null);
 * ```
 */
export function anyString<T extends string = string, Context = T>(): T & OfKind<Context, string> {
  return simple('any string', (actual) => typeof actual === 'string');
}

/**
 * Matches a number.
 *
 * @example
 * ```ts
 * given(users.find(anyNumber())).willReturn(ada);
 * ```
 */
export function anyNumber<T extends number = number, Context = T>(): T & OfKind<Context, number> {
  return simple('any number', (actual) => typeof actual === 'number');
}

/**
 * Matches `true` or `false`.
 *
 * @example
 * ```ts
 * then(player).should().mute(anyBoolean());
 * ```
 */
export function anyBoolean<T extends boolean = boolean, Context = T>(): T & OfKind<Context, boolean> {
  return simple('any boolean', (actual) => typeof actual === 'boolean');
}

/**
 * Matches a bigint.
 *
 * @example
 * ```ts
 * then(ledger).should().credit(anyBigInt());
 * ```
 */
export function anyBigInt<T extends bigint = bigint, Context = T>(): T & OfKind<Context, bigint> {
  return simple('any bigint', (actual) => typeof actual === 'bigint');
}

/**
 * Matches a function.
 *
 * @example
 * ```ts
 * then(socket).should().on('close', anyFunction());
 * ```
 */
export function anyFunction<T extends AnyFunction = EveryFunction, Context = T>(): T &
  OfKind<Context, AnyFunction | (abstract new (...args: never) => unknown), unknown> &
  EveryFunction {
  return simple('any function', (actual) => typeof actual === 'function');
}

/**
 * Matches an array.
 *
 * @example
 * ```ts
 * then(users).should().saveAll(anyArray());
 * ```
 */
export function anyArray<T extends readonly unknown[] = Untyped[], Context = T>(): T &
  OfKind<Context, readonly unknown[], Untyped[]> {
  return simple('any array', (actual) => isArray(actual));
}

/**
 * Matches an object: not `null`, and not a function.
 *
 * @example
 * ```ts
 * then(users).should().save(anyObject());
 * ```
 */
export function anyObject<
  T extends object = object,
  Context = unknown,
  Place extends string = Stored,
>(): IfStored<Place, T, IfUnknown<Context, Untyped, SomeObject<Context, T>>> {
  return simple('any object', (actual) => typeof actual === 'object' && actual !== null);
}

/**
 * Matches a `Map`.
 *
 * @example
 * ```ts
 * then(prices).should().replace(anyMap());
 * ```
 */
export function anyMap<T extends ReadonlyMap<unknown, unknown> = Map<Untyped, Untyped>, Context = T>(): T &
  OfKind<Context, ReadonlyMap<unknown, unknown>, Map<Untyped, Untyped>> {
  return simple('any Map', (actual) => isMap(actual));
}

/**
 * Matches a `Set`.
 *
 * @example
 * ```ts
 * then(posts).should().tag(anySet());
 * ```
 */
export function anySet<T extends ReadonlySet<unknown> & { get?: never } = Set<Untyped>, Context = T>(): T &
  OfKind<Context, ReadonlySet<unknown> & { get?: never }, Set<Untyped>> {
  return simple('any Set', (actual) => isSet(actual));
}

/**
 * Matches whatever `for…of` can go through, without reading it.
 *
 * @example
 * ```ts
 * then(users).should().saveAll(anyIterable());
 * ```
 */
export function anyIterable<T extends Iterable<unknown> = Iterable<Untyped>, Context = T>(): T &
  OfKind<Context, Iterable<unknown>, Iterable<Untyped>> {
  return simple('any iterable', (actual) => isIterable(actual));
}

/**
 * Matches all remaining arguments, or none. It must come last.
 *
 * @example
 * ```ts
 * then(log).should().write('error', anyArgs());
 * ```
 */
export function anyArgs<T, Place extends string = Stored>(): T &
  IfStored<Place, unknown, NoInfer<Known<T>>> &
  EveryFunction &
  RemainingArguments;
export function anyArgs(): unknown {
  return REMAINING_ARGUMENTS;
}

markMakers({
  any,
  anyString,
  anyNumber,
  anyBoolean,
  anyBigInt,
  anyFunction,
  anyArray,
  anyObject,
  anyMap,
  anySet,
  anyIterable,
  anyArgs,
});
