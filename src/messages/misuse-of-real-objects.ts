import { accessorText, nearestWord, paragraphs, section } from '../language/text.js';
import type { Key } from '../language/types.js';
import { cannotInstrument } from './misuse-of-doubles.js';
import { print } from './print.js';
import { MisuseError } from '../model/errors.js';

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

export function methodOfInstances(name: string, key: Key): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `mockMethod found no ${print(key)} on ${name}: it is not static, but belongs to the instances.`,
      section('To mock it for all of them', `mockMethod(${name}.prototype, ${print(key)});`),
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

export function nothingToMock(name: string): MisuseError {
  return cannotInstrument(
    `mockModule found no function to mock in ${name}: it holds only data, and what belongs to the runtime.`,
    'Give a field a value, or mock one function',
    `mockValue(${name}, 'LIMIT', 5);`,
    "mockMethod(globalThis, 'fetch');",
  );
}

export function endlessModule(name: string, limit: number): MisuseError {
  return cannotInstrument(
    `mockModule stopped: the getters of ${name} lead to more than ${limit} objects, and may never end.`,
    'Mock the part that the test needs',
    `mockMethod(${name}, 'send');`,
  );
}
