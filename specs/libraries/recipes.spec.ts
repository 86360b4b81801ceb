import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { node, ROOT } from '../support/processes.js';

const SERVICES = `${ROOT}specs/libraries/services/`;
const sources = readdirSync(SERVICES).map((file) => readFileSync(SERVICES + file, 'utf8'));

/** The formatter breaks lines differently at another depth. */
const compact = (code) => code.replace(/\s+/g, '').replace(/,(?=[)\]}])/g, '');

describe('the tests of services on real libraries', () => {
  it('compile', function () {
    this.timeout(120_000);
    expect(node(['node_modules/typescript/bin/tsc', '--project', 'specs/libraries'])).to.include({
      output: '',
      status: 0,
    });
  });

  it('have no cast, and silence no error', () =>
    expect(sources.join().match(/\bas (?:any|unknown|never|[A-Z]\w*)\b|@ts-|: any\b(?!\()|<any>/g)).to.equal(
      null,
    ));

  it("are the manual's recipes, word for word", () => {
    const tests = sources.flatMap((source) => [
      ...source.matchAll(/^ {2}async test\(\w+\) \{\n([^]*?)^ {2}\},$/gm),
    ]);
    const recipes = [
      ...readFileSync(`${ROOT}docs/libraries.md`, 'utf8').matchAll(/^```typescript\n([^]*?)^```$/gm),
    ];
    const [written, shown] = [tests, recipes].map((all) => all.map(([, code]) => compact(code)));
    expect(shown).to.have.members(written).and.have.length.above(12);
  });
});
