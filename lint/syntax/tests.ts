import {
  ancestorsOf,
  contains,
  functionAround,
  isFunction,
  namesIn,
  rangeOf,
  takerOf,
  type Node,
} from './nodes.js';

// The runners' words are often globals, so they are known by name.

const TEST = /^([fx]?it|x?test|specify)$/;
const BEFORE = /^(before(Each|All)?|setup|suiteSetup)$/;
const AFTER = /^(after(Each|All)?|teardown|suiteTeardown)$/;
const CALL_ASSERTION =
  /^(called|(always|never|last|nth)Called|callCount|to(HaveBeen|Be)\w*Called|received$|(unverifiedI|i)nteractions$)/;

const isGivenTo = (runnerWord: RegExp, callback: Node): boolean => {
  const taker = takerOf(callback);
  return !!taker && runnerWord.test(namesIn(taker)[0] ?? '');
};

/** Whether the runner calls this function, as a test or as a hook. */
export const isRunByRunner = (callback: Node): boolean =>
  [TEST, BEFORE, AFTER].some((word) => isGivenTo(word, callback));

export const isBeforeHook = (callback: Node | undefined): boolean =>
  !!callback && isGivenTo(BEFORE, callback);

/** Whether `earlier` stands above `later` in its function or one around it, or in a hook that runs before it. */
export function runsBefore(earlier: Node, later: Node): boolean {
  const home = functionAround(earlier);
  const isAround = (outer: Node | undefined): boolean => !outer || contains(outer, later);
  if (isAround(home)) return rangeOf(earlier)[1] <= rangeOf(later)[0];
  return isBeforeHook(home) && isAround(functionAround(home as Node));
}

/** Whether it stands in a function with a name of its own, which any test may have called. */
export const isInHelper = (node: Node, test: Node): boolean =>
  ancestorsOf(node).some((each) => isFunction(each) && !takerOf(each) && !contains(each, test));

export const isAssertion = (chain: Node): boolean => /^(expect|assert)$/.test(namesIn(chain)[0] ?? '');

/** sinon-chai's, Jest's and Vitest's assertions about calls. */
export const isCallAssertion = (name: string): boolean => CALL_ASSERTION.test(name);
