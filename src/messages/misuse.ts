import { isObject, isPromise } from '../language/reflection.js';
import { paragraphs, section } from '../language/text.js';
import { MisuseError } from '../model/errors.js';
import { state } from '../model/state.js';
import { print } from './print.js';

export function badArgument(word: string, wanted: string, value: unknown, example: string): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(`${word} takes ${wanted}, but got ${print(value)}.`, section('For example', example)),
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
  return new MisuseError(
    'NOT_A_MOCK',
    paragraphs(
      `${word} takes a mock or a spy, but got ${print(value)}.`,
      (isResult || isPromise(value)) && 'Pass the mock itself, not the result of calling it.',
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
