import { clip, nearestWord, paragraphs, section } from '../../src/language/text.js';
import { print } from '../../src/messages/print.js';
import { MisuseError } from '../../src/model/errors.js';

export function unknownOption(word: string, key: string, known: readonly string[]): MisuseError {
  const nearest = nearestWord(key, known);
  return new MisuseError(
    'UNKNOWN_OPTION',
    paragraphs(
      `${word} has no option ${print(key)}.${nearest ? ` Did you mean '${nearest}'?` : ''}`,
      section('Its options are', known.join(', ')),
      !nearest &&
        known.includes('values') &&
        section('Data properties go under values', `mock<User>({ values: { ${clip(key, 40)}: … } })`),
    ),
  );
}
