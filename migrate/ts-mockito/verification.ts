import type { Node } from '@babel/types';
import { REASONS } from '../reasons.js';
import { argumentsOf, AS_FUNCTION, code, quoted, type Code } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import {
  bare,
  isMember,
  isPath,
  linkAfter,
  memberAfter,
  parentOf,
  rootOf,
  type Call,
  type Link,
} from '../syntax/nodes.js';
import { declarationOf } from '../syntax/scopes.js';
import { textOf } from '../syntax/source.js';
import { requireDescribed, type DescribedCall } from './described-call.js';
import { rewriteArguments } from './matchers.js';
import type { Captor } from './values.js';

const MODES: Readonly<Record<string, (count: Code) => Code>> = {
  once: () => '',
  called: () => code`$atLeastOnce()`,
  never: () => code`$never()`,
  twice: () => code`$times(2)`,
  thrice: () => code`$times(3)`,
  times: (count) => code`$times(${count})`,
  atLeast: (count) => code`$atLeast(${count})`,
  atMost: (count) => code`$atMost(${count})`,
};

export function rewriteVerification(use: Use, node: Call): void {
  const described = requireDescribed(use, node.arguments[0], 'verify');
  const link = linkAfter(node);
  if (!link) {
    const whole = memberAfter(node) ?? node;
    if (parentOf(whole).type !== 'ExpressionStatement') stay(REASONS.form('verify()'));
    // With no count, ts-mockito checks nothing.
    return use.replace(whole, emptyCheck(use, described));
  }
  if (link.word === 'calledBefore' || link.word === 'calledAfter') {
    const other = requireDescribed(use, link.call.arguments[0], link.word);
    if (!described.call || !other.call || /\b(mode|await)\b/.test(textOf(use.source, link.call)))
      stay(REASONS.form(`${link.word}()`));
    const order = quoted(link.word === 'calledBefore' ? 'before' : 'after');
    return use.replace(
      link.call,
      code`$verifyFirstCalls(\n  (mode) => ${check(use, described, 'mode')},\n  ${order},\n  (mode) => ${check(use, other, 'mode')},\n)`,
    );
  }
  const mode = MODES[link.word] ?? stay(REASONS.noCounterpart(`${link.word}()`));
  use.replace(link.call, check(use, described, mode(argumentsOf(use.source, link.call))));
}

/** Names the call, and can neither fail nor change anything. */
export const emptyCheck = (use: Use, described: DescribedCall): Code =>
  check(use, described, code`$atLeast(0)`);

function check(use: Use, { member, key, call, lenders, tail }: DescribedCall, mode: Code): Code {
  // Brackets reach a private member, which our types leave out.
  const type = member.computed ? code`«<any>»` : '';
  if (!call) {
    const name = member.computed ? member.property : quoted(key as string);
    return code`$then${type}(${member.object}).shouldHaveRead(${name}, ${mode || code`$times(1)`})`;
  }
  if ((call.callee.type === 'TSNonNullExpression' ? call.callee.expression : call.callee) !== member)
    stay(REASONS.form('verify()'));
  rewriteArguments(use, call);
  if (lenders.length > 0)
    return code`$then${AS_FUNCTION}(${member}).should(${mode})(${argumentsOf(use.source, call)})`;
  return code`$verify${type}(${member.object}${mode && [', ', mode]})${tail}`;
}

export function rewriteCapture(use: Use, node: Call): void {
  if (requireDescribed(use, node.arguments[0], 'capture').call) stay(REASONS.form('capture()'));
  use.replace(node, code`$mockingDetails(${argumentsOf(use.source, node)}).invocations`);
}

const CALLS: Readonly<Record<string, (index: Code) => Code>> = {
  first: () => '[0]',
  second: () => '[1]',
  third: () => '[2]',
  last: () => '.slice(-1)[0]',
  beforeLast: () => '.slice(-2, -1)[0]',
  byCallIndex: (index) => ['[', index, ']'],
};

/** `.last()` and its like. As before, it throws if there is no such call. */
export function rewriteCaptured(use: Use, link: Link | undefined, captors: readonly Captor[]): void {
  const pick = (link && CALLS[link.word]) ?? stay(REASONS.form('capture()'));
  const { member, call } = link as Link;
  const args = code`${member.object}${pick(argumentsOf(use.source, call))}«!».args`;
  if (!use.source.isTypeScript) return use.replace(call, args);
  const cast = code`${args} as ${typeOfArguments(use, call, captors)}`;
  const isWhole = /^(VariableDeclarator|AssignmentExpression|ReturnStatement)$/.test(parentOf(call).type);

  use.replace(call, isWhole ? cast : ['(', cast, ')']);
}

function typeOfArguments(use: Use, at: Node, [captor, ...more]: readonly Captor[]): Code {
  const { node, source } = captor as Captor;
  if (more.length > 0 || source !== use.source) return 'any';
  if (node.typeParameters) return `[${textOf(source, node.typeParameters).slice(1, -1)}]`;
  const method = bare(node.arguments[0] as Node);
  const [text, root] = [textOf(source, method), rootOf(method)];
  const isInScope =
    root.type === 'Identifier' && declarationOf(root.name, root) === declarationOf(root.name, at);
  const isNameable =
    isMember(method) && isPath(method) && method === node.arguments[0] && /^[\w$.]+$/.test(text);
  return isInScope && isNameable ? `Parameters<typeof ${text}>` : 'any';
}
