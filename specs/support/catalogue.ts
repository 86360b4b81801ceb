import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { withSession } from 'givenly';
import { inspect } from 'loupe';
import { pinned, rejectionOf } from './failures.js';

const IS_UPDATING = process.env.UPDATE_MESSAGES !== undefined;

function textOf(error) {
  const parts = [
    `${error.name} ${error.code ?? ''}`.trim(),
    pinned(error).replace(/(\S*\/)?(\S+\.ts):\d+:\d+/g, '$2'),
  ];
  if (error.showDiff) parts.push(`actual: ${inspect(error.actual)}`, `expected: ${inspect(error.expected)}`);
  if ('cause' in error) parts.push(`cause: ${error.cause?.message ?? error.cause}`);
  return parts.join('\n');
}

/**
 * Runs each story in a session, and holds the error that it ends in against the .txt file beside the spec.
 * After rewording a message, run with UPDATE_MESSAGES=1 and read the difference.
 */
export function catalogue(specUrl, stories) {
  const file = new URL(specUrl.replace(/spec\.ts$/, 'txt'));
  const sections = existsSync(file) ? readFileSync(file, 'utf8').split(/^### /m).slice(1) : [];
  const known = new Map(sections.map((section) => /^(.*)\n([^]*)\n\n$/.exec(section).slice(1)));

  for (const [title, story] of Object.entries(stories)) {
    it(title, async () => {
      const text = textOf(await rejectionOf(withSession(async () => story())));
      if (IS_UPDATING) known.set(title, text);
      expect(text).to.equal(known.get(title));
    });
  }

  if (IS_UPDATING)
    after(() =>
      writeFileSync(
        file,
        Object.keys(stories)
          .map((title) => `### ${title}\n${known.get(title)}\n\n`)
          .join(''),
      ),
    );
}
