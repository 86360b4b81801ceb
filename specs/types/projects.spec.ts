import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support/processes.js';
import { installed, projectOf } from '../support/project.js';

const project = projectOf('specs/types/fixtures');
const OPTIONS = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];

describe("the declarations in a user's project", function () {
  this.timeout(120_000);
  const compiler = installed('typescript');
  const tsc = (...args) =>
    project.run([join(compiler?.folder ?? `${ROOT}node_modules/typescript`, 'bin/tsc'), ...args]);
  const isOld = compiler?.version.startsWith('5.4');

  before(() => {
    project.create();
    for (const name of ['ts-expect', '@types/chai', '@types/deep-eql', 'assertion-error'])
      cpSync(`${ROOT}node_modules/${name}`, join(project.cwd, 'node_modules', name), { recursive: true });
  });

  if (isOld)
    it(`hold under TypeScript ${compiler.version}`, () =>
      expect(tsc('--project', '.')).to.include({ output: '', status: 0 }));

  it('work under experimentalDecorators', () => {
    const file = project.write(
      'legacy/fixture.ts',
      `import { Captor, InjectMocks, Mock, Spy } from 'givenly';
      class Greeter { constructor(readonly users: object) {} }
      export class Fixture {
        @Mock() users!: object;
        @Mock(Greeter) other!: Greeter;
        @Captor() to!: Captor<string>;
        @Spy() @InjectMocks(Greeter, 'users') greeter!: Greeter;
      }`,
    );
    expect(tsc(file, ...OPTIONS, '--types', 'chai', '--experimentalDecorators')).to.include({
      output: '',
      status: 0,
    });
  });

  if (!isOld) {
    it(`leave those of Vitest ${installed('vitest').version} whole`, () => {
      const file = project.write(
        'vitest/both.ts',
        `import { mockFn } from 'givenly'; import plugin from 'givenly/chai'; import { chai, expect, vi } from 'vitest';
        chai.use(plugin);
        const [own, ours] = [vi.fn(), mockFn()];
        expect(own).to.have.been.calledWith(1);
        expect(ours).to.have.been.calledBefore(ours).and.received('send');
        expect(ours).toHaveBeenCalledWith(1);`,
      );
      const errors = tsc(file, ...OPTIONS, '--types', 'chai').output.split('\n');
      // Vitest's declarations want Node's, which this project does not have.
      expect(errors.filter((line) => /both\.ts|givenly\/dist|Assertion/.test(line))).to.deep.equal([]);
    });
  }
});
