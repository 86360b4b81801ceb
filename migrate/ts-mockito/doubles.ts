import type { Node } from '@babel/types';
import { Func } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import { argumentsOf, code, joined, NEXT_STATEMENT, word } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import {
  bare,
  contains,
  isBefore,
  isCall,
  isInBlock,
  isLiteral,
  isMember,
  isPath,
  keyOf,
  parentOf,
  rootOf,
  type Call,
} from '../syntax/nodes.js';
import { isShared, placeOf } from '../syntax/places.js';
import { declarationOf, isConstant } from '../syntax/scopes.js';
import { textOf } from '../syntax/source.js';
import { requireMocks } from './described-call.js';
import type { Mock } from './values.js';

const AS_BEFORE = code`like: 'ts-mockito'`;

/** A mock that is passed around without `instance` answers each call with some object. */
export function rewriteMock(use: Use, call: Call, isDummy: boolean): void {
  const [type, ...more] = call.arguments;
  if (more.length > 0 || (type && (isLiteral(type) || bare(type).type === 'ObjectExpression')))
    stay(REASONS.form('mock()'));
  const callee = [
    word('mock'),
    (call.typeParameters ?? (type && !isPath(type))) ? (call.typeParameters ?? code`«<any>»`) : '',
  ];
  const options = isDummy ? code`{ defaultAnswer: () => ({}) }` : code`{ ${AS_BEFORE} }`;
  use.replace(
    call,
    code`${callee}(${argumentsOf(use.source, call, options)})${mayFillOptional(call) ? code`«!»` : ''}`,
  );
}

/** Our mock takes on the type of its target, `undefined` and all, and so would not narrow it. */
function mayFillOptional(call: Call): boolean {
  const parent = parentOf(call);
  const target =
    parent.type === 'AssignmentExpression'
      ? parent.left
      : parent.type === 'VariableDeclarator'
        ? parent.id
        : undefined;
  if (!target || call.typeParameters) return false;
  if (target.type !== 'Identifier') return true;
  const declaration = declarationOf(target.name, target);
  const annotation = declaration?.typeAnnotation;
  return (
    declaration?.optional === true ||
    (annotation?.type === 'TSTypeAnnotation' && annotation.typeAnnotation.type === 'TSUnionType')
  );
}

/** `spies` are all of the file's. */
export function rewriteSpy(use: Use, call: Call, isEverReset: boolean, spies: readonly Mock[]): void {
  const [target] = call.arguments;
  if (!target || call.arguments.length > 1) return stay(REASONS.form('spy()'));
  // ts-mockito would make a second spy, with no calls yet.
  const root = rootOf(target);
  const place = placeOf(call);
  const declaration = root.type === 'Identifier' ? declarationOf(root.name, root) : undefined;
  const isLasting =
    isPath(target) &&
    root.type === 'Identifier' &&
    (!declaration || (isConstant(root) && !contains(place.body, declaration)));
  const text = textOf(use.source, target);
  const twins = spies.filter(
    ({ node }) => node !== call && textOf(use.source, (node as Call).arguments[0] ?? node) === text,
  );
  const isRepeated = isLasting
    ? !(isShared(place) || place.moment === 'test') || twins.length > 0
    : twins.some(
        ({ node }) =>
          placeOf(node).body === place.body ||
          (placeOf(node).moment === 'beforeEach' && contains(placeOf(node).suite, call)),
      );
  if (isRepeated && !isEverReset) stay(REASONS.spiedAgain);
  // Our spy of a function is a new function, so a class is changed in place by another word.
  const isStatic = isClassName(bare(target)) || use.flow.at(target).all(Func).length > 0;
  const options = isStatic
    ? code`{ defaultAnswer: $CALLS_REAL_METHODS, ${AS_BEFORE} }`
    : code`{ ${AS_BEFORE} }`;
  const made = code`${word(isStatic ? 'mockStatic' : 'spy')}${call.typeParameters ?? ''}(${argumentsOf(use.source, call, options)})`;
  use.replace(call, made);
}

function isClassName(node: Node): boolean {
  const name = isMember(node) ? keyOf(node) : node.type === 'Identifier' ? node.name : undefined;
  return /^[A-Z]/.test(name ?? '');
}

export function rewriteInstance(use: Use, call: Call): void {
  const mock = call.arguments[0] ?? stay(REASONS.form('instance()'));
  requireMocks(use, mock);
  const isTight =
    mock.type === 'Identifier' || isMember(mock) || (isCall(mock) && parentOf(call).type !== 'NewExpression');
  const hasRoom = /^(VariableDeclarator|ObjectProperty|ReturnStatement|ArrayExpression)$/.test(
    parentOf(call).type,
  );
  if (call.typeParameters)
    use.replace(call, ['(', mock, ' as ', textOf(use.source, call.typeParameters).slice(1, -1), ')']);
  else use.replace(call, isTight || hasRoom ? mock : ['(', mock, ')']);
}

export function rewriteReset(use: Use, call: Call, name: 'reset' | 'resetCalls'): void {
  const mocks = call.arguments.map((argument) => requireMocks(use, argument));
  if (mocks.length === 0) stay(REASONS.form(`${name}()`));
  const spies = name === 'reset' ? mocks.flat().filter(({ isSpy }) => isSpy) : [];
  const hasSpread = call.arguments.some(({ type }) => type === 'SpreadElement');
  if (spies.length === 0) {
    const ours = word(name === 'reset' ? 'reset' : 'clearInvocations');
    if (!hasSpread) return use.replace(call, code`${ours}(${argumentsOf(use.source, call)})`);
    return use.replace(
      call,
      code`Array.of«<any>»(${argumentsOf(use.source, call)}).forEach((each) => ${ours}(each))`,
    );
  }
  // Resetting a spy puts the real methods back for good.
  if (!spies.every((spy) => endsAt(spy, call))) stay(REASONS.spyAfterReset);
  const steps = call.arguments.map((argument, index) => {
    const kinds = new Set(mocks[index]?.map(({ isSpy }) => isSpy));
    if (kinds.size > 1 || hasSpread) stay(REASONS.form('reset()'));
    return code`${word(kinds.has(true) ? 'restore' : 'reset')}(${argument})`;
  });
  use.replace(
    call,
    steps.length === 1 || isInBlock(call) ? joined(steps, NEXT_STATEMENT) : ['(', joined(steps), ')'],
  );
}

function endsAt(spy: Mock, reset: Call): boolean {
  const [made, ended] = [placeOf(spy.node), placeOf(reset)];
  if (ended.moment === 'after') return true;
  if (isShared(made)) return false;
  if (ended.moment === 'afterEach') return true;
  const statement = parentOf(reset);
  const block = parentOf(statement);
  const rest = block.type === 'BlockStatement' ? block.body.filter((each) => isBefore(statement, each)) : [];
  return (
    ended.moment === 'test' &&
    rest.every((each) => !/\b(verify|when|capture|resetCalls)\b/.test(textOf(spy.source, each)))
  );
}
