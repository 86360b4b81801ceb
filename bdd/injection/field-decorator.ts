import { hasOwn } from '../../src/language/intrinsics.js';
import type { Key } from '../../src/language/types.js';
import { decorateLegacyField, type LegacyStep } from './legacy-fields.js';
import { decoratorNotCalled, fieldAlreadySet, notAField } from './messages.js';

export type Initializer = (fixture: object, name: string | symbol, initial: unknown) => unknown;

/** Makes a decorator that fills a field, for standard decorators and for `experimentalDecorators`. `after` checks the field once all of its decorators have run. */
export function decorator(
  word: string,
  given: readonly unknown[],
  initialize: Initializer,
  after?: LegacyStep['after'],
): never {
  const [first, second] = given;
  const isLegacyUse =
    typeof first === 'object' && first !== null && hasOwn(first, 'constructor') && typeof second === 'string';
  if (isLegacyUse || (second as Partial<DecoratorContext> | undefined)?.kind === 'field')
    throw decoratorNotCalled(word);
  const fill: Initializer = (fixture, name, initial) => {
    if (initial !== undefined && word !== 'Spy') throw fieldAlreadySet(word, name);
    return initialize(fixture, name, initial);
  };
  const decorate = (
    target: unknown,
    context: ClassFieldDecoratorContext<object> | Key,
    descriptor?: PropertyDescriptor,
  ): unknown => {
    if (typeof context !== 'object') {
      if (typeof target !== 'object' || typeof descriptor?.value === 'function') throw notAField(word);
      return decorateLegacyField(target as object, context, { fill, after }, descriptor);
    }
    if (context.kind !== 'field' || context.static) throw notAField(word);
    const { name } = context;
    if (after)
      context.addInitializer(function () {
        after(this, name);
      });
    return function (this: object, initial: unknown): unknown {
      return fill(this, name, initial);
    };
  };
  return decorate as never;
}
