import { defineProperty } from '../language/intrinsics.js';
import { CHAI_INSPECT, JEST_MATCHER, MAKER, NODE_INSPECT, RULE } from '../language/symbols.js';
import { state } from '../model/state.js';
import { matches } from './equality.js';
import { noteUseAsValue } from './hidden-matchers.js';
import { misplacedAnyArgs } from './misuses.js';
import type { Rule } from './rules.js';

/** A rule as a value, in the form that Jest's and Vitest's `toEqual` take too. */
export class Matcher {
  readonly [RULE]: Rule;

  constructor(rule: Rule) {
    this[RULE] = rule;
  }

  get $$typeof(): symbol {
    return JEST_MATCHER;
  }

  asymmetricMatch(actual: unknown): boolean {
    return conforms(this, actual);
  }

  toString(): string {
    noteUseAsValue();
    return this[RULE].describe();
  }

  toAsymmetricMatcher(): string {
    return this.toString();
  }

  [NODE_INSPECT](): string {
    return this.toString();
  }

  [CHAI_INSPECT](): string {
    return this.toString();
  }
}

/** Matches a value that is no call's argument, so there is nothing for captors to keep. */
export function conforms(wanted: unknown, actual: unknown): boolean {
  const captured = state.captures.length;
  const verdict = matches(wanted, actual);
  state.captures.length = captured;
  return verdict;
}

/** `anyArgs()`. An argument list that ends with it never tests it, so a test means that it is misplaced. */
export const REMAINING_ARGUMENTS = new Matcher({
  takesRest: true,
  describe: (): string => '...any arguments',
  test: (): never => {
    throw misplacedAnyArgs();
  },
});

/** Notes how a matcher is made of `maker`, for the day when a test passes `anyString` for `anyString()`. */
export function markMaker<T extends object>(maker: T, spelling: string): T {
  return defineProperty(maker, MAKER, { value: spelling });
}
