import { isObject, isPromise, lineageOf } from '../language/reflection.js';
import { nearestWord, paragraphs, section } from '../language/text.js';
import { MisuseError } from '../model/errors.js';
import { doublesOn } from '../model/identity.js';
import { state } from '../model/state.js';
import { print } from './print.js';

export function badArgument(word: string, wanted: string, value: unknown, example: string): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(`${word} takes ${wanted}, but got ${print(value)}.`, section('For example', example)),
  );
}

/** An argument that a word has no use for says that the test means something else. */
export function strayArgument(word: string, value: unknown, example: string): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(`${word} got an argument too many: ${print(value)}.`, section('For example', example)),
  );
}

export function notAMock(
  word: string,
  value: unknown,
  example = EXAMPLES[word] ?? `${word}(mailer);`,
): MisuseError {
  const { last } = state;
  const isResult = last?.access === 'call' && last.result === value;
  const wasRestored = isObject(value) && state.changes.has(value);
  const isInherited =
    isObject(value) &&
    lineageOf(value)
      .slice(1)
      .some((link) => doublesOn(link).length > 0);
  return new MisuseError(
    'NOT_A_MOCK',
    paragraphs(
      `${word} takes a mock or a spy, but got ${print(value)}.`,
      (isResult || isPromise(value)) && 'Pass the mock itself, not the result of calling it.',
      isResult &&
        value === undefined &&
        'To go on through a call, stub it to give a mock, or make the mock with RETURNS_SELF or RETURNS_DEEP_STUBS.',
      isInherited && `What it inherits from is mocked, and has the calls: ${word}(Class.prototype).`,
      wasRestored && 'It was a spy, but has been restored, or its session has ended.',
      section('For example', 'const mailer = mock<Mailer>();', example),
    ),
  );
}

const EXAMPLES: Readonly<Record<string, string>> = {
  then: 'then(mailer).should().send(any());',
  verify: 'verify(mailer).send(any());',
  given: 'willReturn(true).given(mailer).send(any());',
  when: 'doReturn(true).when(mailer).send(any());',
};

export function mustNotBeMocked(className: string, reason: string): MisuseError {
  return new MisuseError(
    'DO_NOT_MOCK',
    paragraphs(`${className || 'This class'} and its subclasses must not be mocked: ${reason}`),
  );
}

/** `known` are the words that can follow `start`; `meant` is the one that other libraries' `word` stands for. */
export function unknownWord(
  word: string,
  start: string,
  known: readonly string[],
  example: string,
  meant = nearestWord(word, known),
): MisuseError {
  return new MisuseError(
    'UNKNOWN_WORD',
    paragraphs(
      `${print(word)} cannot follow ${start}.${meant ? ` Did you mean '${meant}'?` : ''}`,
      section('These can', known.join(', ')),
      section('For example', example),
    ),
  );
}

export function writtenOtherwise(written: string, spelling: string): MisuseError {
  return new MisuseError(
    'UNKNOWN_WORD',
    paragraphs(`givenly has no ${written}.`, section('Write', spelling)),
  );
}
