import type { Node } from '@babel/types';
import { wordsCalled } from '../flow/library.js';
import { Class, Func, Primitive } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import { argumentsOf, code, word, type Code } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { bare, closest, isCall, isLiteral, isPath, linkAfter, parentOf, type Call } from '../syntax/nodes.js';
import { Instance, Matcher, matchersIn, TS_MOCKITO } from './values.js';

const RENAMED: Readonly<Record<string, string>> = { anything: 'any', match: 'matches' };

/** ts-mockito's matchers are typed `any`. Ours are too where the type of the parameter may not fit. */
const NAMES: Readonly<Record<string, Code>> = {
  strictEqual: code`$same«<any>»`,
  anyOfClass: code`$any«<any>»`,
};

export function rewriteMatcher(use: Use, call: Call, name: string): void {
  const [first] = call.arguments;
  if (name === 'notNull') return use.replace(call, code`$not«<any>»(null)`);
  if (name === 'deepEqual') return use.replace(call.callee, word('eq'));
  const isLoose = (name !== 'anything' && mayNeverMatch(call)) || mayStandBesideAny(use, call);
  const callee = NAMES[name] ?? [word(RENAMED[name] ?? name), isLoose ? code`«<any>»` : ''];
  if (name === 'objectContaining' && first) {
    if (matchersIn([use.flow.at(first)]).length > 0) stay(REASONS.matcherInPartial);
    const args = argumentsOf(use.source, call);
    return use.replace(
      call,
      isFlat(use, bare(first)) ? code`$objectContaining(${args})« as any»` : code`$partly(${args})`,
    );
  }
  use.replace(call, code`${callee}(${argumentsOf(use.source, call)})`);
}

/** A matcher that has to match for the test to pass fits its parameter. One in `never()` need not. */
function mayNeverMatch(matcher: Node): boolean {
  return (
    closest(matcher, (node) => isCall(node) && /^(never|times|atMost)$/.test(linkAfter(node)?.word ?? '')) !==
    undefined
  );
}

/** Beside an argument that is typed `any`, or in a variable, a matcher does not get the type of its parameter. */
function mayStandBesideAny(use: Use, matcher: Node): boolean {
  const parent = parentOf(matcher);
  if (!isCall(parent)) return true;
  const isTyped = (node: Node): boolean =>
    isLiteral(node) ||
    (isCall(node) &&
      /^(anything|any(String|Number|Function))$/.test(
        wordsCalled(use.flow, node, TS_MOCKITO)[0]?.path ?? '',
      ));
  const isStubbed = wordsCalled(use.flow, parentOf(parent), TS_MOCKITO)[0]?.path === 'when';
  return !isStubbed && !parent.arguments.every(isTyped);
}

function isFlat(use: Use, node: Node): boolean {
  return (
    node.type === 'ObjectExpression' &&
    node.properties.every((part) => part.type === 'ObjectProperty' && holdsOnly(use, part.value, Primitive))
  );
}

function holdsOnly(
  { flow }: Use,
  node: Node,
  ...types: (abstract new (...args: never) => object)[]
): boolean {
  const values = flow.at(node).values;
  return values.length > 0 && values.every((value) => types.some((type) => value instanceof type));
}

/**
 * ts-mockito compares plain arguments by identity. With `needsMatcher`, one argument becomes a matcher in any case, so that
 * writing the call runs nothing. Tells whether there is a matcher now.
 */
export function rewriteArguments(use: Use, call: Call, needsMatcher = false): boolean {
  let hasMatcher = false;
  const plain: Node[] = [];
  for (const argument of call.arguments) {
    const cell = use.flow.at(argument);
    const matchers = matchersIn([cell]);
    for (const matcher of matchers) matcher.isUsed = true;
    for (const matcher of cell.all(Matcher)) matcher.isArgument = true;
    use.concerns(matchers);
    const isSpread = argument.type === 'SpreadElement';
    const custom = cell.values.filter(({ origin }) => origin?.includes('ts-mockito/'));
    if (custom.length > 0) {
      if (
        isSpread ||
        matchers.length > 0 ||
        custom.length < cell.values.length ||
        !holdsOnly(use, argument, Class)
      )
        stay(REASONS.customMatcher);
      use.wrap(argument, code`$asMatcher(${argument})`);
      hasMatcher = true;
    } else if (holdsOnly(use, argument, Matcher)) hasMatcher ||= !isSpread;
    else if (holdsOnly(use, argument, Primitive, Instance, Func, Matcher)) {
      if (!isSpread && matchers.length === 0) plain.push(argument);
    } else if (cell.all(Matcher).length > 0) stay(REASONS.maybeMatcher);
    else if (isSpread) {
      const list = argument.argument;
      if (!isPath(list)) stay(REASONS.form('a spread argument'));
      const each = code`${list}.map((each«: unknown») => $same(each))`;
      use.wrap(list, use.source.isTypeScript ? code`(${each} as unknown as typeof ${bare(list)})` : each);
    } else {
      use.wrap(argument, code`$same(${argument})`);
      hasMatcher = true;
    }
  }
  const [first] = plain;
  if (hasMatcher || !needsMatcher || !first) return hasMatcher;
  use.wrap(first, code`$same(${first})`);
  return true;
}
