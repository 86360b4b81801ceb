import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { expectMainJob, install, packed } from '../support/packing.js';
import { node, run, succeed } from '../support/processes.js';

describe('installed outside the checkout', function () {
  this.timeout(900_000);
  let tarball;
  before(() => void ({ tarball } = packed()));

  it('is clean for publint and arethetypeswrong', () => {
    expect(succeed('npx', ['publint', 'run', tarball, '--strict'])).to.include('All good');
    expect(succeed('npx', ['attw', tarball])).to.include('No problems found');
  });

  it('brings no other package, and ships the licences of what it bundles', () => {
    const cwd = install('alone', tarball, []);
    expect(readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'))).to.deep.equal([
      'givenly',
    ]);
    expect(succeed(process.execPath, ['-p', "String(require('givenly').mock('users'))"], { cwd })).to.equal(
      '[Mock users]\n',
    );
    expect(readFileSync(join(cwd, 'node_modules/givenly/dist/THIRD-PARTY-LICENSES.md'), 'utf8')).to.match(
      /## deep-eql\s+Copyright[^]*## loupe\s+\(The MIT/,
    );
  });

  it('says what to install for givenly/chai, whose getCall needs nothing', () => {
    const cwd = install('without-sinon-chai', tarball, []);
    const use = 'console.log(typeof plugin.getCall); plugin.givenlyChai({}, {});';
    for (const load of ["require('givenly/chai')", "await import('givenly/chai')"]) {
      const { stdout, stderr } = node(['-e', `(async () => { const plugin = ${load}; ${use} })()`], { cwd });
      expect(stdout).to.equal('function\n');
      expect(stderr).to.include('npm install --save-dev sinon-chai');
    }
  });

  describe('from npm pack', () => {
    let cwd;
    before(() => void (cwd = install('packed', tarball, ['mocha', 'chai', 'sinon-chai', 'vitest', 'jest'])));

    it('does the main job under mocha, through import, require and await import()', () => expectMainJob(cwd));

    for (const [runner, args, tally] of [
      ['Vitest', ['node_modules/vitest/vitest.mjs', 'run'], /1 failed \| 1 passed/],
      ['Jest', ['node_modules/jest/bin/jest.js'], /1 failed, 1 passed/],
      ['node:test', ['--test', '--test-reporter=tap', 'hook.node-test.cjs'], /# pass 1\n# fail 1/],
    ]) {
      it(`needs one line of set-up under ${runner}`, () => {
        expect(run(process.execPath, args, { cwd }).output)
          .to.match(tally)
          .and.include('1 stubbing was never used');
      });
    }
  });
});
