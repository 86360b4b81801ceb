// Lets StrykerJS run the in-process specs. Its own mocha runner takes no mocha 12 on Node 20.
import { createRequire } from 'node:module';
import { declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import {
  determineHitLimitReached,
  DryRunStatus,
  TestStatus,
  toMutantRunResult,
} from '@stryker-mutator/api/test-runner';
import Mocha from 'mocha';

const instrumented = (globalThis.__stryker__ ??= {});
const now = performance.now.bind(performance);

/** Specs about size take minutes in instrumented code. */
const TOO_SLOW = /a million|10,000|10 MB|never end/;
const SLOW_MS = 120;
const ENOUGH_SPECS = 4;

/** A slow spec is not tried on a fault that enough quick ones reach. That can only lower the score. */
function spareSlowSpecs(tests, reachedBySpec) {
  const reachedBy = (isSlow) =>
    tests.flatMap(({ id, timeSpentMs }) => (timeSpentMs > SLOW_MS === isSlow && reachedBySpec[id]) || []);
  const quickSpecs = {};
  for (const fault of reachedBy(false).flatMap(Object.keys)) quickSpecs[fault] = (quickSpecs[fault] ?? 0) + 1;
  for (const reached of reachedBy(true))
    for (const fault of Object.keys(reached)) if (quickSpecs[fault] >= ENOUGH_SPECS) delete reached[fault];
}

class SpecRunner {
  static inject = ['options'];
  isFresh = true;
  isSpoilt = false;

  constructor({ specs }) {
    this.mocha = new Mocha({ reporter: class {}, timeout: 0, bail: true }).cleanReferencesAfterRun(false);
    for (const file of specs) this.mocha.addFile(file);
  }

  /** Faults are switched on only after loading, so none needs a new process. */
  capabilities() {
    return { reloadEnvironment: true };
  }

  async dryRun() {
    const result = await this.run();
    spareSlowSpecs(result.tests, instrumented.mutantCoverage.perTest);
    return { ...result, mutantCoverage: instrumented.mutantCoverage };
  }

  /**
   * A fault can leave a session open or a global replaced, which would "catch" every later fault in the process.
   * So a failing spec counts only if it passes without the fault. An error makes Stryker try again in a new process.
   */
  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    if (this.isSpoilt) throw new Error('An earlier fault has spoilt this process.');
    const { isFresh } = this;
    Object.assign(instrumented, { hitLimit, hitCount: 0 });
    const result = await this.run(testFilter, activeMutant.id);
    const endless = determineHitLimitReached(instrumented.hitCount, hitLimit);
    const failed = result.tests.filter(({ status }) => status === TestStatus.Failed);
    if (failed.length > 0 && !endless) {
      const { tests } = await this.run(failed.map(({ id }) => id));
      this.isSpoilt = tests.some(({ status }) => status === TestStatus.Failed);
      if (this.isSpoilt && !isFresh) throw new Error('A spec fails with no fault planted.');
    }
    return toMutantRunResult(endless ?? result);
  }

  async run(ids, activeMutant) {
    if (this.isFresh) {
      // Loaded inside a spec, the CommonJS build would make it seem that the spec reaches all code that runs while loading.
      createRequire(`${process.cwd()}/`)('givenly');
      await this.mocha.loadFilesAsync();
    }
    this.isFresh = false;
    const wanted = ids && new Set(ids);
    const tests = [];
    let start = now();
    const note = (test, status, error) => {
      const id = (test.ctx?.currentTest ?? test).fullTitle();
      tests.push({ id, name: id, status, timeSpentMs: now() - start, failureMessage: error?.message });
    };
    instrumented.activeMutant = activeMutant;
    await new Promise((resolve) =>
      this.mocha
        .grep({ test: (title) => wanted?.has(title) ?? !TOO_SLOW.test(title) })
        .run(resolve)
        .on(
          'test',
          (test) => ([instrumented.currentTestId, start] = [ids ? undefined : test.fullTitle(), now()]),
        )
        .on('pass', (test) => note(test, TestStatus.Success))
        .on('fail', (test, error) => note(test, TestStatus.Failed, error)),
    );
    return { status: DryRunStatus.Complete, tests };
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'specs', SpecRunner)];
