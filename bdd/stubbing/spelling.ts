import { refusingOtherWords } from '../../src/doubles/other-words.js';
import { create, defineProperty, entries, keys } from '../../src/language/intrinsics.js';
import type { AnyFunction } from '../../src/language/types.js';
import { badArgument, unknownWord } from '../../src/messages/misuse.js';
import type { Reply, Stubbing } from '../../src/model/stubbing.js';
import { AnswerFirst } from '../../src/stubbing/answer-first.js';
import { CallFirst } from '../../src/stubbing/call-first.js';
import type { AnswerWord } from './replies.js';

// A spelling is a table of words. These turn a table into the objects that a test chains them on.

type Words = Readonly<Record<string, AnswerWord>>;

const ENGINE = Symbol('engine');

interface Engine {
  add(makeReplies: () => Reply[]): void;
  /** What the test is writing is a misuse, which ends it. */
  readonly finish: () => void;
}

interface Chain<E = Engine> {
  [ENGINE]: E;
}

/** `start` is what the words follow, and `example` a whole sentence. */
function chainOf<E extends Engine>(
  words: Words,
  ending: object,
  start: string,
  example: string,
): (engine: E) => unknown {
  const prototype = ending as Record<string, unknown>;
  for (const [word, toReplies] of entries(words)) {
    prototype[word] = function (this: unknown, ...values: unknown[]): unknown {
      engineOf(this, word, example).add(() => toReplies(word, values));
      return this;
    };
  }
  // With the key on the prototype, giving it a value does not go through the proxy behind that.
  defineProperty(prototype, ENGINE, { writable: true });
  refusingOtherWords(prototype, (word, chain) => {
    engineOf(chain, word, example).finish();
    const known = keys(prototype);
    return unknownWord(word, start, known, example, ourWordFor(word, known));
  });
  return (engine) => {
    const chain = create(prototype) as Chain<E>;
    chain[ENGINE] = engine;
    return chain;
  };
}

function engineOf<E = Engine>(
  chain: unknown,
  word: string,
  example = 'given(users.find(1)).willReturn(ada);',
): E {
  const engine = (chain as Partial<Chain<E>> | undefined)?.[ENGINE];
  if (!engine) throw badArgument(word, 'the stubbing that it belongs to before its dot', chain, example);
  return engine;
}

/** Each spelling has the same answers: `thenReturn`, sinon's `returns` and Jest's `mockReturnValue` all mean `willReturn`. */
function ourWordFor(word: string, known: readonly string[]): string | undefined {
  const answer = /Return|Throw|Resolve|Reject|Answer|CallRealMethod|Nothing|^(?:given|when)$/i.exec(
    word,
  )?.[0];
  if (answer === 'given' || answer === 'when') return known.find((ours) => /^(?:given|when)$/.test(ours));
  return answer && known.find((ours) => ours.toLowerCase().endsWith(answer.toLowerCase()));
}

/** Makes `given` or `when`. `entry` is the function that the test calls. */
export function callFirst(
  opening: string,
  words: Words,
): (value: unknown, kind: Stubbing['kind'], entry: AnyFunction) => unknown {
  const chain = chainOf<CallFirst>(
    words,
    {
      getMock(this: Chain<CallFirst>): object {
        return engineOf<CallFirst>(this, 'getMock').mock;
      },
    },
    `${opening}(…)`,
    `${opening}(users.find(1)).${keys(words)[0]}(ada);`,
  );
  return (value, kind, entry) => chain(new CallFirst(opening, value, kind, entry));
}

/** Makes `willReturn` or `doReturn`, and their like. `link` is the word that takes the mock. */
export function answerFirst<W extends Words>(
  link: string,
  words: W,
  kind: Stubbing['kind'],
): Record<keyof W, unknown> {
  function on(this: Chain<AnswerFirst>, mock: unknown): object {
    return engineOf<AnswerFirst>(this, link).on(link, mock, on);
  }
  const chain = chainOf<AnswerFirst>(
    words,
    { [link]: on },
    `${keys(words)[0]}(…) and its like`,
    `${keys(words)[0]}(ada).${link}(users).find(1);`,
  );
  const starters: Record<string, unknown> = {};
  for (const [word, toReplies] of entries(words)) {
    const start = (...values: unknown[]): unknown =>
      chain(new AnswerFirst(word, toReplies(word, values), kind, start));
    starters[word] = start;
  }
  return starters as Record<keyof W, unknown>;
}
