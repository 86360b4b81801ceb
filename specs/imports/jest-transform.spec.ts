import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { createTransformer } from 'givenly/jest-transform';
import { project } from './set-ups.js';

const SOURCE = "const currency = 'CURRENCY'; exports.read = () => currency;";
const BODY = "process: (source) => ({ code: source.replace('CURRENCY', currency) })";
const rootDir = join(project.cwd, 'shop');
const options = { config: { rootDir }, configString: '{}', instrument: false };
const FILE = join(rootDir, 'till.js');

/** Runs transformed code, and gives its currency as it is and after its binding was assigned to. */
function currenciesOf({ code }) {
  const realm = { exports: { read: () => '' } };
  runInNewContext(code, realm);
  const before = realm.exports.read();
  runInNewContext("__givenlyModules[0].visit(() => 'mocked')", realm);
  return [before, realm.exports.read()];
}

describe('givenly/jest-transform', () => {
  const made = (config) => Object(createTransformer(config));

  before(() => {
    project.create();
    const write = (file, text) => project.write(`shop/${file}`, text);
    write('plain.cjs', `const currency = 'EUR'; module.exports = { canInstrument: true, ${BODY} };`);
    write(
      'factory.cjs',
      `exports.createTransformer = ({ currency }) => ({ ${BODY}, getCacheKey: () => currency });`,
    );
    write('slow.cjs', `exports.createTransformer = async ({ currency }) => ({ ${BODY} });`);
    write(
      'awaiting.mjs',
      `const currency = await 'SEK'; export default { processAsync: async (source) => ({ ${BODY} }).process(source), getCacheKeyAsync: async (source) => source };`,
    );
    write('node_modules/local-jest/index.js', `const currency = 'DKK'; module.exports = { ${BODY} };`);
  });

  for (const [transformer, currency] of [
    ['<rootDir>/plain.cjs', 'EUR'],
    ['./plain.cjs', 'EUR'],
    ['local-jest', 'DKK'],
    [['<rootDir>/factory.cjs', { currency: 'NOK' }], 'NOK'],
  ])
    it(`wraps ${JSON.stringify(transformer)}, found from rootDir`, () =>
      expect(currenciesOf(made({ transformer }).process(SOURCE, FILE, options))).to.deep.equal([
        currency,
        'mocked',
      ]));

  it('waits for a transformer that is made asynchronously', async () => {
    const transformer = await made({ transformer: join(rootDir, 'slow.cjs'), currency: 'GBP' });
    expect(currenciesOf(await transformer.processAsync(SOURCE, FILE, options))).to.deep.equal([
      'GBP',
      'mocked',
    ]);
  });

  it('takes an ES module that awaits, and has only asynchronous steps', async () => {
    const transformer = await made({ transformer: join(rootDir, 'awaiting.mjs') });
    expect(currenciesOf(await transformer.processAsync(SOURCE, FILE, options))).to.deep.equal([
      'SEK',
      'mocked',
    ]);
    expect(await transformer.getCacheKeyAsync('a', FILE, options)).not.to.equal(
      await transformer.getCacheKeyAsync('b', FILE, options),
    );
    expect(() => transformer.process(SOURCE, FILE, options)).to.throw('has only processAsync');
  });

  it("goes by the wrapped transformer's cache key, and by its word on coverage", () => {
    const keyFor = (currency) =>
      made({ transformer: './factory.cjs', currency }).getCacheKey(SOURCE, FILE, options);
    expect(keyFor('NOK')).to.equal(keyFor('NOK')).and.not.equal(keyFor('EUR'));
    const plain = made({ transformer: './plain.cjs' });
    expect(plain.getCacheKey('a', FILE, options)).not.to.equal(plain.getCacheKey('b', FILE, options));
    expect(plain.canInstrument).to.equal(true);
  });

  it('leaves what is not JavaScript for Jest to complain of', () =>
    expect(made({ transformer: './plain.cjs' }).process('const <', FILE, options).code).to.equal('const <'));

  it('says what to write where it cannot go on', () => {
    expect(() => made({ transformer: 7 })).to.throw("{ transformer: 'ts-jest' }");
    expect(() => made({ transformer: 'absent-jest' }).process(SOURCE, FILE, options)).to.throw(
      "cannot find the transformer 'absent-jest'",
    );
    expect(() => made({ transformer: '<rootDir>/slow.cjs' }).process(SOURCE, FILE, options)).to.throw(
      JSON.stringify(join(rootDir, 'slow.cjs')),
    );
  });
});
