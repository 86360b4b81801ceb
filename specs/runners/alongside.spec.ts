import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { ROOT } from '../support/processes.js';
import { projectOf } from '../support/project.js';
import { expectSuccess, underEachRunner } from '../support/spec-files.js';

const project = projectOf('specs/runners/fixtures', 'alongside');

const CHANGES = {
  stdout: "mockMethod(process.stdout, 'write')",
  stderr: "mockMethod(process.stderr, 'write')",
  console: 'mockStatic(console)',
  timers:
    "['setTimeout', 'clearTimeout', 'setImmediate', 'queueMicrotask'].map((key) => mockMethod(globalThis, key))",
  fs: 'mockStatic(fs)',
  Date: 'mockStatic(Date)',
  Math: 'mockStatic(Math)',
  JSON: 'mockStatic(JSON)',
  performance: "mockMethod(performance, 'now')",
  'process.emit': "mockMethod(process, 'emit')",
  EventEmitter: "mockMethod(process.getBuiltinModule('events').prototype, 'emit')",
  process: "['exit', 'cwd', 'hrtime', 'nextTick'].map((key) => mockMethod(process, key))",
};

/** The change is made in a test, and then for a whole suite, whose tests are reported while it is in place. */
const quietly = ([name, change]) => `
  describe('${name}', () => {
    let doubles, session;
    const expectNoCalls = () => [doubles].flat().forEach((double) => then(double).shouldHaveNoInteractions());
    describe('for a test', () => {
      afterEach(expectNoCalls);
      it('${name} is mocked in a test', async () => { doubles = ${change}; await pause(); });
    });
    describe('for a suite', () => {
      before(() => { session = startSession(); doubles = ${change}; });
      it('${name} is mocked in a suite', () => pause());
      it('${name} stays mocked', expectNoCalls);
      after(() => { try { expectNoCalls(); } finally { session.finish(); } });
    });
  });`;

const QUIET = `
  const wait = setTimeout, pause = () => new Promise((resolve) => wait(resolve, 2));
  ${Object.entries(CHANGES).map(quietly).join('')}
  it('warns past a quiet console', () => {
    mockStatic(console);
    setStrictness('warn');
    given(mock('users').find(1)).willReturn('Ada');
  });
  it('still meets the calls of the test', () => {
    const { Console } = process.getBuiltinModule('console');
    const [now, write] = [mockMethod(Date, 'now'), mockMethod(process.stdout, 'write')];
    [Date.now(), new Console(process.stdout).log('tea')];
    then(now).should()();
    then(write).should()('tea\\n', anyArgs());
  });`;

const NATIVE = `
  const inconclusive = (check) => expect(check).toThrow(expect.objectContaining({ code: 'INCONCLUSIVE' }));
  const own = typeof jest === 'object' ? jest : vi;
  for (const [whose, make] of [['our', mockFn], ['its own', own.fn]]) describe(whose + ' mock', () => {
    let log;
    const down = new Error('down');
    beforeEach(() => { log = make(); log(); log(down, 'charge failed'); });

    it('takes anyArgs() for any number of arguments', () => {
      for (const args of [[anyArgs()], [down, anyArgs()], [down, 'charge failed', anyArgs()]]) {
        expect(log).toHaveBeenCalledWith(...args);
        expect(log).toHaveBeenLastCalledWith(...args);
        expect(log).toHaveBeenNthCalledWith(2, ...args);
        expect(() => expect(log).not.toHaveBeenCalledWith(...args)).toThrow();
        expect(() => expect(log).not.toHaveBeenLastCalledWith(...args)).toThrow();
        expect(() => expect(log).not.toHaveBeenNthCalledWith(2, ...args)).toThrow();
      }
      expect(log).toHaveBeenNthCalledWith(1, anyArgs());
      expect(log).not.toHaveBeenNthCalledWith(1, down, anyArgs());
      expect(log).not.toHaveBeenNthCalledWith(3, anyArgs());
      expect(make()).not.toHaveBeenCalledWith(anyArgs());
      expect(() => expect(log).toHaveBeenCalledWith('refund', anyArgs())).toThrow(/charge failed/);
      expect(() => expect(log).not.toHaveBeenCalledWith(anyArgs(), 'x')).toThrow(/anyArgs/);
    });
    it('does not pass a call by that merely had more arguments', () => {
      inconclusive(() => expect(log).not.toHaveBeenCalledWith(any(Error)));
      inconclusive(() => expect(log).not.toHaveBeenLastCalledWith(any(Error)));
      expect(log).not.toHaveBeenNthCalledWith(1, any(Error));
      expect(log).not.toHaveBeenCalledWith(any(TypeError));
      expect(log).not.toHaveBeenCalledWith(down);
    });
    it('refuses a matcher that lacks its brackets', () => {
      for (const wanted of [any, { cause: any }, captor()])
        expect(() => expect(log).not.toHaveBeenCalledWith(wanted)).toThrow(expect.objectContaining({ code: 'MISPLACED_MATCHER' }));
    });
    it('fills a captor from each matching call, once', () => {
      const [all, last] = [captor(), captor()];
      log('not an error', 'ignored');
      log(down, 'refund failed');
      for (const turn of [1, 2]) expect(log).toHaveBeenCalledWith(down, all.capture());
      expect(log).toHaveBeenLastCalledWith(last.captureArgs());
      expect(all.values).toEqual(['charge failed', 'refund failed']);
      expect(last.values).toEqual([[down, 'refund failed']]);
    });
    it('takes a last undefined for "and no more"', () => {
      expect(log).not.toHaveBeenCalledWith(any(Error), undefined);
      log(down);
      expect(() => expect(log).not.toHaveBeenCalledWith(any(Error), undefined)).toThrow();
    });
    it('does not pass a call by on which a predicate threw', () =>
      inconclusive(() => expect(log).not.toHaveBeenLastCalledWith(argThat((error) => error.cause.code), any())));
  });
  it('meets a double that was handed to a fake timer', async () => {
    own.useFakeTimers();
    const umask = mockMethod(process, 'umask');
    setTimeout(process.umask, 10);
    await (own.advanceTimersByTimeAsync ?? own.advanceTimersByTime)(10);
    own.useRealTimers();
    then(umask).should()();
  });`;

/** The manual's negated checks, each with the outcome that its comment gives. */
const MANUAL = [
  ...readFileSync(`${ROOT}docs/runners.md`, 'utf8').matchAll(/^(expect.*); \/\/ (a misuse|fails|passes)/gm),
].map(
  ([, check, outcome]) => `it('the manual: ${outcome}', () => {
    const log = mock('log');
    log.error(new Error('down'), 'failed');
    let outcome = 'passes';
    try { ${check}; } catch ({ code }) { outcome = code === 'INCONCLUSIVE' ? 'a misuse' : 'fails'; }
    expect(outcome).toBe('${outcome}');
  });`,
);

const INSIDE = `
  const users = mock('users');
  const tests = () => {
    it('leaves a stubbing unused', () => { users.find(2); given(users.find(1)).willReturn('Ada'); });
    it('starts clean', () => then(users).shouldHaveNoInteractions());
    it('sees what was stubbed around it', () => { if (users.count() !== 7) throw new Error('not stubbed'); });
  };
  const around = (body) => withSession(() => { given(users.count()).willReturn(7); return body(); });`;

const AROUND = {
  Vitest: `${INSIDE} aroundAll(around); tests();`,
  'node:test': `${INSIDE} await around(() => { tests(); return it('is the last', () => {}); });`,
};

describe('the runner beside the doubles', function () {
  this.timeout(180_000);
  before(project.create);

  underEachRunner(project, (run, name) => {
    const hasMatchers = name === 'Jest' || name === 'Vitest';

    it(`goes round them${hasMatchers ? ', and its call matchers take ours' : ''}`, () => {
      const result = run({ quiet: QUIET, ...(hasMatchers && { native: NATIVE + MANUAL.join('') }) });
      expectSuccess(result);
      if (hasMatchers) expect(result.output).to.include('the manual: a misuse');
      for (const changed of Object.keys(CHANGES))
        for (const title of ['is mocked in a test', 'is mocked in a suite', 'stays mocked'])
          expect(result.output).to.include(`${changed} ${title}`);
      expect(result.output).to.include('[givenly] 1 stubbing was never used');
    });

    if (name === 'mocha')
      it('goes round them in parallel workers', () =>
        expectSuccess(run({ quiet: QUIET, again: QUIET }, ['--parallel', '--jobs', '2'])));

    if (AROUND[name])
      it('gives each test its own session inside one around the file', function () {
        const { output } = run({ around: AROUND[name] });
        if (output.includes('aroundAll is not defined')) this.skip();
        expect(output)
          .to.match(/1 failed \| 2 passed|pass 3\n. fail 1\n/)
          .and.match(/1 stubbing was never used[^]*users\.find\(1\)/);
      });
  });
});
