import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as givenly from 'givenly';

const { given, when, then, verify, inOrder, mock, captor, VerificationError } = givenly;

const programs = readFileSync(
  process.env.MOCKITO_PROGRAMS ?? new URL('mockito-programs.jsonl', import.meta.url),
  'utf8',
)
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

class Stubbed extends Error {}

const chain = (start, [returning, throwing], answers) =>
  answers.reduce(
    (words, [kind, n]) => (kind === 'return' ? words[returning](n) : words[throwing](new Stubbed(String(n)))),
    start,
  );

const willFirst = (target, method, args, answers) =>
  chain(givenly, ['willReturn', 'willThrow'], answers)
    .given(target)
    [method](...args);
const doFirst = (target, method, args, answers) =>
  chain(givenly, ['doReturn', 'doThrow'], answers)
    .when(target)
    [method](...args);

/** Knows without calling whether the rehearsal would throw, since a throwing one would be a real call. */
const callFirst = (open, words, fallback) => (target, method, args, answers, mayThrow) =>
  mayThrow ? fallback(target, method, args, answers) : chain(open(target[method](...args)), words, answers);

const bdd = {
  verify: (target, mode) => then(target).should(mode),
  verifyInOrder: (target, mode, order) => then(target).should(order, mode),
  noMore: (target) => then(target).shouldHaveNoMoreInteractions(),
};
const classic = {
  verify,
  verifyInOrder: (target, mode, order) => order.verify(target, mode),
  noMore: givenly.verifyNoMoreInteractions,
};

const SPELLINGS = {
  'call-first': { ...bdd, stub: callFirst(given, ['willReturn', 'willThrow'], willFirst) },
  'answer-first': { ...bdd, stub: willFirst },
  'classic call-first': { ...classic, stub: callFirst(when, ['thenReturn', 'thenThrow'], doFirst) },
  'classic answer-first': { ...classic, stub: doFirst },
};

const argumentsOf = (step, seen?) =>
  step.args.map((arg) =>
    !Array.isArray(arg) ? arg : arg[0] === 'capture' ? seen.capture() : givenly[arg[0]](...arg.slice(1)),
  );

function meetsThrowingAnswer(program, index) {
  const step = program[index];
  if (step.args.some(Array.isArray)) return false;
  const earlier = program.slice(0, index).filter((other) => other.mock === step.mock);
  const accepts = (wanted, at) => wanted === step.args[at] || wanted?.asymmetricMatch?.(step.args[at]);
  return earlier
    .slice(earlier.findLastIndex(({ op }) => op === 'reset') + 1)
    .findLast(
      (other) => other.op === 'stub' && other.method === step.method && argumentsOf(other).every(accepts),
    )
    ?.answers.some(([kind]) => kind === 'throw');
}

function verdict(check) {
  try {
    check();
    return { passes: true };
  } catch (error) {
    if (error instanceof VerificationError) return { passes: false };
    throw error;
  }
}

function replay(program, spelling) {
  const mocks = [mock('first'), mock('second')];
  const order = inOrder(mocks[0], mocks[1]);
  return program.map((step, index) => {
    const target = mocks[step.mock];
    switch (step.op) {
      case 'stub':
        spelling.stub(
          target,
          step.method,
          argumentsOf(step),
          step.answers,
          meetsThrowingAnswer(program, index),
        );
        return {};
      case 'call':
        try {
          return { returns: target[step.method](...step.args) ?? null };
        } catch (error) {
          if (error instanceof Stubbed) return { throws: Number(error.message) };
          throw error;
        }
      case 'verify':
      case 'verifyInOrder': {
        const seen = captor();
        const mode = givenly[step.mode[0]](...step.mode.slice(1));
        const outcome = verdict(() =>
          spelling[step.op](target, mode, order)[step.method](...argumentsOf(step, seen)),
        );
        return 'captured' in step ? { ...outcome, captured: seen.values } : outcome;
      }
      case 'noMoreInteractions':
        return verdict(() => spelling.noMore(target));
      case 'noMoreInOrder':
        return verdict(() => order.verifyNoMoreInteractions());
      default:
        givenly[step.op](target);
        return {};
    }
  });
}

const recorded = (step) =>
  Object.fromEntries(
    ['returns', 'throws', 'passes', 'captured'].filter((key) => key in step).map((key) => [key, step[key]]),
  );

describe("Java Mockito's outcomes", () => {
  for (const [name, spelling] of Object.entries(SPELLINGS)) {
    it(`are ours for ${programs.length} programs, spelled ${name}`, () => {
      expect(programs).not.to.be.empty;
      programs.forEach((program, line) =>
        expect(replay(program, spelling), `line ${line + 1}`).to.deep.equal(program.map(recorded)),
      );
    });
  }
});
