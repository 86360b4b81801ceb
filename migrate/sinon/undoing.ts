import { Word } from '../flow/library.js';
import { Foreign, Primitive } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import { code, word } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { bare, isInBlock, isMember, type Link } from '../syntax/nodes.js';
import { AS_FUNCTION, requirePath } from './chains.js';
import { SINON, Stub } from './values.js';

/** `restore`, `reset`, `resetHistory` and `resetBehavior` on a stub. */
export function rewriteUndoing(use: Use, { word: name, member, call }: Link, stubs: readonly Stub[]): void {
  const { object } = member;
  const others = [...use.flow.at(object).values].filter(
    (value) => !(value instanceof Stub || value instanceof Primitive),
  );
  if (
    others.some(
      (value) =>
        value instanceof Word ||
        (value instanceof Foreign && (value.origin === SINON || !isMember(bare(object)))),
    )
  )
    stay(REASONS.mixedReceiver(name));
  if (name === 'restore' && stubs.some(({ owner }) => owner)) stay(REASONS.restoredAlone);
  const ours =
    name === 'resetBehavior'
      ? code`$willReturn().given${AS_FUNCTION}(${object})($anyArgs())`
      : code`${word(name === 'resetHistory' ? 'clearInvocations' : name)}(${object})`;
  if (call.type === 'CallExpression') return use.replace(call, ours);
  requirePath(object, '?.');
  if ((call as { optional: boolean }).optional) stay(REASONS.form('?.'));
  use.replace(call, isInBlock(call) ? code`if (${object}) ${ours}` : code`(${object} && ${ours})`);
}
