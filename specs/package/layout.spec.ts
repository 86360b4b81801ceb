import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support/processes.js';

describe('the source', () => {
  it('has no cycle of imports', () => {
    const importsOf = (file) =>
      [
        ...readFileSync(ROOT + file, 'utf8').matchAll(
          /^(?:import|export) (?!type)[^;]*?from '(\.[^']*)\.js'/gm,
        ),
      ].map(([, path]) => join(dirname(file), `${path}.ts`));
    const cleared = new Set();
    const visit = (file, trail) => {
      expect(trail, [...trail, file].join(' > ')).not.to.include(file);
      if (!cleared.has(file)) for (const imported of importsOf(file)) visit(imported, [...trail, file]);
      cleared.add(file);
    };
    for (const entry of readdirSync(`${ROOT}bdd/entries`)) visit(`bdd/entries/${entry}`, []);
    expect(cleared.size).to.be.above(50);
  });
});
