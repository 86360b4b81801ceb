import type { AnyFunction } from '../../src/language/types.js';
import { holdsOwnMatcher } from '../../src/matching/search.js';
import { isNegated, type Plugin } from './chai-failure.js';
import { matcherNotUnderstood } from './messages.js';

const ALWAYS_DEEP = ['eql', 'eqls'];
const METHODS = [
  ...ALWAYS_DEEP,
  'equal',
  'equals',
  'eq',
  'members',
  'oneOf',
  'property',
  'ownProperty',
  'haveOwnProperty',
];
const CHAINABLE_METHODS = ['include', 'includes', 'contain', 'contains'];

/** To chai's own equality a matcher is an object like any other, so a negated comparison with one would always pass. */
export function guardNegatedEquality(plugin: Plugin): void {
  const { chai, utils } = plugin;
  const guard = (word: string) => (original: AnyFunction) =>
    function (this: object, ...args: never[]): unknown {
      const comparesValues =
        utils.flag(this, 'deep') === true || ALWAYS_DEEP.includes(word) || CHAINABLE_METHODS.includes(word);
      if (
        isNegated(plugin, this) &&
        comparesValues &&
        holdsOwnMatcher(args) &&
        !holdsOwnMatcher([utils.flag(this, 'object')])
      )
        throw matcherNotUnderstood(`chai's ${word}`);
      return original.apply(this, args);
    };
  const unchanged = (original: AnyFunction): AnyFunction => original;
  for (const word of METHODS) utils.overwriteMethod(chai.Assertion.prototype, word, guard(word));
  for (const word of CHAINABLE_METHODS)
    utils.overwriteChainableMethod(chai.Assertion.prototype, word, guard(word) as never, unchanged as never);
}
