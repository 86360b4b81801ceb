import { realCodeOf } from '../calls/invocation.js';
import { RETURNS_DEFAULTS } from '../calls/unstubbed.js';
import { nameOf, subjectOf } from '../identity.js';
import { rejected, resolved } from '../intrinsics.js';
import { ruleOf } from '../matching/rules.js';
import type { Reply, Wanted } from '../model.js';
import { isClass } from '../shapes.js';
import type { Answer } from '../types.js';
import { badArgument } from '../wording/misuse.js';
import { matcherAsAnswer } from '../wording/misuse-of-matchers.js';
import { noRealMethod } from '../wording/misuse-of-stubbing.js';

/** Turns the arguments of a word such as `willReturn` into consecutive replies. */
export type Replier = (word: string, values: readonly unknown[]) => Reply[];

const answering = (answer: Answer): Reply => ({ answer, value: undefined });

const REAL_METHOD = answering((invocation) => invocation.callRealMethod());

function results(word: string, values: readonly unknown[]): readonly unknown[] {
  for (const value of values) if (ruleOf(value)) throw matcherAsAnswer(word, value);
  return values.length > 0 ? values : [undefined];
}

/** A class is instantiated at each call, so that the error's stack shows that call. */
function errors(word: string, values: readonly unknown[]): (() => unknown)[] {
  if (values.length === 0)
    throw badArgument(word, 'an error or an error class', undefined, `${word}(new Error('down'))`);
  return results(word, values).map((value) => {
    const isErrorClass = !subjectOf(value) && isClass(value);
    return (): unknown => (isErrorClass ? new (value as new () => unknown)() : value);
  });
}

function withoutArguments(reply: Reply): Replier {
  return (word, values) => {
    if (values.length > 0) throw badArgument(word, 'no arguments', values[0], `${word}()`);
    return [reply];
  };
}

export const returns: Replier = (word, values) =>
  results(word, values).map((value) => ({ answer: undefined, value }));

export const resolves: Replier = (word, values) =>
  results(word, values).map((value) => answering(() => resolved(value)));

export const rejects: Replier = (word, values) =>
  errors(word, values).map((make) => answering(() => rejected(make())));

export const throws: Replier = (word, values) =>
  errors(word, values).map((make) =>
    answering(() => {
      throw make();
    }),
  );

export const answers: Replier = (word, values) =>
  (values.length > 0 ? values : [undefined]).map((value) => {
    if (typeof value !== 'function')
      throw badArgument(word, 'a function', value, `${word}((call) => call.getArgument(0))`);
    return answering(value as Answer);
  });

export const callsRealMethod = withoutArguments(REAL_METHOD);

export const doesNothing = withoutArguments(answering(RETURNS_DEFAULTS));

export function checkReplies({ member, access }: Wanted, replies: readonly Reply[]): void {
  if (replies.includes(REAL_METHOD) && !realCodeOf(member, access)) throw noRealMethod(nameOf(member));
}
