import type { Node } from '@babel/types';
import { Word } from '../flow/library.js';
import { Foreign, Primitive } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import { AS_FUNCTION, code, word } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import {
  bare,
  dressed,
  isCall,
  isInBlock,
  isMember,
  parentOf,
  stringOf,
  type Link,
  type Member,
} from '../syntax/nodes.js';
import { isConstant } from '../syntax/scopes.js';
import { requirePath } from './chains.js';
import { SINON, Stub } from './values.js';

function requireOnlyStubs(use: Use, { object }: Member, name: string, stubs: readonly Stub[]): void {
  const others = use.flow
    .at(object)
    .values.filter((value) => !(value instanceof Stub || value instanceof Primitive));
  if (
    others.some(
      (value) =>
        value instanceof Word ||
        (value instanceof Foreign && (value.origin === SINON || !isMember(bare(object)))),
    )
  )
    stay(REASONS.mixedReceiver(name));
  if (name === 'restore' && stubs.some(({ owner }) => owner)) stay(REASONS.restoredAlone);
}

/** `.finally(stub.restore)`. Our function reads the name later, so the name must keep its meaning. */
export function rewriteRestorer(use: Use, member: Member, stubs: readonly Stub[]): void {
  const { object } = member;
  if (!isCall(parentOf(member)) || member.optional || object.type !== 'Identifier' || !isConstant(object))
    stay(REASONS.form('restore'));
  requireOnlyStubs(use, member, 'restore', stubs);
  use.replace(member, code`() => $restore(${object})`);
}

/** The expression that asks whether there is a `restore`, which is how suites tell a stub from the real method. */
export function questionAt(member: Member): Node | undefined {
  const parent = parentOf(dressed(member));
  if (parent.type !== 'UnaryExpression' || parent.operator !== 'typeof')
    return isCondition(member) ? member : undefined;
  const test = parentOf(parent);
  const isSame = test.type === 'BinaryExpression' && /^===?$/.test(test.operator);
  return isSame && stringOf(test.right) === 'function' ? test : undefined;
}

function isCondition(written: Node): boolean {
  const node = dressed(written);
  const parent = parentOf(node);
  if (parent.type === 'LogicalExpression' && parent.operator !== '??')
    return parentOf(parent).type === 'ExpressionStatement' || isCondition(parent);
  return parent.type === 'UnaryExpression'
    ? parent.operator === '!'
    : 'test' in parent && parent.test === node && parent.type !== 'SwitchCase';
}

export function rewriteQuestion(use: Use, member: Member, stubs: readonly Stub[]): void {
  requireOnlyStubs(use, member, 'restore', stubs);
  use.replace(questionAt(member) as Node, code`$mockingDetails(${member.object}).isMock`);
}

/** `restore`, `reset`, `resetHistory` and `resetBehavior` on a stub. */
export function rewriteUndoing(use: Use, { word: name, member, call }: Link, stubs: readonly Stub[]): void {
  const { object } = member;
  requireOnlyStubs(use, member, name, stubs);
  const ours =
    name === 'resetBehavior'
      ? code`$willReturn().given${AS_FUNCTION}(${object})($anyArgs())`
      : code`${word(name === 'resetHistory' ? 'clearInvocations' : name)}(${object})`;
  if (call.type === 'CallExpression') return use.replace(call, ours);
  requirePath(object, '?.');
  if ((call as { optional: boolean }).optional) stay(REASONS.form('?.'));
  use.replace(call, isInBlock(call) ? code`if (${object}) ${ours}` : code`(${object} && ${ours})`);
}
