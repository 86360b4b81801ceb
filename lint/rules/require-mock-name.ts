import type { Rule } from 'eslint';
import { wordCalledBy, type File } from '../reading/file.js';
import { defineRule, quote } from '../rule.js';
import { keyOf, parentOf, rangeOf, unwrapped, wrapped, type Call, type Node } from '../syntax/nodes.js';

function nameOf(target: Node): string | undefined {
  if (target.type === 'Identifier') return target.name;
  return target.type === 'MemberExpression' ? keyOf(target) : undefined;
}

/** The name of the variable, the property or the field that takes the value. */
function nameGivenTo(value: Node): string | undefined {
  const parent = parentOf(wrapped(value));
  switch (parent.type) {
    case 'VariableDeclarator':
      return nameOf(parent.id);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return nameOf(parent.left);
    case 'Property':
    case 'PropertyDefinition':
      return keyOf(parent);
    default:
      return undefined;
  }
}

/** Missing where the call has a name or a class, or may have. */
function naming({ source }: File, call: Call, name: string): Rule.Fix | undefined {
  const mark = source.text.includes('"givenly"') ? '"' : "'";
  const text = mark + name + mark;
  const [argument] = call.arguments;
  const closing = rangeOf(call)[1] - 1;
  if (!argument) return { range: [closing, closing], text };
  const options = unwrapped(argument);
  if (options.type !== 'ObjectExpression') return undefined;
  if (options.properties.some((each) => each.type !== 'Property' || (keyOf(each) ?? 'name') === 'name'))
    return undefined;
  const [first] = options.properties;
  const [start] = rangeOf(first ?? options);
  if (!first) return { range: [start + 1, start + 1], text: ` name: ${text} ` };
  const gap = /\n[ \t]*$/.exec(source.text.slice(rangeOf(options)[0], start))?.[0] ?? ' ';
  return { range: [start, start], text: `name: ${text},${gap}` };
}

export const requireMockName = defineRule(
  'require-mock-name',
  { type: 'suggestion', fixable: 'code', docs: { recommended: false } },
  (file, node) => {
    if (node.type !== 'CallExpression' || !/^mock(Fn)?$/.test(wordCalledBy(file, node) ?? ''))
      return undefined;
    const name = nameGivenTo(node)?.replace(/^#/, '');
    const edit = name && /^[\p{ID_Continue}$ -]+$/u.test(name) ? naming(file, node, name) : undefined;
    if (!name || !edit) return undefined;
    const [[start, end], [place]] = [rangeOf(node), edit.range];
    const spelling = quote(
      file.source.text.slice(start, place) + edit.text + file.source.text.slice(place, end),
    );
    return { node, messageId: 'unnamed', data: { name, spelling }, fix: [edit] };
  },
);
