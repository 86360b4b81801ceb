import { assign, entries, get, hasOwn } from '../src/language/intrinsics.js';
import { isObject, isPlainObject } from '../src/language/reflection.js';
import { RULE } from '../src/language/symbols.js';
import { differences, fieldDifferences } from '../src/matching/differences.js';
import { matches } from '../src/matching/equality.js';
import { read } from '../src/matching/looking.js';
import { markMaker, Matcher } from '../src/matching/matcher.js';
import type { Difference, Rule } from '../src/matching/rules.js';
import { print } from '../src/messages/print.js';
import { checkParts, described } from './define.js';
import { badMatcher } from './misuses.js';

type Refinements = Readonly<Record<string, (builder: never, ...args: never[]) => unknown>>;

type FieldWords<T, R> = {
  readonly [K in keyof Required<T> & string as `with${Capitalize<K>}`]: (wanted: T[K]) => Builder<T, R>;
};

type RefinementWords<T, R> = {
  readonly [K in keyof R]: R[K] extends (builder: never, ...args: infer A) => unknown
    ? (...args: A) => Builder<T, R>
    : never;
};

interface Where<T, R> {
  /** Adds a clause of any kind. Its text follows the word "that": `'is gift-wrapped'`. */
  where(description: string, predicate: (actual: T) => unknown): Builder<T, R>;
}

interface Clause {
  /** The field's name as `withX` spells it. Without one, the clause is about the whole value. */
  readonly field?: string;
  readonly wanted: unknown;
}

/** `withStatus` may mean `status` or `Status`, and `withURL` may mean `URL`. The actual value knows which. */
function keyOf(field: string, actual: object = {}): string {
  const lowered = field.charAt(0).toLowerCase() + field.slice(1);
  if (lowered in actual) return lowered;
  return field in actual || /^[A-Z]{2}[A-Z\d_]*$/.test(field) ? field : lowered;
}

function phrase(noun: string, clauses: readonly Clause[]): string {
  const fields = clauses.flatMap(({ field, wanted }) => (field ? [`${keyOf(field)} ${nested(wanted)}`] : []));
  const others = clauses.flatMap(({ field, wanted }) => (field ? [] : [print(wanted)]));
  const part = (word: string, texts: string[]): string =>
    texts.length > 0 ? ` ${word} ${texts.join(' and ')}` : '';
  return noun + part('with', fields) + part('that', others);
}

/** Brackets keep an inner builder's clauses apart from the outer one's. */
function nested(wanted: unknown): string {
  const text = print(wanted);
  return isObject(wanted) &&
    RULE in wanted &&
    typeof (wanted as Partial<Where<never, never>>).where === 'function'
    ? `(${text})`
    : text;
}

function ruleFor(noun: string, clauses: readonly Clause[]): Rule {
  const holds = ({ field, wanted }: Clause, actual: object): boolean =>
    matches(wanted, field ? read(actual, keyOf(field, actual)) : actual);
  const whyNot = ({ field, wanted }: Clause, actual: object): Difference[] =>
    field
      ? fieldDifferences(keyOf(field, actual), wanted, actual)
      : differences(wanted, actual).map((miss) => ({ kind: 'clause', ...miss }));
  return {
    test: (actual) => isObject(actual) && clauses.every((clause) => holds(clause, actual)),
    describe: () => phrase(noun, clauses),
    explain: (actual) => (isObject(actual) ? clauses.flatMap((clause) => whyNot(clause, actual)) : []),
  };
}

/** Fields exist only as types, so any `withX` is answered. */
function build(noun: string, refinements: Refinements, clauses: readonly Clause[]): object {
  const plus = (clause: Clause): object => build(noun, refinements, [...clauses, clause]);
  const builder: object = new Proxy(new Matcher(ruleFor(noun, clauses)), {
    get(target, key): unknown {
      if (typeof key !== 'string') return get(target, key);
      if (hasOwn(refinements, key))
        return (...args: never[]): unknown => refine(key, refinements[key]?.(builder as never, ...args));
      if (key === 'where')
        return (text: string, predicate: (actual: unknown) => unknown): object =>
          plus({ wanted: described('where', text, predicate) });
      if (!/^with(?![a-z])./.test(key)) return get(target, key);
      return (...values: unknown[]): object => {
        if (values.length !== 1) throw badMatcher(key, 'one value or matcher', values, `${key}(any())`);
        checkParts(values);
        return plus({ field: key.slice('with'.length), wanted: values[0] });
      };
    },
  });
  return builder;
}

function refine(name: string, result: unknown): unknown {
  if (isObject(result) && RULE in result) return result;
  throw badMatcher(`The refinement ${name}`, 'a function that returns the builder', result, REFINEMENT);
}

function factory(noun: string, refinements: Refinements): object {
  const extend = (more: Refinements): object => {
    const isValid = ([name, refinement]: [string, unknown]): boolean =>
      typeof refinement === 'function' && name !== 'where' && name !== 'then' && !(name in Matcher.prototype);
    if (!isPlainObject(more) || !entries(more).every(isValid))
      throw badMatcher('extend', 'an object of functions with names of their own', more, REFINEMENT);
    return factory(noun, { ...refinements, ...more });
  };
  return markMaker(
    assign(() => build(noun, refinements, []), { extend }),
    'anOrder()',
  );
}

const REFINEMENT = "extend({ overdue: (order) => order.where('is overdue', ({ due }) => due < new Date()) })";

/**
 * A matcher that stands for a `T`, with one `withX` for each field, `where`, and its refinements. Each gives a new builder.
 *
 * @example
 * ```ts
 * const aPaidOrder: Builder<Order> = anOrder().withStatus('paid');
 * ```
 */
export type Builder<T, R = unknown> = T & FieldWords<T, R> & Where<T, R> & RefinementWords<T, R>;

/**
 * What `matcherBuilder` gives: call it to start a phrase.
 *
 * @example
 * ```ts
 * const anOrder: BuilderFactory<Order> = matcherBuilder<Order>('an order');
 * ```
 */
export interface BuilderFactory<T, R = unknown> {
  (): Builder<T, R>;
  /** Gives a factory whose builders also have these words. Each takes the builder so far, then its own arguments. */
  extend<More extends Record<string, (builder: Builder<T, R>, ...args: never[]) => T>>(
    refinements: More,
  ): BuilderFactory<T, R & More>;
}

/**
 * Defines the words for matching one of your domain's types.
 *
 * @example
 * ```ts
 * const anOrder = matcherBuilder<Order>('an order').extend({
 *   large: (order) => order.withTotal(gt(100)),
 * });
 * then(payments).should().charge(anOrder().withStatus('paid').large());
 * ```
 */
export function matcherBuilder<T extends object>(description: string): BuilderFactory<T> {
  if (typeof description !== 'string')
    throw badMatcher('matcherBuilder', 'a description', description, "matcherBuilder<Order>('an order')");
  return factory(description, {}) as BuilderFactory<T>;
}
