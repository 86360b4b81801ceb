import * as vitest from 'vitest';
import { contextSession, innermostUnder, runWithin } from '../../src/model/current-session.js';
import { state } from '../../src/model/state.js';
import { finishSession, openSession } from '../../src/sessions/lifecycle.js';
import { settleAll } from '../../src/sessions/pending.js';
import { wrongRunner } from './messages.js';

if (typeof vitest.aroundEach !== 'function') {
  throw wrongRunner('givenly/vitest', 'Vitest 4.1 or later', "test: { setupFiles: ['givenly/vitest'] }");
}

// Around the user's hooks as well, so that they and the test share an async context.
vitest.aroundEach(async (runTest, { task }) => {
  // Loaded twice: the outer hook has this test.
  if (contextSession()?.closed === false) return runTest();
  const session = openSession({
    parent: innermostUnder(undefined),
    scoped: true,
    specFile: task.file.filepath,
  });
  const errorsOfEarlierTries = task.result?.errors?.length ?? 0;
  let hasPassed = false;
  try {
    await runWithin(session, runTest);
    hasPassed = task.result?.state === 'pass';
  } finally {
    finishSession(session, hasPassed ? undefined : { error: task.result?.errors?.[errorsOfEarlierTries] });
  }
});

vitest.afterAll(() => settleAll(state.pending));
