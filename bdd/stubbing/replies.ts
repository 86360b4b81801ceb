import { callReal } from '../../src/calls/real-code.js';
import { asDeclared, settled } from '../../src/calls/unstubbed.js';
import { assign } from '../../src/language/intrinsics.js';
import { isClass } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import { ruleOf } from '../../src/matching/rules.js';
import { errorNotMade } from '../../src/messages/misuse-of-stubbing.js';
import { badArgument } from '../../src/messages/misuse.js';
import { subjectOf } from '../../src/model/identity.js';
import type { Reply } from '../../src/model/stubbing.js';
import { failEvenIfSwallowed } from '../../src/sessions/strictness.js';
import { replyOf, type Answer } from './invocation.js';
import { defaultRejection, matcherAsAnswer } from './messages.js';

/** Turns the arguments of a word such as `willReturn` into consecutive replies. */
export type AnswerWord = (word: string, values: readonly unknown[]) => Reply[];

function results(word: string, values: readonly unknown[]): readonly unknown[] {
  for (const value of values) if (ruleOf(value)) throw matcherAsAnswer(word, value);
  return values.length > 0 ? values : [undefined];
}

/** A class is instantiated at each call, so that the error's stack shows that call. */
function errors(word: string, values: readonly unknown[]): Reply[] {
  if (values.length === 0)
    throw badArgument(word, 'an error or an error class', undefined, `${word}(new Error('down'))`);
  return results(word, values).map((value) => {
    const isErrorClass = !subjectOf(value) && isClass(value);
    return (call): unknown => {
      try {
        return isErrorClass ? new (value as new () => unknown)() : value;
      } catch (error) {
        throw failEvenIfSwallowed(
          call,
          errorNotMade(word, (value as AnyFunction).name || 'ErrorClass', error),
        );
      }
    };
  });
}

function withoutArguments(reply: Reply): AnswerWord {
  return (word, values) => {
    if (values.length > 0) throw badArgument(word, 'no arguments', values[0], `${word}()`);
    return [reply];
  };
}

export const returns: AnswerWord = (word, values) =>
  results(word, values).map((value) => assign(() => value, { value }));

export const resolves: AnswerWord = (word, values) =>
  results(word, values).map((value) => () => settled('fulfilled', value));

export const rejects: AnswerWord = (word, values) =>
  values.length > 0
    ? errors(word, values).map((make) => (call) => settled('rejected', make(call)))
    : [(call): unknown => settled('rejected', defaultRejection(call))];

export const throws: AnswerWord = (word, values) =>
  errors(word, values).map((make) => (call) => {
    throw make(call);
  });

export const answers: AnswerWord = (word, values) =>
  (values.length > 0 ? values : [undefined]).map((value) => {
    if (typeof value !== 'function')
      throw badArgument(word, 'a function', value, `${word}((call) => call.getArgument(0))`);
    return replyOf(value as Answer);
  });

export const callsRealMethod = withoutArguments(callReal);

export const doesNothing = withoutArguments((call) => asDeclared(call, undefined));
