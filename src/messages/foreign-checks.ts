import { paragraphs, section } from '../language/text.js';
import type { Key } from '../language/types.js';
import { MisuseError } from '../model/errors.js';
import { print } from './print.js';

/** How chai, sinon and Jest go on with a check. No collaborator has such a method. */
const ASSERTIONS = /^(?:called(?:With|Once|Twice|Thrice)\w*|toHaveBeen\w+|toBeCalled\w*)$/;
/** These are theirs or ts-mockito's too, but `once` is also an emitter's. */
const OTHER_WORDS = /^(?:been|called\w*|callCount|notCalled|once|twice|thrice|times|never|atLeast|atMost)$/;

export function isAssertionWord(key: Key | undefined): key is string {
  return typeof key === 'string' && ASSERTIONS.test(key);
}

/** For a key that cannot follow where the test wrote it. Gives nothing unless it is one of those words. */
export function foreignCheck(key: Key): MisuseError | undefined {
  return OTHER_WORDS.test(String(key)) || isAssertionWord(key) ? notOurCheck(key) : undefined;
}

export function notOurCheck(key: Key): MisuseError {
  return new MisuseError(
    'UNKNOWN_WORD',
    paragraphs(
      `${print(key)} is no part of givenly's checks. The count comes first, and then the call as the code makes it.`,
      section(
        'For example',
        'then(mailer).should(times(2)).send(any());',
        'verify(mailer, never()).send(anyArgs());',
        "then(callback).should()('ready');",
      ),
    ),
  );
}
