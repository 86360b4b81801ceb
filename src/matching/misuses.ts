import { paragraphs, section } from '../language/text.js';
import { MisuseError } from '../model/errors.js';

export function misplacedAnyArgs(): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      'anyArgs() stands for all remaining arguments, so it must be the last one.',
      section('For example', "then(log).should().write('error', anyArgs());"),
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

export function matcherNotMade(spelling: string): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      'An argument is the maker of a matcher, not the matcher, so it would match nothing.',
      section('Call it', spelling),
    ),
  );
}

export function spreadMatcher(): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      'A matcher was spread into an object, where it cannot be checked together with the other fields.',
      section('Join the two', "and(anOrder().withId(1), objectContaining({ status: 'paid' }))"),
    ),
  );
}

export function hiddenMatcher(reader: string): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      `A matcher was put inside a value whose ${reader} function takes it for plain data, so it would match nothing.`,
      section('Match the whole value instead', 'argThat((price) => price.isAbove(limit))'),
    ),
  );
}

export function noPart(): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      'The function given to compareBy returned undefined for both values, which would make all such values equal.',
      section('Return the part, or null where there is none', 'compareBy(User, (user) => user.id ?? null);'),
    ),
  );
}
