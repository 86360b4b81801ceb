import { paragraphs, section } from '../../src/language/text.js';
import { MisuseError } from '../../src/model/errors.js';

export function wrongRunner(entry: string, runner: string, setup: string): MisuseError {
  return new MisuseError(
    'WRONG_RUNNER',
    paragraphs(`${entry} works only inside ${runner}.`, section('Load it with', setup)),
  );
}
