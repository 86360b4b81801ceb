import { create, entries } from '../../src/language/intrinsics.js';
import type { AnyFunction } from '../../src/language/types.js';
import type { Reply, Stubbing } from '../../src/model/stubbing.js';
import { AnswerFirst } from '../../src/stubbing/answer-first.js';
import { CallFirst } from '../../src/stubbing/call-first.js';
import type { AnswerWord } from './replies.js';

// A spelling is a table of words. These turn a table into the objects that a test chains them on.

type Words = Readonly<Record<string, AnswerWord>>;

const ENGINE = Symbol('engine');

interface Chain<Engine = { add(makeReplies: () => Reply[]): void }> {
  [ENGINE]: Engine;
}

function chainOf<Engine>(words: Words, ending: object): (engine: Engine) => unknown {
  const prototype = ending as Record<string, unknown>;
  for (const [word, toReplies] of entries(words)) {
    prototype[word] = function (this: Chain, ...values: unknown[]): Chain {
      this[ENGINE].add(() => toReplies(word, values));
      return this;
    };
  }
  return (engine) => {
    const chain = create(prototype) as Chain<Engine>;
    chain[ENGINE] = engine;
    return chain;
  };
}

/** Makes `given` or `when`. `entry` is the function that the test calls. */
export function callFirst(
  opening: string,
  words: Words,
): (value: unknown, kind: Stubbing['kind'], entry: AnyFunction) => unknown {
  const chain = chainOf<CallFirst>(words, {
    getMock(this: Chain<CallFirst>): object {
      return this[ENGINE].mock;
    },
  });
  return (value, kind, entry) => chain(new CallFirst(opening, value, kind, entry));
}

/** Makes `willReturn` or `doReturn`, and their like. `link` is the word that takes the mock. */
export function answerFirst<W extends Words>(
  link: string,
  words: W,
  kind: Stubbing['kind'],
): Record<keyof W, unknown> {
  function on(this: Chain<AnswerFirst>, mock: unknown): object {
    return this[ENGINE].on(link, mock, on);
  }
  const chain = chainOf<AnswerFirst>(words, { [link]: on });
  const starters: Record<string, unknown> = {};
  for (const [word, toReplies] of entries(words)) {
    const start = (...values: unknown[]): unknown =>
      chain(new AnswerFirst(word, toReplies(word, values), kind, start));
    starters[word] = start;
  }
  return starters as Record<keyof W, unknown>;
}
