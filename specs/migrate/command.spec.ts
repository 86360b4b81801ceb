import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { gitIn } from '../support/processes.js';
import { workspaceOf } from './workspace.js';

const BEFORE = "import sinon from 'sinon';\n\nit('rings', () => {\n  const ring = sinon.stub();\n});\n";
const AFTER = "import { mockFn } from 'givenly';\n\nit('rings', () => {\n  const ring = mockFn();\n});\n";

describe('givenly migrate', () => {
  let folder: ReturnType<typeof workspaceOf>;
  afterEach(() => folder.remove());

  it('explains itself, and refuses a bad command line before it writes', () => {
    folder = workspaceOf({ 'a.js': BEFORE, 'notes.txt': '', 'node_modules/x/a.js': BEFORE });
    expect(folder.migrate('--help'))
      .to.include({ status: 0 })
      .and.have.property('stdout')
      .that.contains('--dry-run');
    for (const [args, message] of [
      [[], 'Name a command'],
      [['move', 'a.js'], 'There is no command "move"'],
      [['migrate'], 'Name the files'],
      [['migrate', 'a.js', '--dryrun'], 'There is no option --dryrun'],
      [['migrate', 'a.js', 'b.js'], 'b.js does not exist'],
      [['migrate', 'notes.txt'], 'notes.txt is not a JavaScript'],
      [['migrate', 'node_modules/x'], 'is in node_modules'],
    ] as [string[], string][])
      expect(folder.givenly(...args))
        .to.include({ status: 2 })
        .and.have.property('stderr')
        .that.contains(message);
    expect(folder.read('a.js')).to.equal(BEFORE);
  });

  it('prints a diff and the next steps on a dry run', () => {
    folder = workspaceOf({ 'a.js': BEFORE, 'package.json': '{ "scripts": { "test": "jest" } }' });
    const { stdout, status } = folder.migrate('--dry-run', '.');
    expect(stdout)
      .to.contain('--- a/a.js')
      .and.contain('+  const ring = mockFn();')
      .and.contain('Would move 1 double in 1 file');
    expect(stdout).to.contain("'givenly/jest'").and.contain("'per-file'");
    expect([status, folder.read('a.js')]).to.deep.equal([0, BEFORE]);
  });

  it("names a TypeScript that is too old for givenly's types", () => {
    folder = workspaceOf({ 'a.ts': BEFORE, 'b.js': BEFORE });
    const stepsWith = (version, file) => {
      folder.write('node_modules/typescript/package.json', JSON.stringify({ version }));
      return folder.migrate('--dry-run', file).stdout;
    };
    expect(stepsWith('4.9.5', 'a.ts')).to.contain('need 5.4 or later, and the project has 4.9.5');
    expect(stepsWith('4.9.5', 'b.js')).not.to.contain('TypeScript');
    expect(stepsWith('5.10.0', 'a.ts')).not.to.contain('TypeScript');
  });

  it('keeps the form of each file, and names those that it leaves alone', () => {
    const onWindows = (text) =>
      `\uFEFF${text.replaceAll('\n', '\r\n').replaceAll("'", '"').replaceAll(';', '')}`;
    const alone = {
      'broken.js': `${BEFORE}{`,
      'huge.js': BEFORE + ' '.repeat(5 * 2 ** 20),
      'latin.js': Buffer.from(`${BEFORE}// café`, 'latin1'),
      'locked.js': BEFORE,
      'wide.js': Buffer.from(BEFORE, 'utf16le'),
    };
    folder = workspaceOf({
      ...alone,
      'a.mjs': BEFORE,
      'b.jsx': onWindows(BEFORE),
      'node_modules/x/a.js': BEFORE,
    });
    chmodSync(join(folder.cwd, 'locked.js'), 0o444);
    chmodSync(join(folder.cwd, 'a.mjs'), 0o755);
    const { stdout, status } = folder.migrate('.');

    expect([status, folder.read('a.mjs'), folder.read('b.jsx')]).to.deep.equal([1, AFTER, onWindows(AFTER)]);
    expect(stdout).to.match(
      /broken.js: it does not parse.*\nhuge.js: it is over 5 MB\nlatin.js: it is not UTF-8\nlocked.js: it is read-only\nwide.js: it is not UTF-8/,
    );
    for (const [file, content] of Object.entries({ ...alone, 'node_modules/x/a.js': BEFORE }))
      expect(folder.read(file) === String(content), file).to.equal(true);
    expect(statSync(join(folder.cwd, 'a.mjs')).mode & 0o777).to.equal(0o755);
    expect(readdirSync(folder.cwd).filter((file) => file.endsWith('.tmp'))).to.deep.equal([]);
  });

  it("gives a named error the message that the project's sinon gives it", () => {
    folder = workspaceOf({
      'a.js': BEFORE.replace('stub()', "stub().throws('TypeError')"),
      'node_modules/sinon/lib/sinon/default-behaviors.js': 'new Error(message || "")',
    });
    folder.migrate('a.js');
    expect(folder.read('a.js')).to.contain("Object.assign(new Error(), { name: 'TypeError' })");
  });

  it('changes uncommitted files only when forced', () => {
    folder = workspaceOf({ 'a.js': BEFORE, 'b.js': '' });
    const git = gitIn(folder.cwd);
    git('init');
    git('add', '.');
    git('commit', '-m', 'Start');
    const files = ['a.js', 'b.js', 'new/c.js'];
    for (const file of files.slice(1)) folder.write(file, BEFORE);

    expect(folder.migrate('.').stdout).to.contain('b.js: it has uncommitted changes');
    expect(files.map(folder.read)).to.deep.equal([AFTER, BEFORE, BEFORE]);
    expect(folder.migrate('--force', '.').status).to.equal(0);
    expect(files.map(folder.read)).to.deep.equal([AFTER, AFTER, AFTER]);
  });

  it('moves a helper only together with the specs that use its doubles', () => {
    const helper = "const sinon = require('sinon');\nexports.aBell = () => ({ ring: sinon.stub() });\n";
    const spec =
      "const { aBell } = require('@test/bells');\nit('rings', () => {\n  aBell().ring.returns(1);\n});\n";
    folder = workspaceOf({ 'test/bells.js': helper, 'test/a.js': spec });
    expect(folder.migrate('test/bells.js').stdout).to.contain(
      'test/a.js:3: this file is not among the paths',
    );
    expect(folder.read('test/bells.js')).to.equal(helper);
    folder.migrate('test');
    expect(folder.read('test/a.js')).to.contain('given(aBell().ring(anyArgs())).willReturn(1);');
  });

  it("lets one file's hook restore what another file stubs", () => {
    folder = workspaceOf({
      'hooks.js': "import sinon from 'sinon';\nafterEach(() => sinon.restore());\n",
      'a.js': "import sinon from 'sinon';\nit('stops time', () => {\n  sinon.stub(Date, 'now');\n});\n",
    });
    folder.migrate('.');
    expect(folder.read('a.js')).to.contain("sharedMockSandbox.add(mockMethod(Date, 'now'");
    expect(folder.read('hooks.js')).to.contain('(sharedMockSandbox.restore(), sinon.restore())');
  });

  it('says so when the reason to stay lies in another file', () => {
    folder = workspaceOf({
      'bells.js':
        "import sinon from 'sinon';\nexport const ring = sinon.stub(bell, 'ring');\nring.withArgs(1).returns(1);\n",
      'a.js': "import { ring } from './bells.js';\nit('rings', () => {\n  ring.returns(2);\n});\n",
      'b.js': "import sinon from 'sinon';\nit('ends', () => {\n  sinon.restore();\n});\n",
    });
    expect(folder.migrate('.').stdout)
      .to.contain('a.js:3: in sinon the stubbing in bells.js still wins')
      .and.contain('b.js:3: sinon.restore is still needed here, for what other files leave with sinon');
  });

  it('moves the stubs of sandboxes that a helper only starts a clock in', () => {
    const helper = 'export const stopTime = (box) => box.useFakeTimers();\n';
    const spec = `import sinon from 'sinon';
import { stopTime } from './time.js';
const box = sinon.createSandbox();
afterEach(() => { box.restore(); });
it('waits', () => { stopTime(box); box.stub(Math, 'random'); });
`;
    const files = { 'a.js': spec, 'b.js': spec };
    const typed = (text) => `import 'sinon';\n${text}`;
    folder = workspaceOf({ ...files, 'time.js': typed(helper) });
    expect(folder.migrate('.').stdout).to.contain('time.js:2: fake timers').and.contain('Moved 2 doubles');
    for (const file of Object.keys(files))
      expect(folder.read(file))
        .to.contain('const box = sinon.createSandbox();')
        .and.contain("mockSandbox1.add(mockMethod(Math, 'random'")
        .and.match(/mockSandbox1.restore\(\);\s*box.restore\(\)/);
    folder.remove();

    folder = workspaceOf({
      ...files,
      'time.js': typed(`${helper}export const end = (box) => box.restore();`),
    });
    folder.write(
      'a.js',
      spec.replace('{ stopTime }', '{ end, stopTime }').replace('box.restore()', 'end(box)'),
    );
    expect(folder.migrate('.').stdout).to.contain('a.js:5: the sandbox is shared');
  });

  describe('with a global sinon that is a sandbox', () => {
    const spec =
      "require('./clock');\nit('stops time', () => {\n  const now = sinon.stub(Date, 'now');\n  if (early) now.restore();\n});\n";
    const hooks = (setUp) =>
      `const lib = require('sinon');\nbeforeEach(() => {\n  ${setUp};\n});\nafterEach(() => global.sinon.restore());\n`;

    it('lets the hook restore every stub, also one that a test may restore itself', () => {
      folder = workspaceOf({ 'hooks.js': hooks('global.sinon = lib.createSandbox()'), 'a.js': spec });
      folder.migrate('.');
      expect(folder.read('a.js')).to.contain("sharedMockSandbox.add(mockMethod(Date, 'now'");
      expect(folder.read('hooks.js')).to.contain('sharedMockSandbox.restore()');
    });

    it('leaves the stub if the sandbox has another name too', () => {
      folder = workspaceOf({
        'hooks.js': hooks('const box = lib.createSandbox(); global.sinon = box'),
        'a.js': spec,
      });
      expect(folder.migrate('.').stdout).to.contain('a.js:3: the sandbox is shared');
      expect(folder.read('a.js')).to.equal(spec);
    });
  });
});
