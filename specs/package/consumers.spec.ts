import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { gitIn, node, ROOT, run, succeed } from '../support/processes.js';

const { devDependencies } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));

describe('installed outside the checkout', function () {
  this.timeout(900_000);
  let folder, repository, tarball;

  function install(name, source, peers) {
    const cwd = join(folder, name);
    cpSync(`${ROOT}specs/package/fixtures`, cwd, { recursive: true });
    writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
    const versions = peers.map((peer) => `${peer}@${devDependencies[peer]}`);
    succeed(
      'npm',
      ['install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', source, ...versions],
      { cwd },
    );
    return cwd;
  }

  function expectMainJob(cwd) {
    expect(node(['node_modules/mocha/bin/mocha.js'], { cwd }).output)
      .to.include('7 passing')
      .and.not.include('failing');
  }

  // A repository of the working tree as it is now, so that packing does not rebuild the dist that other specs are using.
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'givenly-'));
    repository = join(folder, 'repository');
    mkdirSync(repository);
    const files = succeed('git', ['ls-files', '--cached', '--others', '--exclude-standard'])
      .trim()
      .split('\n');
    for (const file of files.filter((name) => existsSync(ROOT + name)))
      cpSync(ROOT + file, join(repository, file));
    const git = gitIn(repository);
    [git('init'), git('add', '.'), git('commit', '--message', 'Snapshot')];
    symlinkSync(`${ROOT}node_modules`, join(repository, 'node_modules'));
    succeed('npm', ['pack', '--pack-destination', folder], { cwd: repository });
    tarball = join(
      folder,
      readdirSync(folder).find((file) => file.endsWith('.tgz')),
    );
  });

  after(() => rmSync(folder, { recursive: true, force: true }));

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

  it('from a git URL, does the main job too', () => {
    expectMainJob(install('cloned', `git+${pathToFileURL(repository)}`, ['mocha', 'chai', 'sinon-chai']));
  });
});
