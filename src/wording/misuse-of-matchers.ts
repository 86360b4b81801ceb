import { MisuseError } from '../errors.js';
import { print } from '../printing/print.js';
import { paragraphs, section } from './misuse.js';

export function matcherAsAnswer(word: string, matcher: unknown): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      `${word} takes a real value, but got the matcher "${print(matcher)}".`,
      section('Matchers stand for arguments', 'given(users.find(any())).willReturn(ada);'),
    ),
  );
}

export function misplacedAnyArgs(): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      'anyArgs() stands for all remaining arguments, so it must be the last one.',
      section('For example', "then(log).should().write('error', anyArgs());"),
    ),
  );
}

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

export function tooDeep(limit: number, what: 'sets' | 'getters'): MisuseError {
  const reason =
    what === 'sets'
      ? `Sets and object-keyed maps can be compared to a depth of ${limit}.`
      : `Getters can be followed through ${limit} objects.`;
  return new MisuseError(
    'TOO_DEEP',
    paragraphs(
      `An argument is too deep to compare. ${reason}`,
      section(
        'Give its class an equals method, or match it another way',
        'same(value)',
        'argThat((actual) => actual.id === 7)',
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

export function matcherNotMade(spelling: string): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      'An argument is the maker of a matcher, not the matcher, so it would match nothing.',
      section('Call it', spelling),
    ),
  );
}
