import { MisuseError } from '../errors.js';
import type { Site } from '../model.js';
import { withLocation } from './calls.js';
import { paragraphs, section } from './misuse.js';

export function noSession(): MisuseError {
  return new MisuseError(
    'NO_SESSION',
    paragraphs(
      'setStrictness applies to the running test, and no session is open.',
      section(
        "Install your runner's hook, such as givenly/mocha, and call it in a test or a beforeEach",
        "beforeEach(() => setStrictness('lenient'));",
      ),
      section('For the whole process', "configure({ strictness: 'lenient' });"),
    ),
  );
}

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

export function tangledSessions(site: Site | undefined): MisuseError {
  const message = paragraphs(
    'This test ran concurrently with another, and a mock was used by code that could belong to either. They cannot be kept apart, so neither was checked.',
    section(
      'Make and stub the mocks inside each test, or run the tests one at a time',
      "it('sends', async () => { const mailer = mock<Mailer>(); … });",
    ),
  );
  return new MisuseError('OVERLAPPING_SESSIONS', message, { site });
}

export function wrongRunner(entry: string, runner: string, setup: string): MisuseError {
  return new MisuseError(
    'WRONG_RUNNER',
    paragraphs(`${entry} works only inside ${runner}.`, section('Load it with', setup)),
  );
}
