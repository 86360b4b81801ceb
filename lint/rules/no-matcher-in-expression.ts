import type { File } from '../reading/file.js';
import { isMatcher } from '../reading/meaning.js';
import { isWanted } from '../reading/wanted-values.js';
import { defineRule, quote, type Finding } from '../rule.js';
import { namesIn, parentOf, takerOf, wrapped, type Node } from '../syntax/nodes.js';
import { constantBehind } from '../syntax/variables.js';

type Misuse = Pick<Finding<'no-matcher-in-expression'>, 'messageId' | 'data'>;

const LOGIC: Readonly<Record<string, string>> = { '!': 'not(…)', '&&': 'and(…, …)', '||': 'or(…, …)' };
/** These ask about the matcher itself, and get the right answer. */
const HARMLESS = /^(typeof|void|delete|in|instanceof)$/;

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
    default:
      return undefined;
  }
}

function isStringified(node: Node): boolean {
  const parent = parentOf(wrapped(node));
  if (/^(Property|ObjectExpression|ArrayExpression)$/.test(parent.type)) return isStringified(parent);
  const taker = takerOf(node);
  return !!taker && namesIn(taker).join('.') === 'JSON.stringify';
}

function turnsIntoText(node: Node): boolean {
  const parent = parentOf(node);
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
  if (turnsIntoText(node)) return isWanted(file, node) ? { messageId: 'text' } : undefined;
  if (isStringified(node)) return isWanted(file, node) ? { messageId: 'json' } : undefined;
  const operator = operatorOn(node);
  if (!operator) return undefined;
  if (matcher.type !== 'CallExpression') {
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
  if (parent.type === 'Property') return parent.value !== node;
  return parent.type === 'MemberExpression' && parent.property === node;
}

export const noMatcherInExpression = defineRule('no-matcher-in-expression', {}, (file, node) => {
  if (!/^(CallExpression|MemberExpression|Identifier)$/.test(node.type) || isKey(node)) return undefined;
  const misuse = isMatcher(file.meaningOf(node)) ? misuseOf(file, node) : undefined;
  return misuse && { ...misuse, node, data: { ...misuse.data, matcher: quote(file.source.getText(node)) } };
});
