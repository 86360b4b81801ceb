import type { Logger } from 'pino';
import { any, anyArgs, given, mock, never, then } from 'givenly';
import { trial } from './trial.js';

const importing =
  ({ key = 'err', isFatal = false }) =>
  (log: Logger, file: string, text: string) => {
    const child = log.child({ file });
    try {
      JSON.parse(text);
    } catch (error) {
      child.warn({ [key]: error }, 'skipped');
      if (isFatal) child.fatal(error, 'cannot go on');
    }
  };

trial('pino: a file that cannot be imported', {
  right: importing({}),
  bugs: {
    'logs the error under a key that pino does not serialise': [
      importing({ key: 'error' }),
      'err is missing, wanted any SyntaxError',
    ],
    'calls it fatal': [importing({ isFatal: true }), "'cannot go on'"],
  },
  async test(importFile) {
    const log = mock<Logger>('log');
    given(log.child({ file: 'stock.json' })).willReturn(log);

    importFile(log, 'stock.json', '{');

    then(log)
      .should()
      .warn({ err: any(SyntaxError) }, 'skipped');
    then(log).should(never()).fatal(anyArgs());
  },
});
