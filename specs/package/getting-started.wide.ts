import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { atOurVersion, packed } from '../support/packing.js';
import { ROOT, run } from '../support/processes.js';

const blocks = [
  ...readFileSync(`${ROOT}docs/getting-started.md`, 'utf8').matchAll(/^```(\w*)\n([^]*?)^```$/gm),
];
const unindented = (text) => text.replace(/^ +/gm, '');

it('a reader who follows "Getting started" sees what it shows', function () {
  this.timeout(900_000);
  const cwd = join(packed().folder, 'library');
  mkdirSync(cwd);
  const statuses = [];
  let output;

  for (const [, language, text] of blocks) {
    if (language === 'text') expect(unindented(output)).to.include(unindented(text).trim());
    else if (language === 'sh') {
      for (const line of text.trim().split('\n')) {
        const [command, ...words] = line.split(' ');
        const args =
          words[0] === 'install'
            ? words.map((word) => (word === 'givenly' ? packed().tarball : atOurVersion(word)))
            : words;
        const result = run(command, args, {
          cwd,
          env: { npm_config_prefer_offline: 'true', npm_config_audit: 'false' },
        });
        statuses.push(result.status === 0 ? 'passes' : result.output);
        ({ output } = result);
      }
    } else {
      const file = join(cwd, /^(?:#|\/\/) (\S+)\n/.exec(text)[1]);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
    }
  }

  expect(statuses.pop()).to.match(/1 passing[^]*1 failing/);
  expect(statuses).to.deep.equal(Array(5).fill('passes'));
});
