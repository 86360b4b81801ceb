import { isFunction, type Node } from '@babel/types';
import { Foreign, Primitive } from '../flow/values.js';
import { onLine, REASONS } from '../reasons.js';
import { argumentsOf, code, quoted, word, type Code } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { bare, isLiteral, stringOf, type Call } from '../syntax/nodes.js';
import { providesMessages } from './installed.js';

/** `Return` and the like, to follow `will`, with its arguments. */
export type Reply = readonly [name: string, args: Code];

export interface Behaviour {
  readonly word: string;
  readonly call: Call;
}

export const callsBack = ({ word: name }: Behaviour): boolean => /^(yields|callsArg)/.test(name);

/** sinon keeps the callback and the result of a stub apart, so one stubbing may have both. */
export function replyOf(use: Use, behaviours: readonly Behaviour[]): Reply {
  const [first, second, third] = behaviours as [Behaviour, ...Behaviour[]];
  if (!second) return singleReply(use, first);
  const [callback, result] = callsBack(first) ? [first, second] : [second, first];
  const [name, args] = singleReply(use, result);
  const answers: Record<string, Code> = { Return: args, Resolve: code`Promise.resolve(${args})` };
  const value = result.call.arguments[0];
  // The value would be computed at each call.
  const isFixed = !value || isLiteral(value) || bare(value).type === 'Identifier';
  if (third || !callsBack(callback) || callsBack(result) || !answers[name] || !isFixed)
    stay(REASONS.merged(first.word, onLine(first.call.loc?.end.line)));
  return [
    '',
    code`$inTurn(${singleReply(use, callback)[1]}, () => ${value || name === 'Resolve' ? answers[name] : 'undefined'})`,
  ];
}

function singleReply(use: Use, { word: name, call }: Behaviour): Reply {
  const args = argumentsOf(use.source, call);
  const isFake = name.startsWith('fake.');
  // sinon ignores any more, and we would answer with them in turn.
  const isOne = call.arguments.length <= 1 && call.arguments[0]?.type !== 'SpreadElement';
  if (!isOne && /^(fake\.)?(returns|resolves)/.test(name)) stay(REASONS.form(`${name}()`));
  switch (isFake ? name.slice('fake.'.length) : name) {
    case 'returns':
      return ['Return', args];
    case 'resolves':
      return ['Resolve', args];
    case 'rejects':
      return ['Reject', errorOf(use, name, call)];
    case 'throws':
    case 'throwsException': {
      const maker = call.arguments[0];
      return maker && isFunction(maker) ? ['Throw', code`(${maker})()`] : ['Throw', errorOf(use, name, call)];
    }
    case 'callsFake':
      return ['', code`$answer(${args})`];
    case 'callThrough':
      return ['CallRealMethod', ''];
    case 'returnsThis':
      return ['', code`({ thisValue }) => thisValue`];
    case 'resolvesThis':
      return ['', code`({ thisValue }) => Promise.resolve(thisValue)`];
    case 'returnsArg':
      return ['', code`(call) => call.getArgument(${args})`];
    case 'resolvesArg':
      return ['', code`(call) => Promise.resolve(call.getArgument(${args}))`];
  }
  if (name === 'fake.yields')
    return ['', code`$callsBackAt(-1${call.arguments.length > 0 ? ', ' : ''}${args})`];
  const [, base, isAsync] =
    /^(yields|yieldsRight|yieldsTo|callsArg|callsArgWith)(Async)?$/.exec(name) ??
    stay(REASONS.noCounterpart(`${name}()`));
  const callback = code`${word(base === 'callsArg' ? 'callsArgWith' : (base as string))}(${args})`;
  return ['', isAsync ? code`$onNextTick(${callback})` : callback];
}

/** A string is the name of the error, or for a fake its message. */
function errorOf(use: Use, name: string, call: Call): Code {
  const [reason, message] = call.arguments as (Node | undefined)[];
  if (!reason) return code`new Error('Error')`;
  const text = stringOf(reason);
  const values = use.flow.at(reason).values;
  const isObject =
    values.length > 0 &&
    values.every((value) => (value instanceof Foreign ? value.isObject : !(value instanceof Primitive)));
  if (isObject && !message) return argumentsOf(use.source, call);
  if (name.startsWith('fake.'))
    return text === undefined ? stay(REASONS.form(`${name}()`)) : code`new Error(${reason})`;
  if (text) {
    const standard =
      name === 'rejects' || !providesMessages(use.source.path) ? '' : quoted(`Sinon-provided ${text}`);
    return code`Object.assign(new Error(${message ?? standard}), { name: ${reason} })`;
  }
  return message ? stay(REASONS.form(`${name}()`)) : code`$asError(${reason})`;
}
