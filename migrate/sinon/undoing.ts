import { Word } from '../flow/library.js';
import { Foreign, Primitive } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import { AS_FUNCTION, code, word } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { bare, isCall, isInBlock, isMember, parentOf, type Link, type Member } from '../syntax/nodes.js';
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
