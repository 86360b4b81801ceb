import { paragraphs, section } from '../language/text.js';
import type { Site } from '../model/call-sites.js';
import { MisuseError } from '../model/errors.js';
import { withLocation } from './calls.js';

export function overlappingSessions(site: Site | undefined): MisuseError {
  const message = paragraphs(
    section(
      'A session ended while a later one was still open. They overlap, so their calls cannot be kept apart',
      withLocation('the later session', site),
    ),
    section(
      'Finish each session in turn, and await withSession, which can also run concurrently',
      'await withSession(async () => { … });',
    ),
  );
  return new MisuseError('OVERLAPPING_SESSIONS', message, { site });
}

export function ambiguousSessions(site: Site | undefined): MisuseError {
  const message = paragraphs(
    'This test ran concurrently with another, and a mock was used by code that could belong to either. They cannot be kept apart, so neither was checked.',
    section(
      'Make and stub the mocks inside each test, or run the tests one at a time',
      "it('sends', async () => { const mailer = mock<Mailer>(); … });",
    ),
  );
  return new MisuseError('OVERLAPPING_SESSIONS', message, { site });
}

const SENTENCES_SHOWN = 3;

/** The first paragraph of each misuse says what is unfinished, and where. */
export function unfinishedHint(misuses: readonly MisuseError[]): string {
  const faults = misuses.slice(0, SENTENCES_SHOWN).flatMap(({ message }) => message.split('\n\n', 1));
  return paragraphs(
    section('Hint from givenly: this was unfinished when the test failed', ...faults.join('\n').split('\n')),
  );
}
