import { paragraphs, section } from '../../src/language/text.js';
import { callText, withLocation } from '../../src/messages/calls.js';
import { badArgument } from '../../src/messages/misuse.js';
import { print } from '../../src/messages/print.js';
import type { Call } from '../../src/model/call.js';
import { MisuseError } from '../../src/model/errors.js';
import { cuttingShort } from '../../src/sessions/pending.js';

export function matcherAsAnswer(word: string, matcher: unknown): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      `${word} takes a real value, but got the matcher "${print(matcher)}".`,
      section('Matchers stand for arguments', 'given(users.find(any())).willReturn(ada);'),
    ),
  );
}

export function answerCannotApply(word: string, call: Call, lack: string): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `${word} cannot answer this call, which has ${lack}.`,
      section('Called', withLocation(callText(call), call.site)),
    ),
  );
}

export function badAnswer(...parts: Parameters<typeof badArgument>): MisuseError {
  return cuttingShort('answer', badArgument(...parts));
}

export function defaultRejection(call: Call): Error {
  return new Error(`${callText(call)} was stubbed to reject.`);
}

export function lenientTakesNothing(value: unknown): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `lenient takes no argument, but got ${print(value)}.`,
      section('For one stubbing', 'lenient().given(clock.now()).willReturn(0);'),
      section('For a whole mock', "mock<Clock>({ strictness: 'lenient' });"),
    ),
  );
}

export function lenientWithoutBrackets(word: string): MisuseError {
  return new MisuseError(
    'UNKNOWN_WORD',
    paragraphs(`lenient needs its brackets before ${print(word)}.`, section('Write', `lenient().${word}(…)`)),
  );
}
