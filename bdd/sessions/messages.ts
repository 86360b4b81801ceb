import { paragraphs, section } from '../../src/language/text.js';
import { MisuseError } from '../../src/model/errors.js';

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
