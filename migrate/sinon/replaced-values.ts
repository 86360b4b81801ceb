import { isFunction, type Node } from '@babel/types';
import { REASONS } from '../reasons.js';
import { code, type Code } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { isLiteral, stringOf, type Call, type Link } from '../syntax/nodes.js';
import { isConstant, isReference } from '../syntax/scopes.js';
import { descendantsOf, textOf } from '../syntax/source.js';
import { isDiscarded } from './chains.js';

/** `replace(holder, key, value)`, and `stub(holder, key)` with `.value(…)` or `.get(…)`. */
export function replacedValue(use: Use, call: Call, name: string, links: readonly Link[]): Code {
  const [holder, key, replacement] = call.arguments;
  const [link, more] = links;
  const isReplace = name === 'replace';
  if (
    !holder ||
    !key ||
    more ||
    (isReplace ? !replacement || !isDiscarded(call) : name !== 'stub' || replacement)
  )
    return stay(REASONS.form(`${link?.word ?? name}()`));
  let value: Node | undefined = replacement ?? link?.call.arguments[0];
  if (link?.word === 'get') value = constantResultOf(value);
  const isText = !value || stringOf(value) !== undefined;
  // The environment turns anything into a string, and we insist on one.
  const content =
    textOf(use.source, holder) === 'process.env' && !isText
      ? code`String(${value as Node})`
      : (value ?? 'undefined');
  return code`$mockValue«<any, any>»(${holder}, ${key}, ${content})`;
}

function constantResultOf(getter: Node | undefined): Node {
  const body = getter && isFunction(getter) && !getter.async ? getter.body : undefined;
  const [only, more] = body?.type === 'BlockStatement' ? body.body : [];
  const result =
    body?.type === 'BlockStatement' ? !more && only?.type === 'ReturnStatement' && only.argument : body;
  const isFixed = (node: Node): boolean =>
    node.type === 'Identifier'
      ? !isReference(node) || isLiteral(node) || isConstant(node)
      : /Literal$|^(Object|Array|Parenthesized|TSAs)Expression$|^ObjectProperty$|^TS|^TemplateElement$/.test(
          node.type,
        );
  return result && descendantsOf(result).every(isFixed) ? result : stay(REASONS.computedGetter);
}
