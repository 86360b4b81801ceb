import { paragraphs, section } from '../src/language/text.js';
import { badArgument } from '../src/messages/misuse.js';
import { MisuseError } from '../src/model/errors.js';
import { cuttingShort } from '../src/sessions/pending.js';

export function asyncCheck(word: string): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `${word} got a function that returns a promise. Arguments are matched at once, and a promise would match everything.`,
      section(
        'Capture the argument, and check it afterwards',
        'const sent = captor<Mail>();',
        'then(mailer).should().send(sent.capture());',
        'await check(sent.value);',
      ),
    ),
  );
}

export function nothingCaptured(): MisuseError {
  return new MisuseError(
    'NOTHING_CAPTURED',
    paragraphs(
      'The captor has no value, as no call has matched it yet.',
      section(
        'Verify with it first',
        'then(mailer).should().send(sent.capture());',
        'expect(sent.value.to).to.equal(address);',
      ),
    ),
  );
}

export function endlessIterable(limit: number): MisuseError {
  return new MisuseError(
    'TOO_DEEP',
    paragraphs(
      `iterableThat reads at most ${limit} items, and this iterable has more.`,
      section('Match it without reading it', 'anyIterable()', 'same(iterable)'),
    ),
  );
}

export function badMatcher(...parts: Parameters<typeof badArgument>): MisuseError {
  return cuttingShort('arguments', badArgument(...parts));
}
