import { expect } from 'chai';
import { isAvailable, project, projectFor } from './set-ups.js';

const RESETS = {
  Vitest: 'vi.resetModules()',
  'Jest with Babel': 'jest.resetModules()',
  "mocha with tsc's output":
    "['./rates.js', './bill.js'].forEach((path) => delete require.cache[require.resolve(path)])",
};

const specWith = (reset: string) => `import assert from 'node:assert';
  import { hostname } from 'node:os';
  import { mockImport, mockModule, never, then, withSession } from 'givenly';
  import { bill } from './bill.js';
  import * as rates from './rates.js';
  const reload = () => (${reset}, import('./bill.js'));
  const refuses = (test) =>
    assert.rejects(withSession(test), { code: 'CANNOT_INSTRUMENT', message: /was mocked in an old copy of .*rates/ });

  it('refuses a mock of the old copy, made before or after', async () => {
    await refuses(async () => {
      mockImport(rates.rateOf);
      (await reload()).bill();
      then(rates.rateOf).should(never())();
    });
    await refuses(async () => {
      const { bill } = await reload();
      mockModule(rates);
      bill();
    });
  });
  it('names the old copy in the failure of a check that wanted the call', () =>
    assert.rejects(
      withSession(async () => {
        mockImport(rates.rateOf);
        (await reload()).bill();
        then(rates.rateOf).should()();
      }),
      { code: 'WANTED_BUT_NOT_INVOKED', message: /Hint from givenly: rateOf was mocked in an old copy/ },
    ));
  it('takes the advice, also twice in one test', async () => {
    for (const round of [1, 2]) {
      ${reset};
      const rateOf = mockImport((await import('./rates.js')).rateOf);
      const { bill } = await import('./bill.js');
      if (round === 2) assert.equal(bill(), undefined);
      else then(rateOf).should(never())();
    }
  });
  it('takes a mock of the old copy that the old code calls', async () => {
    mockImport(rates.rateOf);
    await reload();
    assert.equal(bill(), undefined);
  });
  it('takes the old copy in a test that loads nothing', () => then(mockImport(rates.rateOf)).should(never())());
  it('takes a mock of what the new copy only imports', async () => {
    mockImport(hostname);
    await reload();
    then(hostname).should(never())();
  });`;

describe('a module that a test loads again', function () {
  this.timeout(180_000);
  before(project.create);

  for (const [setUp, reset] of Object.entries(RESETS).filter(([name]) => isAvailable(name)))
    it(`is not left real in silence under ${setUp}`, () => {
      const { status, output } = projectFor(setUp, {
        'rates.js': "export const rateOf = () => 'real';",
        'bill.js': `import os from 'node:os'; import { rateOf } from './rates.js';
          const { hostname } = os; export const bill = () => rateOf(), host = () => hostname();`,
        'a.spec.js': specWith(reset),
      }).run();
      expect(status, output).to.equal(0);
      expect(output).to.match(/6 pass/);
    });
});
