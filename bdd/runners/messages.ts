import { paragraphs, section } from '../../src/language/text.js';
import { MisuseError } from '../../src/model/errors.js';

const SET_UP = {
  mocha: [
    'require: givenly/mocha   # in .mocharc.yml',
    "export { mochaHooks } from 'givenly/mocha';   // or in a file that mocha requires",
  ],
  Jest: ["setupFilesAfterEnv: ['givenly/jest']"],
  Vitest: ["test: { setupFiles: ['givenly/vitest'] }"],
  'node:test': ["import 'givenly/node-test';"],
  Jasmine: [
    'beforeEach(() => { session = startSession(); });   // in a helper file',
    'afterEach(() => session.finish());',
  ],
  Bun: [
    'beforeEach(() => { session = startSession(); });   // in a file given to --preload',
    'afterEach(() => session.finish());',
  ],
};

export type Runner = keyof typeof SET_UP;

export function wrongRunner(entry: string, own: Runner, running: Runner | undefined): MisuseError {
  const setUp = running ?? own;
  return new MisuseError(
    'WRONG_RUNNER',
    paragraphs(
      `${entry} works only inside ${own}${running === own ? ', and could not hook into it from where it was loaded' : running ? `, and this is ${running}` : ''}.`,
      section(`Under ${setUp}, write`, ...SET_UP[setUp]),
    ),
  );
}
