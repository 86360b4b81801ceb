import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { gitIn, node, ROOT } from '../support/processes.js';

describe('the release scripts', function () {
  this.timeout(120_000);
  let cwd;
  const script = (name, ...args) =>
    node([`${ROOT}scripts/${name}.js`, ...args], { cwd, env: { GITHUB_REF: '' } });
  const write = (file, text) => writeFileSync(join(cwd, file), text);

  beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), 'givenly-release-'))));
  afterEach(() => rmSync(cwd, { recursive: true, force: true }));

  describe('on a package with one release behind it', () => {
    beforeEach(() => {
      const git = gitIn(cwd);
      write(
        'package.json',
        JSON.stringify({
          name: 'teapot',
          version: '1.1.0',
          private: true,
          exports: { '.': { import: './index.js' } },
        }),
      );
      write('index.js', '');
      [git('init'), git('add', '.'), git('commit', '-m', 'Add the pot'), git('tag', 'v1.0.0')];
      mkdirSync(join(cwd, 'api'));
      write('api/teapot.api.md', 'pour()');
      git('add', '.');
      for (const subject of ['Fix the leak', 'Add pouring', 'Polish the lid'])
        git('commit', '--allow-empty', '-m', subject);
    });

    it('pack it, draft notes from the commits since, and publish nothing', () => {
      const { status, stdout } = script('release');
      expect(status).to.equal(0);
      expect(readFileSync(join(cwd, '.tmp/release/notes.md'), 'utf8')).to.equal(
        '## Added\n\n- Add pouring\n\n## Fixed\n\n- Fix the leak\n\n## Changed\n\n- Polish the lid\n\nThe public API changed: `git diff v1.0.0 v1.1.0 -- api`\n',
      );
      expect(stdout).to.include('Would run: npm publish ./.tmp/release/teapot-1.1.0.tgz --provenance');
      expect(existsSync(join(cwd, '.tmp/release/teapot-1.1.0.tgz'))).to.equal(true);
    });

    it('refuse to publish outside the workflow, or to pack without the build', () => {
      expect(script('release', '--publish')).to.include({
        status: 1,
        stderr: 'Only the release workflow publishes, on the tag v1.1.0.\n',
      });
      rmSync(join(cwd, 'index.js'));
      expect(script('release').stderr).to.include('lacks ./index.js');
    });
  });

  it('fail on a change of the public API until it is announced', () => {
    for (const path of ['package.json', 'dist', 'api'])
      cpSync(ROOT + path, join(cwd, path), { recursive: true });
    for (const [file, before, after] of [
      ['index', 'function atLeast(count: number)', 'function atLeast(count: string)'],
      ['chai', 'conformTo(', 'conformsTo('],
    ]) {
      write(`dist/${file}.d.ts`, readFileSync(join(cwd, `dist/${file}.d.ts`), 'utf8').replace(before, after));
      expect(script('api-report').stderr).to.include('The public API has changed');
      script('api-report', '--update');
      expect(script('api-report').status).to.equal(0);
    }
  });
});
