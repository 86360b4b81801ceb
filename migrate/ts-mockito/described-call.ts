import type { Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { Foreign } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import type { Range } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { bare, isCall, isMember, keyOf, type Call, type Member } from '../syntax/nodes.js';
import { textOf } from '../syntax/source.js';
import { Mock, ownersIn } from './values.js';

/** `users.find(1)` or `config.timeout`, as `when` and `verify` take it. */
export interface DescribedCall {
  readonly member: Member;
  readonly key: string | undefined;
  readonly call: Call | undefined;
  readonly mocks: readonly Mock[];
  /** Those of the mocks whose method another object holds, as in `{ find: users.findById }`. */
  readonly lenders: readonly Mock[];
  /** All after the mock: `.find(1)`. */
  readonly tail: Range;
}

export function describedIn(flow: FileFlow, argument: Node | undefined): DescribedCall | undefined {
  const node = argument && bare(argument);
  const call = node && isCall(node) ? node : undefined;
  const member = call ? bare(call.callee) : node;
  if (!member || !isMember(member)) return undefined;
  const tail = { start: member.object.end, end: (call ?? member).end };
  const objects = flow.at(member.object);
  const lenders = objects.values.flatMap((object) =>
    object instanceof Mock ? [] : ownersIn(object.read(keyOf(member))),
  );
  // The mock may know a lent method by another name.
  const key = lenders.length > 0 ? undefined : keyOf(member);
  return { member, key, call, mocks: [...new Set([...objects.all(Mock), ...lenders])], lenders, tail };
}

/** The mocks that the expression stands for. All that it may hold must be mocks that we know. */
export function requireMocks(use: Use, node: Node): Mock[] {
  const cell = use.flow.at(node);
  const mocks = cell.all(Mock);
  use.concerns(mocks);
  if (mocks.length === 0 || cell.all(Foreign).length > 0)
    stay(REASONS.unknownDouble(textOf(use.source, node)));
  return mocks;
}

export function requireDescribed(use: Use, argument: Node | undefined, word: string): DescribedCall {
  const described = describedIn(use.flow, argument) ?? stay(REASONS.form(`${word}()`));
  const { member, call, mocks, lenders } = described;
  use.concerns(mocks);
  if (lenders.length === 0) requireMocks(use, member.object);
  else if (use.flow.at(member).all(Foreign).length > 0)
    stay(REASONS.unknownDouble(textOf(use.source, member)));
  else if (!call && word !== 'capture') stay(REASONS.form(`${word}()`));
  return described;
}
