import type { AnyFunction } from '../src/language/types.js';
import type { Slot, Unsure, Untyped } from './context.js';

// The types of words that take some fields of an object, and stand for all of it.

type Records<Context> = Context extends
  string | number | bigint | boolean | symbol | null | undefined | Unsure | Slot | readonly unknown[]
  ? never
  : Context extends AnyFunction
    ? [keyof Context] extends [never]
      ? never
      : Context
    : Context;

type Items<Context> = Context extends readonly (infer Item)[] ? Records<Item> : never;

/** The objects in a context. Where it has only lists, their items: `save(many)` is often declared before `save(one)`. */
export type ObjectIn<Context> = [Records<Context>] extends [never] ? Items<Context> : Records<Context>;

export type KeysOf<T> = T extends unknown ? keyof T : never;

type SharesKeys<Whole, Fields> = [keyof Fields & KeysOf<Whole>] extends [never] ? false : true;

type NeedsNoMore<Whole, Fields> = Whole extends unknown
  ? object extends Omit<Whole, keyof Fields>
    ? true
    : never
  : never;

/**
 * Fields that share no key with the context, or options with another value such as `encoding: 'utf8'`, are those of a
 * later overload, or wrong. As they fit no object of the context, the method can be left to say which.
 */
export type IfOtherOverload<Whole, Fields, Then, Else> =
  SharesKeys<Whole, Fields> extends false
    ? Then
    : [OnlyTheseFields<Fields>] extends [Partial<Whole>]
      ? Else
      : [NeedsNoMore<Whole, Fields>] extends [never]
        ? Else
        : Then;

/** The fields as they were written. An `any()` among them had no context. */
export type OnlyTheseFields<Fields> = {
  [K in keyof Fields]: unknown extends Fields[K] ? Untyped : Fields[K];
};
