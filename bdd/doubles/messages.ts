import { accessorText, clip, nearestWord, paragraphs, section } from '../../src/language/text.js';
import type { Key } from '../../src/language/types.js';
import { callText, listCalls, outcomeText, wantedText, withLocation } from '../../src/messages/calls.js';
import { cannotInstrument } from '../../src/messages/misuse-of-doubles.js';
import { print } from '../../src/messages/print.js';
import type { Call } from '../../src/model/call.js';
import { MisuseError } from '../../src/model/errors.js';
import type { Stubbing } from '../../src/model/stubbing.js';

export function smartNullLabel(call: Call): string {
  return `[SmartNull from ${callText(call)}]`;
}

export function smartNullUsed(call: Call, key: Key): MisuseError {
  return new MisuseError(
    'SMART_NULL',
    paragraphs(
      `The code used ${typeof key === 'string' ? `${accessorText(key)} of ` : ''}the result of a call that is not stubbed.`,
      section('Called', withLocation(callText(call), call.site)),
      section('Stub it', `given(${callText(call)}).willReturn(…);`),
    ),
  );
}

export function notAClass(word: string, value: unknown): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `${word} needs a class, but got ${print(value)}.`,
      section(
        'For example',
        "mock(Report, { useConstructor: ['sales'] })",
        'mock<Mailer>()   // an interface',
        'mockFn<typeof send>()   // a function',
        "mockConstruction(transports, 'SmtpClient')",
      ),
    ),
  );
}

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

export function loggedCall(call: Call): string {
  const outcome = call.access === 'set' ? '' : ` ${outcomeText(call)}${call.stubbing ? ' (stubbed)' : ''}`;
  return withLocation(`[givenly] ${callText(call)}${outcome}`, call.site);
}

export function invocationsReport(
  owner: string,
  calls: readonly Call[],
  unused: readonly Stubbing[],
): string {
  const lines = calls.flatMap((call, index) => [
    withLocation(`${index + 1}. ${callText(call)}`, call.site),
    ...(call.stubbing && call.stubbing.kind !== 'link'
      ? [withLocation('     stubbed', call.stubbing.site)]
      : []),
  ]);
  const made = calls.length > 0 ? `Calls on ${owner}:\n  ${lines.join('\n  ')}` : listCalls(owner, { calls });
  const stubbings = unused.map((stubbing) => withLocation(wantedText(stubbing), stubbing.site));
  return unused.length > 0 ? `${made}\n${paragraphs(section('Unused stubbings', ...stubbings))}` : made;
}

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
