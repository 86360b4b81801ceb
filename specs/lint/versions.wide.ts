import { expect } from 'chai';
import { node } from '../support/processes.js';

const SPECS = ['sentences', 'waiting', 'spies', 'matchers', 'mocks'].map(
  (name) => `specs/lint/${name}.spec.ts`,
);
const MOCHA = ['node_modules/mocha/bin/mocha.js', '--no-config', '--node-option', 'import=tsx/esm'];

describe('the lint rules', function () {
  this.timeout(120_000);

  for (const [ESLINT, PARSER] of [
    ['eslint', 'stock'],
    ['eslint-9', 'stock'],
    ['eslint-9', 'typescript'],
  ]) {
    it(`hold under ${ESLINT} with the ${PARSER} parser`, () => {
      const { output, status } = node([...MOCHA, '--timeout', '20000', '--reporter', 'dot', ...SPECS], {
        env: { ESLINT, PARSER },
      });

      expect(status, output).to.equal(0);
      expect(Number(/(\d+) passing/.exec(output)[1])).to.be.above(250);
    });
  }
});
