import type { Node } from '@babel/types';
import { REASONS } from '../reasons.js';
import { AS_FUNCTION, code, joined, quoted, type Code } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { bare, isCall, isInBlock, isMember, isPath, keyOf, type Call } from '../syntax/nodes.js';
import { textOf } from '../syntax/source.js';
import { requirePath, startingWith } from './chains.js';
import { endsOpen, endsWithAny, rewriteMatchers } from './matchers.js';
import type { Tracer } from './tracing.js';
import { loosened } from './types.js';
import { Records } from './values.js';

const COUNTS: Readonly<Record<string, Code>> = {
  called: code`$atLeastOnce()`,
  notCalled: code`$never()`,
  calledOnce: code`$times(1)`,
  calledTwice: code`$times(2)`,
  calledThrice: code`$times(3)`,
};

const MODES: Readonly<Record<string, Code>> = {
  calledWith: code`$atLeastOnce()`,
  calledWithExactly: code`$atLeastOnce()`,
  calledOnceWith: code`$only()`,
  calledOnceWithExactly: code`$only()`,
  neverCalledWith: code`$never()`,
};

const PREDICATES = /^(always|never)?([cC]alled(Once)?With(Match|Exactly|New)?|[cC]alledOn|[tT]hrew)$/;

/** The `withArgs(…)` that the expression ends with. */
export function narrowingOf(node: Node): { stub: Node; call: Call } | undefined {
  const call = bare(node);
  const member = isCall(call) ? bare(call.callee) : undefined;
  return member && isMember(member) && keyOf(member) === 'withArgs'
    ? { stub: member.object, call: call as Call }
    : undefined;
}

export function rewriteAssertion(use: Use, call: Call, name: string, tracer: Tracer): void {
  const [subject, ...rest] = call.arguments;
  const count = name === 'callCount' && rest[0] ? code`$times(${rest[0]})` : COUNTS[name];
  if (!subject || !(count || name === 'callOrder' || PREDICATES.test(name)))
    return stay(REASONS.noCounterpart(`assert.${name}()`));
  const narrowing = count ? narrowingOf(subject) : undefined;
  for (const each of name === 'callOrder' ? call.arguments : [narrowing?.stub ?? subject]) {
    const stubs = tracer.behind(use.flow, each);
    use.concerns(stubs);
    if (stubs.length === 0) stay(REASONS.unknownDouble(textOf(use.source, each)));
  }
  if (name === 'callOrder') return rewriteOrder(use, call);
  const isOneCall = use.flow.at(subject).all(Records).length > 0;
  const then = code`$then${AS_FUNCTION}(${narrowing?.stub ?? subject})`;
  if (count) {
    if (isOneCall || rest.length > Number(name === 'callCount')) stay(REASONS.form(`assert.${name}()`));
    if (narrowing && endsOpen(use.flow, narrowing.call.arguments)) stay(REASONS.lastArgument);
    if (narrowing) use.covered.push(narrowing.call);
    const isNone = name === 'notCalled' && !narrowing;
    return use.replace(
      call,
      isNone
        ? code`$then(${subject}).shouldHaveNoInteractions()`
        : code`${then}.should(${count})(${startingWith(use, narrowing?.call)})`,
    );
  }
  rewriteMatchers(use, rest);
  const last = rest.at(-1);
  const args = last ? { start: afterComma(use, subject), end: last.end } : '';
  const closing = { start: (last ?? subject).end, end: (call.end as number) - 1 };
  // Our verifications take a missing argument for `undefined`, and sinon's do not.
  const isOpen = endsOpen(use.flow, rest);
  const mode = exactMode(name, subject, rest) ?? (isOpen ? undefined : MODES[name]);
  if (mode && !isOneCall) {
    const more = name.endsWith('Exactly') ? '' : code`${last ? ', ' : ''}$anyArgs()`;
    return use.replace(call, code`${then}.should(${mode})(${args}${more}${last ? closing : ''})`);
  }
  if (endsWithAny(use.flow, rest) && name.includes('With')) {
    const [, never, loosely = ''] =
      /^(?:c|(never)C)alledWith(Match)?$/.exec(name) ?? stay(REASONS.lastArgument);
    const isUncounted = rest.some(({ type }) => type === 'SpreadElement');
    if (isOneCall || isUncounted || /\b(made|await|yield)\b/.test(textOf(use.source, call)))
      stay(REASONS.lastArgument);
    const fits = code`made.args.length >= ${String(rest.length)} && made.calledWith${loosely}(${args})`;
    const each = never ? code`every((made«: any») => !(${fits}))` : code`some((made«: any») => ${fits})`;
    const holds = code`${loosened(use, subject)}.getCalls().${each}`;
    return failUnless(use, call, holds, subject, `Expected ${textOf(use.source, subject)}.${name}(…)`, true);
  }
  const question = isOneCall
    ? name
        .replace(/^never/, 'not')
        .replace(/^alwaysC/, 'c')
        .replace('Once', '')
    : name;
  failUnless(
    use,
    call,
    code`${loosened(use, subject)}.${question}(${args}${last ? closing : ''})`,
    subject,
    `Expected ${textOf(use.source, subject)}.${name}(…)`,
    !isOneCall,
  );
}

/** Counts the arguments too, if the source tells their number. */
function exactMode(name: string, subject: Node, args: readonly Node[]): Code | undefined {
  if (args.some(({ type }) => type === 'SpreadElement')) return undefined;
  const length = String(args.length);
  if (name === 'calledWithExactly') return code`$aCallOfLength(${length})`;
  return name === 'calledOnceWithExactly' && isPath(subject)
    ? code`$aCallOfLength(${length}, ${subject})`
    : undefined;
}

/** Where the arguments after this one begin: at their line break, if they have one. */
function afterComma({ source }: Use, node: Node): number {
  const gap = /\s*, */y;
  gap.lastIndex = node.end as number;
  return gap.test(source.text) ? gap.lastIndex : stay(REASONS.form('this assertion'));
}

function rewriteOrder(use: Use, call: Call): void {
  const stubs = call.arguments;
  for (const stub of stubs) requirePath(stub, 'assert.callOrder()');
  const names = stubs.map((stub) => textOf(use.source, stub));
  if (stubs.length < 2 || new Set(names).size < names.length) stay(REASONS.form('assert.callOrder()'));
  const steps = stubs.map((stub, index) => {
    const next = stubs[index + 1];
    return code`${loosened(use, stub)}.${next ? code`calledBefore(${next})` : 'called'}`;
  });
  failUnless(
    use,
    call,
    code`(${joined(steps, ' && ')})`,
    call,
    `Expected calls in the order ${names.join(', ')}`,
    false,
  );
}

/** For what only sinon's own questions can say. givenly's mocked functions answer those. */
function failUnless(
  use: Use,
  call: Call,
  holds: Code,
  subject: Node,
  message: string,
  listsCalls: boolean,
): void {
  if (!isInBlock(call)) stay(REASONS.form('this assertion'));
  const text =
    listsCalls && isPath(subject)
      ? code`${quoted(`${message}. `)} + $mockingDetails(${subject}).printInvocations()`
      : quoted(message);
  use.replace(call, code`if (!${holds})\n  throw new Error(${text})`);
}
