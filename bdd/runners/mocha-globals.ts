import { applyPatch, undoPatch } from '../../src/real-objects/patches.js';
import { host } from '../../src/language/intrinsics.js';
import type { AnyFunction } from '../../src/language/types.js';
import { failAtExit } from '../../src/sessions/pending.js';
import { hasMadeDoubles } from '../../src/sessions/run.js';
import { globals, runningRunner } from './detect.js';
import { wrongRunner } from './messages.js';

/** What mocha's interfaces call their `beforeAll`. */
const WORDS = ['before', 'suiteSetup'];

/**
 * mocha takes `mochaHooks` only from a file that it requires itself. Imported from anywhere else, the hook registers
 * through the global that mocha sets up for each spec file. The result ends that, for when mocha has taken the export.
 */
export function standByForGlobals(hook: AnyFunction): () => void {
  let isHooked = false;
  const register = (before: unknown): void => {
    if (typeof before !== 'function') return;
    isHooked = true;
    (before as (title: string, hook: AnyFunction) => void)('givenly', hook);
  };
  const patches = WORDS.map((word) => {
    let value = globals[word];
    register(value);
    return applyPatch(globalThis, word, {
      get: () => value,
      set: (next: unknown) => register((value = next)),
    });
  });

  host?.once?.('exit', (code) => {
    const usesNodeTest = (host as { moduleLoadList?: string[] }).moduleLoadList?.includes(
      'NativeModule internal/test_runner/harness',
    );
    const running = runningRunner() ?? (usesNodeTest ? 'node:test' : undefined);
    if (!isHooked && running && hasMadeDoubles())
      failAtExit(wrongRunner('givenly/mocha', 'mocha', running), code);
  });

  return (): void => {
    isHooked = true;
    for (const patch of patches.splice(0)) {
      const value = patch && globals[patch.key];
      if (patch) undoPatch(patch);
      if (patch && value) globals[patch.key] = value;
    }
  };
}
