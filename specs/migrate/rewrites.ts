import { expect } from 'chai';
import { workspaceOf } from './workspace.js';

/** Words for specs of small inputs. All the inputs of the calling suite go through one run of the command. */
export function rewrites() {
  const files: Record<string, string> = {};
  let folder: ReturnType<typeof workspaceOf>;
  let report: string[];

  before(() => {
    folder = workspaceOf(files);
    const { stdout, stderr } = folder.migrate('.');
    expect(stderr).to.equal('');
    report = stdout.split('\n');
  });
  after(() => folder.remove());

  const remarksOn = (file) => report.filter((line) => line.startsWith(`${file}:`)).join('\n');
  const oneLine = (text) => text.replace(/\s+/g, ' ');

  /** `wrap` makes a file of an input. */
  return (wrap: (input: string) => string, name = 'spec.js') => {
    const add = (input, neighbours = {}) => {
      const place = `case-${Object.keys(files).length}`;
      for (const [file, text] of Object.entries({ ...neighbours, [name]: wrap(input) }))
        files[`${place}/${file}`] = text;
      return `${place}/${name}`;
    };
    return {
      moves(input: string, moved: string, neighbours?: Record<string, string>) {
        const file = add(input, neighbours);
        it(`moves ${oneLine(input)}`, () =>
          expect(oneLine(folder.read(file)), remarksOn(file)).to.contain(moved));
      },
      stays(input: string, reason: string, kept = input) {
        const file = add(input);
        it(`leaves ${oneLine(input)}`, () => {
          expect(folder.read(file)).to.contain(kept);
          expect(remarksOn(file)).to.contain(reason);
        });
      },
    };
  };
}

/** `s` is a stub wherever an input names it. */
export const sinonTest = (input: string) =>
  `import sinon from 'sinon';\nit('runs', async () => {\n${/\bs\b/.test(input) ? '  const s = sinon.stub();\n' : ''}  ${input}\n});\n`;

export const sinonSuite = (input: string) =>
  `import sinon from 'sinon';\ndescribe('a shop', () => {\n  ${input}\n});\n`;
