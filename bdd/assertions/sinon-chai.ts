import { checkAllCallsAreSeen } from '../../src/verification/visibility.js';
import { apply, assign, deleteProperty, getOwnPropertyDescriptor } from '../../src/language/intrinsics.js';
import type { AnyFunction } from '../../src/language/types.js';
import { holdsOwnMatcher } from '../../src/matching/search.js';
import { inconclusive } from '../../src/messages/misuse-of-verification.js';
import { subjectOf } from '../../src/model/identity.js';
import { markVerified } from '../../src/verification/matching-calls.js';
import { beginVerifying } from '../../src/verification/interactions.js';
import { fail, isNegated, type Plugin } from './chai-failure.js';
import { matcherNotUnderstood, nearestDetails } from './messages.js';
import type { CallQuery } from './sinon-predicates.js';
import { isForeignSpy, queryBehind, queryOn, spyView } from './sinon-spy.js';

const PROPERTIES = ['called', 'calledOnce', 'calledTwice', 'calledThrice', 'calledWithNew'];
const METHODS = [
  'callCount',
  'calledBefore',
  'calledAfter',
  'calledImmediatelyBefore',
  'calledImmediatelyAfter',
  'calledOn',
  'calledWith',
  'calledOnceWith',
  'calledWithExactly',
  'calledOnceWithExactly',
  'calledWithMatch',
  'returned',
  'thrown',
];

/** The plugin is one `default` deeper when `require` has loaded it as an ES module. */
function unwrap(module: unknown): Chai.ChaiPlugin {
  return typeof module === 'function'
    ? (module as Chai.ChaiPlugin)
    : unwrap((module as { default: unknown }).default);
}

/** Installs the real sinon-chai, and wraps its assertions where the subject is a double of ours. */
export function installSinonChai(plugin: Plugin, sinonChaiModule: unknown): void {
  const { chai, utils } = plugin;
  const { prototype } = chai.Assertion;
  // Vitest has assertions of the same names, which go on judging its own spies.
  const earlier = new Map(
    [...PROPERTIES, ...METHODS].map((word) => [word, getOwnPropertyDescriptor(prototype, word)]),
  );
  // chai 5.0 and 5.1 hand a plugin no `use`.
  if (typeof chai.use === 'function') chai.use(unwrap(sinonChaiModule));
  else unwrap(sinonChaiModule)(chai, utils);
  const wrapper = (word: string) => (original: AnyFunction) =>
    function (this: object, ...args: never[]): void {
      const value: unknown = utils.flag(this, 'object');
      const isForeign = isForeignSpy(value);
      const theirs = isForeign && '_isMockFunction' in (value as object) ? earlier.get(word) : undefined;
      if (theirs) return void apply((theirs.get ?? theirs.value) as AnyFunction, this, args);
      if (isForeign && holdsOwnMatcher(args)) throw matcherNotUnderstood(word);
      observe(plugin, this, word, () => original.apply(this, args));
    };
  for (const word of PROPERTIES) utils.overwriteProperty(prototype, word, wrapper(word) as never);
  for (const word of METHODS) utils.overwriteMethod(prototype, word, wrapper(word));
}

/** sinon-chai reaches the verdict, on a view that stands for the subject's calls and keeps the evidence. */
function observe(plugin: Plugin, assertion: object, word: string, run: () => void): void {
  const value: unknown = plugin.utils.flag(assertion, 'object');
  const subject = subjectOf(value);
  if (subject) beginVerifying(subject);
  const query = subject ? queryOn(subject) : queryBehind(value);
  if (!query) return run();
  if (subject && isNegated(plugin, assertion)) checkAllCallsAreSeen(subject);
  assign(query, { wantedArgs: undefined, doubt: undefined, isJudged: true });
  if (subject) plugin.utils.flag(assertion, 'object', spyView(query));
  (assertion as { assert?: unknown }).assert = judge(plugin, assertion, word, query);
  try {
    run();
  } finally {
    query.isJudged = false;
    deleteProperty(assertion, 'assert');
    plugin.utils.flag(assertion, 'object', value);
  }
}

function judge(plugin: Plugin, assertion: object, word: string, query: CallQuery) {
  return (holds: unknown, affirmative: () => string, negative: () => string): void => {
    if (isNegated(plugin, assertion)) {
      if (holds) fail(plugin, assertion, negative());
      else if (query.doubt) throw inconclusive(query.doubt);
    } else if (!holds) {
      fail(plugin, assertion, affirmative(), nearestDetails(query));
    } else if (word.startsWith('call')) {
      markVerified(query.evidence);
    }
  };
}
