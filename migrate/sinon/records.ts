import { isFunction, type Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { REASONS } from '../reasons.js';
import { argumentsOf, code, type Code } from '../rewriting/code.js';
import { stay, type Plan, type Use } from '../rewriting/plan.js';
import {
  bare,
  callOf,
  dressed,
  isCall,
  isMember,
  isNamed,
  keyOf,
  memberAfter,
  parentOf,
  rootOf,
  type Call,
  type Member,
} from '../syntax/nodes.js';
import { callsWith } from './chains.js';
import { endsWithAny, rewriteMatchers } from './matchers.js';
import type { Tracer } from './tracing.js';
import { annotateParameters } from './types.js';
import { Records, type Stub } from './values.js';
import { isMissing, isRecord } from './vocabulary.js';

/** The stubs that a question such as `.calledWith` is about: its object, or the subject of its chai sentence. */
function subjectOf(flow: FileFlow, { object }: Member, tracer: Tracer): Stub[] {
  const own = tracer.behind(flow, object);
  let node = bare(object);
  while (own.length === 0 && (isMember(node) || isCall(node))) {
    if (isMember(node) && keyOf(node) === 'should') return tracer.behind(flow, node.object);
    const next = bare(isMember(node) ? node.object : node.callee);
    const isExpect = isCall(node) && (isMember(next) ? keyOf(next) === 'expect' : next === rootOf(next));
    if (isExpect)
      return (node as Call).arguments.slice(0, 1).flatMap((subject) => tracer.behind(flow, subject));
    node = next;
  }
  return own;
}

/** `stub.callArg(0)` and its like call the callbacks that the stub has been given so far. */
function rewriteCallback(use: Use, member: Member, call: Call): void {
  const key = keyOf(member);
  if (call.type !== 'CallExpression' || (key === 'callArg' && call.arguments.length !== 1))
    stay(REASONS.form(`${key}()`));
  const first = key === 'yield' ? code`${member.object}, 'first'` : member.object;
  use.replace(
    call,
    code`$callBack(${first}${call.arguments.length > 0 ? ', ' : ''}${argumentsOf(use.source, call)})`,
  );
}

/** Questions about a stub's calls keep their spelling, in sinon-chai too. */
export function planRecordUse(flow: FileFlow, node: Member, tracer: Tracer, plan: Plan): void {
  const key = keyOf(node) ?? '';
  const call = callOf(node);
  const recorded = flow
    .at(node.object)
    .all(Records)
    .map(({ stub }) => stub);
  const holders =
    /^(callArg|callArgWith|yield)$/.test(key) && recorded.length === 0
      ? tracer.presumed(flow, node.object)
      : [];
  if (call && holders.length > 0)
    return void plan.add(flow, node, holders, (use) => rewriteCallback(use, node, call));
  if (isMissing(key) || (key === 'callback' && recorded.length === 0)) {
    const stubs =
      key === 'callback' || key === 'displayName'
        ? tracer.known(flow, node.object)
        : tracer.behind(flow, node.object);
    if (stubs.length > 0) plan.hold(flow, node, stubs, REASONS.noCounterpart(key));
    return;
  }
  if (call && recorded.length > 0 && flow.source.isTypeScript)
    for (const callback of call.arguments.filter((each) => isFunction(each)))
      plan.add(flow, node, recorded, (use) => annotateParameters(use, callback));
  if (!isRecord(key) && key !== 'thrown') return;
  const parent = parentOf(node);
  if (parent.type === 'AssignmentExpression' && parent.left === node) {
    const stubs = tracer.known(flow, node.object);
    if (stubs.length > 0) plan.hold(flow, node, stubs, REASONS.noCounterpart(`setting ${key}`));
  }
  if (/[cC]alledWithNew$/.test(key)) {
    const arrows = subjectOf(flow, node, tracer).filter(
      ({ node }) => (node as Call).arguments[0]?.type === 'ArrowFunctionExpression',
    );
    if (arrows.length > 0) plan.hold(flow, node, arrows, REASONS.newOnArrow);
  }
  if (!call || call.arguments.length === 0) return;
  const stubs = subjectOf(flow, node, tracer);
  // Only one library can tell the order of its own calls.
  const others = /(Before|After)$/.test(key) ? tracer.behind(flow, call.arguments[0] as Node) : [];
  if (stubs.length + others.length === 0) return;
  plan.add(flow, call, [...stubs, ...others], (use) => {
    if (/(Before|After)$/.test(key) && stubs.length * others.length === 0)
      stay(REASONS.unknownDouble(`one side of ${key}()`));
    if (key.includes('With') && endsWithAny(flow, call.arguments)) stay(REASONS.lastArgument);
    rewriteMatchers(use, call.arguments);
  });
}

const COUNTS: Readonly<Record<string, string>> = {
  called: ' > 0',
  notCalled: ' === 0',
  calledOnce: ' === 1',
  calledTwice: ' === 2',
  calledThrice: ' === 3',
};

const PARTS: Readonly<Record<string, Code>> = {
  callCount: '.length',
  firstCall: '[0]',
  secondCall: '[1]',
  thirdCall: '[2]',
  lastCall: '.pop()',
  args: code`.map((call«: any») => call.args)`,
};

/** The last word of `expect(…).to.have.been.called`. */
function calledAfterExpect(subject: Call): Member | undefined {
  const parent = parentOf(subject);
  const callee = isCall(parent) && parent.arguments[0] === subject ? bare(parent.callee) : undefined;
  if (!callee || !(isMember(callee) ? keyOf(callee) === 'expect' : isNamed(callee, 'expect')))
    return undefined;
  let member = memberAfter(parent);
  while (member && /^(to|not|have|has|be|been|is)$/.test(keyOf(member) ?? '')) member = memberAfter(member);
  return member && keyOf(member) === 'called' && !memberAfter(member) && !callOf(member) ? member : undefined;
}

/** `stub.withArgs(1).calledOnce` */
export function rewriteNarrowedRecord(use: Use, stub: Node, withArgs: Call): void {
  if (endsWithAny(use.flow, withArgs.arguments)) stay(REASONS.lastArgument);
  const called = calledAfterExpect(withArgs);
  if (called) {
    rewriteMatchers(use, withArgs.arguments);
    const before = { start: called.start, end: withArgs.start };
    const after = { start: withArgs.end, end: called.end };
    return use.replace(called, code`${before}${stub}${after}With(${argumentsOf(use.source, withArgs)})`);
  }
  const member = memberAfter(withArgs);
  const key = (member && keyOf(member)) ?? '';
  const [count, part] = [COUNTS[key], PARTS[key]];
  if (
    !member ||
    !(count ?? part) ||
    /\b(call|await)\b/.test(use.source.text.slice(withArgs.callee.end as number, withArgs.end as number))
  )
    return stay(REASONS.narrowedResult);
  rewriteMatchers(use, withArgs.arguments);
  const calls = callsWith(stub, argumentsOf(use.source, withArgs));
  if (part) return use.replace(member, [calls, part]);
  const parent = parentOf(dressed(member));
  const isLoose = isCall(parent) && parent.callee !== member;
  // A statement must not begin with a bracket.
  use.replace(
    member,
    isLoose ? code`${calls}.length${count as string}` : code`Boolean(${calls}.length${count as string})`,
  );
}
