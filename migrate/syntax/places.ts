import { isFunction, type Node } from '@babel/types';
import { closest, contains, isBefore, isCall, parentOf, rootOf } from './nodes.js';
import type { Source } from './source.js';

/** When a piece of a spec runs. */
export type Moment = 'suite' | 'before' | 'beforeEach' | 'test' | 'afterEach' | 'after' | 'helper';

export interface Place {
  readonly moment: Moment;
  /** The function, or the program, that runs then. */
  readonly body: Node;
  /** The suite that it belongs to. */
  readonly suite: Node;
}

const MOMENTS: [RegExp, Moment][] = [
  [/^([fx]?describe|x?context|suite)$/, 'suite'],
  [/^(before|beforeAll|suiteSetup)$/, 'before'],
  [/^(beforeEach|setup)$/, 'beforeEach'],
  [/^([fx]?it|x?test|specify)$/, 'test'],
  [/^(afterEach|teardown)$/, 'afterEach'],
  [/^(after|afterAll|suiteTeardown)$/, 'after'],
];

/** Runners' words are mostly globals, so here it is the name that counts. */
export function momentOf(node: Node): Moment | undefined {
  if (!isCall(node)) return undefined;
  const root = rootOf(node.callee);
  const named = (name: Node): Moment | undefined =>
    name.type === 'Identifier' ? MOMENTS.find(([pattern]) => pattern.test(name.name))?.[1] : undefined;
  const moment = named(root);
  // As in `test.beforeEach(…)`.
  return (moment && node.callee.type === 'MemberExpression' && named(node.callee.property)) || moment;
}

const isHelper = (node: Node): boolean =>
  isFunction(node) && !/^(Call|New|OptionalCall)Expression$/.test(parentOf(node).type);
const isSuite = (node: Node): boolean => node.type === 'Program' || momentOf(node) === 'suite';

export function placeOf(node: Node): Place {
  const body = closest(
    parentOf(node),
    (each) => each.type === 'Program' || isHelper(each) || momentOf(each) !== undefined,
  ) as Node;
  const moment = momentOf(body) ?? (body.type === 'Program' ? 'suite' : 'helper');
  return { moment, body, suite: closest(body, isSuite) as Node };
}

/** Whether what is made here serves more than one test. */
export const isShared = ({ moment }: Place): boolean => moment === 'suite' || moment === 'before';

const SET_UP: Moment[] = ['suite', 'before', 'beforeEach'];

/** Whether `one` may run before `other` in the course of one test, its hooks included. */
export function mayRunBefore(one: Node, other: Node): boolean {
  const [first, second] = [placeOf(one), placeOf(other)];
  if (first.body === second.body) return isBefore(one, other);
  if (first.moment === 'helper' || second.moment === 'helper') return true;
  if (first.moment === 'test') return second.moment.startsWith('after') && contains(second.suite, one);
  const isInside = contains(first.suite, other);
  if (first.moment === second.moment)
    return isInside && (first.suite !== second.suite || isBefore(one, other));
  const [rank, otherRank] = [SET_UP.indexOf(first.moment), SET_UP.indexOf(second.moment)];
  return (
    rank >= 0 && (otherRank < 0 ? isInside : rank < otherRank && (isInside || contains(second.suite, one)))
  );
}

const specs = new WeakMap<Source, boolean>();

export function hasTests(source: Source): boolean {
  if (!specs.has(source))
    specs.set(
      source,
      source.nodes.some((node) => momentOf(node) === 'test'),
    );
  return specs.get(source) as boolean;
}
