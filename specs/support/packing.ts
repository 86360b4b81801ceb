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
import { expect } from 'chai';
import { gitIn, node, ROOT, succeed } from './processes.js';

const { devDependencies } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));

/** The package's name with the range that this repository is tested on. */
export const atOurVersion = (name) => (devDependencies[name] ? `${name}@${devDependencies[name]}` : name);

let made;

/** A repository of the working tree as it is now, and its tarball. Packing here would rebuild the dist that other specs are using. */
export function packed() {
  if (made) return made;
  const folder = mkdtempSync(join(tmpdir(), 'givenly-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const repository = join(folder, 'repository');
  mkdirSync(repository);
  const files = succeed('git', ['ls-files', '--cached', '--others', '--exclude-standard']).trim().split('\n');
  for (const file of files.filter((name) => existsSync(ROOT + name)))
    cpSync(ROOT + file, join(repository, file));
  const git = gitIn(repository);
  [git('init'), git('add', '.'), git('commit', '--message', 'Snapshot')];
  symlinkSync(`${ROOT}node_modules`, join(repository, 'node_modules'));
  succeed('npm', ['pack', '--pack-destination', folder], { cwd: repository });
  const tarball = join(
    folder,
    readdirSync(folder).find((file) => file.endsWith('.tgz')),
  );
  return (made = { folder, repository, tarball });
}

/** A project outside the checkout, with the package from `source` and these peers. */
export function install(name, source, peers) {
  const cwd = join(packed().folder, name);
  cpSync(`${ROOT}specs/package/fixtures`, cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  succeed(
    'npm',
    [
      'install',
      '--save-dev',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      source,
      ...peers.map(atOurVersion),
    ],
    { cwd },
  );
  return cwd;
}

export function expectMainJob(cwd) {
  expect(node(['node_modules/mocha/bin/mocha.js'], { cwd }).output)
    .to.include('7 passing')
    .and.not.include('failing');
}
