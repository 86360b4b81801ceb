import { expect } from 'chai';
import { installed, projectOf } from '../support/project.js';
import { expectSuccess, underEachRunner } from '../support/spec-files.js';

// A line that stubs `find('DEAD…')` must be reported, with its place. No other may be.

const project = projectOf('specs/runners/fixtures', 'per-file');

const HEAD = `
const stub = () => mock('users'), pause = () => new Promise((resolve) => setTimeout(resolve, 1));
let users = stub();
beforeEach(() => { setStrictness('per-file'); users = stub(); });
`;

const DEFAULTS = `${HEAD}
function signIn() { given(users.find('in a helper')).willReturn(1); }
describe('checkout', () => {
  beforeEach(() => {
    given(users.find('in a hook')).willReturn(1);
    given(users.find('by a lenient test')).willReturn(1);
    given(users.find('by an afterEach')).willReturn(1);
  });
  afterEach(() => void users.find('by an afterEach'));
  it('chosen: needs none of them', () => signIn());
  it('needs one', () => { signIn(); users.find('in a hook'); users.find('in a helper'); });
  it('is lenient', () => { setStrictness('lenient'); users.find('by a lenient test'); });
});`;

const withDefault = (name, tests) => `${HEAD}
async function signIn() { await pause(); given(users.find('${name} helper')).willReturn(1); }
describe('accounts', () => {
  beforeEach(() => void given(users.find('${name} hook')).willReturn(1));
  it('chosen: signs in', () => signIn());
  ${tests}
});`;

const ownLines = (name) => `
  it('chosen: stubs at once', () => {
    given(users.find('DEAD at once, ${name}')).willReturn(1);
  });
  it('chosen: stubs later', async () => {
    await pause();
    given(users.find('DEAD later, ${name}')).willReturn(1);
  });`;

/** Each line is needed only by the test that does not run. */
const stubFor = (name) => `given(users.find('${name}')).willReturn(1); if (isNeeded) users.find('${name}');`;
const SHARED_LINES = `${HEAD}
  for (const isNeeded of [false, true]) it(isNeeded ? 'row' : 'chosen: row', () => { ${stubFor('in a loop')} });
  function behavesLikeAccount(isNeeded) { it('has an owner', () => { ${stubFor('in shared examples')} }); }
  describe('chosen: guests', () => behavesLikeAccount(false));
  describe('members', () => describe('who pay', () => behavesLikeAccount(true)));
  const visit = (isNeeded) => () => { ${stubFor('from a factory')} };
  it('chosen: visits', visit(false));
  it('visits again', visit(true));
  const signIn = (isNeeded) => pause().then(() => { ${stubFor('in a callback')} });
  it('chosen: signs in', () => signIn(false));
  it('signs in again', () => signIn(true));
  describe('chosen: beside them', () => { ${ownLines('beside shared lines')} });`;

const RESET = `${HEAD}
  afterEach(() => reset(users));
  describe('with a reset after each test', () => {
    beforeEach(() => {
      given(users.find('DEAD before a reset')).willReturn(1);
      given(users.find('used before a reset')).willReturn(1);
      given(users.find('replaced')).willReturn(1);
    });
    afterEach(() => reset(users));
    it('uses some', () => {
      given(users.find('replaced')).willReturn(2);
      ['replaced', 'used before a reset'].forEach((id) => users.find(id));
    });
  });
  it('takes a stubbing back itself', () => { given(users.find('taken back')).willReturn(1); reset(users); });`;

function expectDeadLines({ status, output }, files) {
  const dead = Object.entries(files).flatMap(([file, text]) =>
    String(text)
      .split('\n')
      .flatMap((line, index) =>
        [...line.matchAll(/given\(\w+\.find\('(DEAD[^']*)/g)].map(
          ([, name]) => `${name} at ${file}:${index + 1}`,
        ),
      ),
  );
  const reported = [
    ...output.matchAll(/^[#\s]*users\.find\('([^']*)'\) +at \S*?([\w-]+)\.spec\.c?js:(\d+)/gm),
  ].map(([, name, file, line]) => `${name} at ${file}:${line}`);
  expect(reported.sort(), output).to.deep.equal(dead.sort());
  expect(output).not.to.include('no stubbing matches');
  expect(status).to.be.above(0);
}

describe("strictness 'per-file'", function () {
  this.timeout(180_000);
  before(project.create);

  underEachRunner(project, (run, name, { filter, retry }) => {
    const seesSharing = name !== 'Vitest' || !/^(3|4\.0)\./.test(installed('vitest').version);
    const whole = {
      defaults: DEFAULTS,
      reset: RESET,
      dead: withDefault('DEAD', ownLines('in a whole file')),
      skipped: withDefault('skipped', `it.skip('is skipped', () => {}); ${ownLines('beside a skip')}`),
      failed: withDefault(
        'failed',
        `it('fails', () => { given(users.find('in a failed test')).willReturn(1); throw new Error('gave up'); });
        ${ownLines('beside a failure')}`,
      ),
      table: `${HEAD}
        for (const id of [1, 2]) it('finds user ' + id, () => { given(users.find('in a table')).willReturn(1); if (id === 2) users.find('in a table'); });`,
      lazy: `${HEAD}
        let shared;
        const lazily = () => (shared ??= mock({ name: 'users', stubbing: (it) => given(it.find('later')).willReturn(1) }));
        it('makes the mock', () => void lazily());
        it('uses it', () => void lazily().find('later'));`,
      missed: `${HEAD}
        const { greet } = process.getBuiltinModule('module').createRequire(process.cwd() + '/')('./greeter.cjs');
        beforeEach(() => void given(users.find('missed once')).willReturn(1));
        for (const id of ['another', 'missed once']) it('greets ' + id, () => void greet(users, id));`,
      levels: `
        let outer;
        describe('a mock', () => {
          let users;
          beforeEach(() => {
            users = mock({ name: 'users', strictness: 'per-file' });
            given(users.find('DEAD by option')).willReturn(1);
            given(users.find('by option')).willReturn(1);
          });
          it('uses none', () => {});
          it('uses one', () => void users.find('by option'));
        });
        describe('a session in each test', () => {
          const visit = (id) => withSession(() => {
            const users = mock('users');
            given(users.find('in a session')).willReturn(1);
            given(users.find('DEAD in a session')).willReturn(1);
            users.find(id);
          }, { strictness: 'per-file' });
          it('misses', () => visit('another'));
          it('hits', () => visit('in a session'));
        });
        describe('a session around the tests', () => {
          before(() => void (outer = startSession({ strictness: 'per-file' })));
          after(() => outer.finish());
          for (const id of ['another', 'inside']) it(id, () => {
            const users = mock('users');
            given(users.find('inside')).willReturn(1);
            users.find(id);
          });
        });`,
      ...(retry && {
        retried: `let tries = 0; ${retry.replace('TESTS', withDefault('DEAD retried', "it('is flaky', () => { if (++tries === 1) throw new Error('again'); });"))}`,
      }),
    };

    it('names each line that no test of a file used, once, and fails the run', () =>
      expectDeadLines(run(whole), whole));

    if (name === 'mocha')
      it('does so in parallel', () => expectDeadLines(run(whole, ['--parallel', '--jobs', '2']), whole));

    it('passes a file whose defaults are each used by some test', () =>
      expectSuccess(run({ defaults: DEFAULTS })));

    it('excuses hooks and helpers under a name filter', () => {
      const files = {
        defaults: DEFAULTS,
        ...(seesSharing && { shared: SHARED_LINES }),
        filtered: withDefault('filtered', `it('is left out', () => {}); ${ownLines('under a filter')}`),
      };
      expectDeadLines(run(files, filter('chosen')), files);
    });

    it('excuses them beside .only', () => {
      const files = {
        only: `${HEAD}
          beforeEach(() => void given(users.find('in a hook')).willReturn(1));
          it('is left out', () => void users.find('in a hook'));
          it.only('is chosen', () => void given(users.find('DEAD in the only test')).willReturn(1));`,
      };
      expectDeadLines(run(files, name === 'node:test' ? ['--test-only'] : []), files);
    });

    it("is the first way out for a hook's stubbing, and is strict without call sites", () => {
      const { output } = run({
        advice: `describe('strict', () => {
            beforeEach(() => void given(mock('hooked').find(1)).willReturn(1));
            it('needs no default', () => {});
          });
          it('has a stubbing of its own', () => void given(mock('own').find(1)).willReturn(1));
          describe('without call sites', () => {
            before(() => configure({ strictness: 'per-file', callSites: false }));
            after(() => configure({ strictness: undefined, callSites: undefined }));
            beforeEach(() => void given(mock('unseen').find(1)).willReturn(1));
            it('needs no default', () => {});
          });`,
      });
      const firstWayOut = (users) =>
        new RegExp(`${users}\\.find\\(1\\) +at[^]*?beforeEach:\\s+(.*)`).exec(output)?.[1];
      expect(firstWayOut('hooked'), output).to.include("configure({ strictness: 'per-file' })");
      expect(firstWayOut('own')).to.include('lenient().given');
      expect(output).to.match(/unseen\.find\(1\)[^]*'per-file' acts as 'strict' here/);
    });

    if (name === 'node:test')
      it('waits for the last of the tests that a file awaits', () =>
        expectSuccess(
          run({
            awaited: `${HEAD}
              beforeEach(() => void given(users.find(1)).willReturn(1));
              await it('needs none', () => {});
              await pause();
              await it('needs it', () => void users.find(1));`,
          }),
        ));
  });
});
