import { paragraphs, section } from '../language/text.js';
import type { Key } from '../language/types.js';
import { MisuseError } from '../model/errors.js';
import { print } from './print.js';

/** How chai, sinon, Jest and ts-mockito go on with a check. */
const THEIR_WORDS =
  /^(?:been|called\w*|callCount|notCalled|toHaveBeen\w+|toBeCalled\w*|once|twice|thrice|times|never|atLeast|atMost)$/;

/** For a key that cannot follow where the test wrote it. Gives nothing unless it is one of those words. */
export function foreignCheck(key: Key): MisuseError | undefined {
  if (typeof key !== 'string' || !THEIR_WORDS.test(key)) return undefined;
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
