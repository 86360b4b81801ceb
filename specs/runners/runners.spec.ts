import { expect } from 'chai';
import { node } from '../support/processes.js';
import { ALWAYS, COUNTS, expectOutcomes, STORIES } from '../support/runners.js';
import { bin, FIXTURES, imported, mocha, required, RUNNERS, vitest } from '../support/stories-run.js';

describe('a runner with its hook', function () {
  this.timeout(120_000);

  for (const [name, runStories] of Object.entries(RUNNERS)) {
    it(`${name}, strict: fails the right tests, once each, and runs the rest`, () =>
      expectOutcomes(runStories({ STRICTNESS: 'strict' }), 'strict', COUNTS[name]));
  }

  it('mocha: done callbacks, skips, retries, timeouts and failing hooks', () => {
    expectOutcomes(mocha(['--require', imported('mocha'), 'lifecycle.mocha.js']), 'strict', 17);
  });

  it('mocha: in parallel', () => {
    const files = ['lifecycle.mocha.js', 'stories.mocha.cjs'];
    expectOutcomes(
      mocha(['--require', imported('mocha'), '--parallel', '--jobs', '2', ...files]),
      'strict',
      STORIES + 17,
    );
  });

  it('mocha: with both builds of the hook loaded', () => {
    expectOutcomes(
      mocha(['--require', required('mocha'), '--require', imported('mocha'), 'stories.mocha.cjs']),
      'strict',
      STORIES,
    );
  });

  it('mocha: in a program that runs its suite twice, or names each hook', () => {
    const program = `import Mocha from 'mocha'; import { mochaHooks } from 'givenly/mocha';
      for (const rootHooks of [mochaHooks, { beforeEach: mochaHooks.beforeEach, afterAll: mochaHooks.afterAll }]) {
        const mocha = new Mocha({ rootHooks, reporter: class {} }).cleanReferencesAfterRun(false);
        for (const title of ['first', 'second'])
          mocha.suite.addTest(new Mocha.Test(title, () => void given(mock().find(1)).willReturn('Ada')));
        for (const turn of [1, 2]) console.log(await new Promise((resolve) => mocha.run(resolve)));
      }
      import { given, mock } from 'givenly';`;
    expect(node(['--input-type=module', '-e', program]).output).to.equal('2\n2\n2\n2\n');
  });

  it('mocha: a misuse in afterEach is reported, and the run goes on', () => {
    const failed = mocha(['--require', imported('mocha'), 'leftover.mocha.js']).tests.filter(({ errors }) =>
      ALWAYS.UNFINISHED.test(errors[0]),
    );
    expect([...new Set(failed.map(({ title }) => title))]).to.deep.equal(['the first', 'the second']);
  });

  it('Vitest: places are those of the TypeScript source', () => {
    const [{ errors }] = vitest('places', [imported('vitest')]).tests;
    expect(errors[0]).to.match(
      /users\.find\(2\) +at places\.vitest\.ts:10:9\n[^]*?\n +at \S*places\.vitest\.ts:11:/,
    );
  });

  it('says so when it is loaded outside its runner', () => {
    for (const entry of ['jest', 'vitest'])
      expect(node([required(entry)]).stderr).to.include(`givenly/${entry} works only inside`);
  });
});

describe('with no hook', () => {
  const runWanting = (count) =>
    node([bin('mocha/bin/mocha.js'), '--no-config', 'no-hook.mocha.js'], {
      cwd: FIXTURES,
      env: { WANTED: count },
    });

  it('a count that is still open is settled at exit', () => {
    expect(runWanting('1').status).to.equal(0);
    const { status, stderr } = runWanting('2');
    expect(status).to.equal(1);
    expect(stderr).to.include('onDone: wanted 2 matching calls, got 1').and.include('no-hook.mocha.js:6');
  });
});
