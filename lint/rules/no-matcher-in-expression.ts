import { wordCalledBy, type File } from '../reading/file.js';
import { isMatcher } from '../reading/meaning.js';
import { isWanted } from '../reading/wanted-values.js';
import { defineRule, quote, type Finding } from '../rule.js';
import {
  keyOf,
  namesIn,
  parentOf,
  startOf,
  stepOut,
  takerOf,
  unwrapped,
  wrapped,
  type Node,
} from '../syntax/nodes.js';
import { constantBehind, readsOf, variableOf } from '../syntax/variables.js';

type Misuse = Pick<Finding<'no-matcher-in-expression'>, 'messageId' | 'data'>;

const LOGIC: Readonly<Record<string, string>> = { '!': 'not(…)', '&&': 'and(…, …)', '||': 'or(…, …)' };
/** These ask about the matcher itself, and get the right answer. */
const HARMLESS = /^(typeof|void|delete|in|instanceof)$/;

const CONVERSIONS = /^(Number|BigInt|Boolean|Date|parseInt|parseFloat)$/;

/** Built-in classes that keep what they are given as text, each with a matcher that can stand for an instance. */
const KEEPING_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^(Type|Range|Syntax|Reference)?Error$/, 'objectContaining({ message: … })'],
  [/^(URL|Request)$/, 'argThat((value) => …)'],
  [/^RegExp$/, 'objectContaining({ source: … })'],
  [/^(Headers|URLSearchParams)$/, 'argThat((value) => value.has(…))'],
];

/** Only the first argument is asked about: an error's `cause` can be a matcher. */
function builtFrom(file: File, matcher: Node): Misuse | undefined {
  let argument = matcher;
  while (/^(Property|ObjectExpression|ArrayExpression)$/.test(parentOf(argument).type))
    argument = parentOf(argument);
  const made = parentOf(argument);
  if (made.type !== 'NewExpression' || made.arguments[0] !== argument || made.callee.type !== 'Identifier')
    return undefined;
  const { name } = made.callee;
  const isBuiltIn = !variableOf(file.source, made.callee)?.defs.length;
  const spelling = KEEPING_TEXT.find(([names]) => names.test(name))?.[1];
  return isBuiltIn && spelling && isWanted(file, made)
    ? { messageId: 'built', data: { builder: `new ${name}(…)`, spelling } }
    : undefined;
}

function operatorOn(node: Node): string | undefined {
  const parent = parentOf(node);
  switch (parent.type) {
    case 'UnaryExpression':
    case 'BinaryExpression':
      return HARMLESS.test(parent.operator) ? undefined : parent.operator;
    case 'LogicalExpression':
      return parent.left === node ? parent.operator : undefined;
    case 'ConditionalExpression':
      return parent.test === node ? '?:' : undefined;
    case 'CallExpression':
    case 'NewExpression': {
      const name = namesIn(parent.callee).join('.');
      return CONVERSIONS.test(name) ? `${name}(…)` : undefined;
    }
    default:
      return undefined;
  }
}

/** The calls of `JSON.stringify` that get the value, also as a part of a literal that a variable holds. */
function stringifyingOf(file: File, node: Node, seen: readonly Node[] = []): Node[] {
  if (seen.includes(node)) return [];
  const onwards = (next: Node): Node[] => stringifyingOf(file, next, [...seen, node]);
  const parent = parentOf(wrapped(node));
  if (/^(Property|SpreadElement|ObjectExpression|ArrayExpression)$/.test(parent.type)) return onwards(parent);
  if (parent.type === 'VariableDeclarator' && /^(Object|Array)Expression$/.test(node.type)) {
    const variable = variableOf(file.source, parent.id);
    return variable && constantBehind(file.source, parent.id) === node
      ? readsOf(variable).flatMap(onwards)
      : [];
  }
  const taker = takerOf(node);
  return taker && namesIn(taker).join('.') === 'JSON.stringify' ? [taker] : [];
}

const isText = (node: Node): boolean =>
  node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');

/** `any().toString()`, `[base, any()].join('/')` and `'/users/'.concat(any())`. */
function isMadeTextByMethod(node: Node): boolean {
  const methodOn = (owner: Node): string | undefined => keyOf(stepOut(unwrapped(owner)) ?? owner);
  const parent = parentOf(node);
  if (parent.type === 'ArrayExpression') return methodOn(parent) === 'join';
  const taker = takerOf(node);
  if (taker) return namesIn(taker).join() === 'concat' && isText(startOf(taker));
  return parent.type === 'MemberExpression' && methodOn(node) === 'toString';
}

function turnsIntoText(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'Property') return parent.key === node;
  if (parent.type === 'TemplateLiteral') return parentOf(parent).type !== 'TaggedTemplateExpression';
  if (parent.type === 'BinaryExpression')
    return parent.operator === '+' && !hasNumber(parent.left, parent.right);
  const taker = takerOf(node);
  return !!taker && /^(String|encodeURI(Component)?)$/.test(namesIn(taker).join('.'));
}

const hasNumber = (...sides: Node[]): boolean =>
  sides.some((side) => side.type === 'Literal' && typeof side.value === 'number');

function misuseOf(file: File, matcher: Node): Misuse | undefined {
  const node = wrapped(matcher);
  // A matcher describes itself, so its text is right in a test's title or a message.
  if (turnsIntoText(node) || isMadeTextByMethod(node))
    return isWanted(file, node) ? { messageId: 'text' } : undefined;
  if (stringifyingOf(file, node).some((text) => isWanted(file, text))) return { messageId: 'json' };
  const operator = operatorOn(node);
  if (!operator) return builtFrom(file, node);
  if (!wordCalledBy(file, matcher)) {
    // A variable may be compared with another, or asked whether it is set yet.
    const isSet = constantBehind(file.source, matcher).type === 'CallExpression';
    if (!isSet || /^[=!]=/.test(operator) || !isWanted(file, node)) return undefined;
  }
  const spelling = LOGIC[operator];
  return spelling
    ? { messageId: 'logic', data: { operator, spelling } }
    : { messageId: 'operator', data: { operator } };
}

/** `name` in `user.name` or `{ name: 1 }` is no variable. */
function isKey(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'Property') return parent.value !== node && !parent.computed;
  return parent.type === 'MemberExpression' && parent.property === node;
}

export const noMatcherInExpression = defineRule('no-matcher-in-expression', {}, (file, node) => {
  if (!/^(CallExpression|MemberExpression|Identifier)$/.test(node.type) || isKey(node)) return undefined;
  const misuse = isMatcher(file.meaningOf(node)) ? misuseOf(file, node) : undefined;
  return misuse && { ...misuse, node, data: { ...misuse.data, matcher: quote(file.source.getText(node)) } };
});
