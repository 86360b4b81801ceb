import { accessorText, nearestWord, paragraphs, section } from '../../src/language/text.js';
import type { Key } from '../../src/language/types.js';
import { cannotInstrument } from '../../src/messages/misuse-of-doubles.js';
import { print } from '../../src/messages/print.js';
import { MisuseError } from '../../src/model/errors.js';

export function noSuchKey(word: string, name: string, key: Key, known: readonly string[]): MisuseError {
  const nearest = nearestWord(String(key), known);
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `${word} found no ${print(key)} on ${name}.${nearest ? ` Did you mean '${nearest}'?` : ''}`,
      nearest
        ? section('Write', `${word}(${name}, '${nearest}'${word === 'mockValue' ? ', …' : ''});`)
        : section('To add a function that is not there', `mockValue(${name}, ${print(key)}, mockFn());`),
    ),
  );
}

export function notAMethod(name: string, key: Key): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `mockMethod takes a function, but ${name}${accessorText(key)} is a data field or a getter of one.`,
      section('Give it a value', `mockValue(${name}, ${print(key)}, …);`),
    ),
  );
}

export function holderIsAMock(word: string, name: string, key: Key): MisuseError {
  const member = name + accessorText(key);
  return cannotInstrument(
    `${word} changes a real object, but ${name} is already a mock.`,
    'Stub it',
    `given(${member}${word === 'mockMethod' ? '(any())' : ''}).willReturn(…);`,
  );
}
