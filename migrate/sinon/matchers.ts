import type { Node } from '@babel/types';
import { isCertain, wordsIn } from '../flow/library.js';
import { Func, Primitive } from '../flow/values.js';
import { argumentsOf, code, quoted, word, type Code, type Edit } from '../rewriting/code.js';
import type { FileFlow } from '../flow/file-flow.js';
import type { Use } from '../rewriting/plan.js';
import { bare, isCall, isLiteral, isMember, isNamed, keyOf, stringOf, type Call } from '../syntax/nodes.js';
import { SINON } from './values.js';

// givenly understands sinon's matchers, so one that has no exact counterpart stays where it is.

const isOfKind = (kind: string): Code =>
  code`$argThat((value) => Object.prototype.toString.call(value) === ${quoted(`[object ${kind}]`)})`;

const CONSTANTS: Readonly<Record<string, Code>> = {
  any: code`$any()`,
  string: code`$anyString()`,
  number: code`$anyNumber()`,
  bool: code`$anyBoolean()`,
  func: code`$anyFunction()`,
  array: code`$anyArray()`,
  map: code`$anyMap()`,
  set: code`$anySet()`,
  defined: code`$notNull()`,
  date: isOfKind('Date'),
  regexp: isOfKind('RegExp'),
  object: isOfKind('Object'),
  truthy: code`$argThat((value) => !!value)`,
  falsy: code`$argThat((value) => !value)`,
};

/** The name after `sinon.`, if the expression is one of its matchers or makes one. */
export function matcherName(flow: FileFlow, written: Node): string | undefined {
  const node = bare(written);
  const name = isCall(node) ? bare(node.callee) : node;
  if (isCall(node) && isMember(name) && /^(and|or)$/.test(keyOf(name) ?? ''))
    return matcherName(flow, name.object) && keyOf(name);
  const [found] = wordsIn(flow.at(name), SINON);
  return found && /^match\b/.test(found.path) && isCertain(flow.at(name), found) ? found.path : undefined;
}

/** Whether the last argument accepts `undefined`. givenly then takes a call that lacks it, and sinon does not. */
export function endsOpen(flow: FileFlow, args: readonly Node[]): boolean {
  return isNamed(args.at(-1), 'undefined') || endsWithAny(flow, args);
}

/** givenly's `calledWith` and its like tell a plain `undefined` from a missing argument, but let a matcher take either. */
export function endsWithAny(flow: FileFlow, args: readonly Node[]): boolean {
  const last = args.at(-1);
  return !!last && /^match\.(any|falsy)$/.test(matcherName(flow, last) ?? '');
}

/** Rewrites the matchers in arguments, also inside literals. */
export function rewriteMatchers(use: Use, nodes: readonly (Node | null)[]): void {
  for (const node of nodes.flatMap((each) => (each ? [bare(each)] : []))) {
    if (node.type === 'ArrayExpression') rewriteMatchers(use, node.elements);
    if (node.type === 'ObjectExpression')
      rewriteMatchers(
        use,
        node.properties.map((part) => (part.type === 'ObjectProperty' ? part.value : null)),
      );
    for (const edit of editsOf(use.flow, node) ?? []) {
      use.edits.push(edit);
      use.covered.push(edit.range as Node);
    }
  }
}

function editsOf(flow: FileFlow, written: Node): Edit[] | undefined {
  const node = bare(written);
  const name = matcherName(flow, node);
  if (!name) return undefined;
  const becomes = (text: Code | undefined, ...inner: (Edit[] | undefined)[]): Edit[] | undefined =>
    text && inner.every(Boolean) ? [{ range: node, code: text }, ...(inner as Edit[][]).flat()] : undefined;
  // A variable may be shared with a double that stays.
  if (!isCall(node)) return isMember(node) ? becomes(CONSTANTS[name.slice('match.'.length)]) : undefined;
  const [first, second, third] = node.arguments;
  if (!first || third) return undefined;
  const args = argumentsOf(flow.source, node);
  switch (name) {
    case 'and':
    case 'or': {
      const { object } = bare(node.callee) as { object: Node };
      return becomes(code`${word(name)}(${object}, ${args})`, editsOf(flow, object), editsOf(flow, first));
    }
    case 'match.same':
      return becomes(code`$same(${args})`);
    case 'match.instanceOf':
      return becomes(code`$argThat((actual) => actual instanceof ${first})`);
    case 'match.has':
      if (stringOf(first) === undefined || (second && !isExact(flow, second) && !matcherName(flow, second)))
        return undefined;
      return becomes(
        code`$objectContaining({ ${first}: ${second ?? code`$any()`} })`,
        second && matcherName(flow, second) ? editsOf(flow, second) : [],
      );
    case 'match':
      return loosely(flow, node, bare(first), becomes);
  }
  return undefined;
}

function loosely(
  flow: FileFlow,
  call: Call,
  wanted: Node,
  becomes: (text: Code, ...inner: (Edit[] | undefined)[]) => Edit[] | undefined,
): Edit[] | undefined {
  const args = argumentsOf(flow.source, call);
  const values = flow.at(wanted).values;
  if (values.length > 0 && values.every((value) => value instanceof Func))
    return becomes(code`$argThat«<any>»(${args})`);
  if (call.arguments.length > 1) return undefined;
  if (wanted.type === 'RegExpLiteral') return becomes(code`$matches(${args})`);
  if (wanted.type === 'StringLiteral' || wanted.type === 'TemplateLiteral')
    return becomes(code`$contains(${args})`);
  return becomes(code`$objectContaining(${args})`, fieldsOf(flow, wanted));
}

/** `sinon.match` is partial at every depth. */
function fieldsOf(flow: FileFlow, node: Node): Edit[] | undefined {
  if (node.type !== 'ObjectExpression' || node.properties.length === 0) return undefined;
  const edits = node.properties.map((part): Edit[] | undefined => {
    if (part.type !== 'ObjectProperty') return undefined;
    if (matcherName(flow, part.value)) return editsOf(flow, part.value);
    if (isExact(flow, part.value)) return [];
    const inner = fieldsOf(flow, part.value);
    return (
      inner && [{ range: part.value, code: code`$objectContaining(${part.value})`, wraps: true }, ...inner]
    );
  });
  return edits.every(Boolean) ? (edits as Edit[][]).flat() : undefined;
}

/** Whether sinon compares the value whole. It takes `undefined` for a missing field too. */
function isExact(flow: FileFlow, node: Node): boolean {
  if (node.type === 'ArrayExpression') return node.elements.every((item) => item && isLiteral(item));
  const values = flow.at(node).values;
  return (
    !isNamed(node, 'undefined') && values.length > 0 && values.every((value) => value instanceof Primitive)
  );
}
