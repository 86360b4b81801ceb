import { projectOf } from '../support/project.js';
import { expectOutcomes } from '../support/runners.js';

const project = projectOf('specs/real-objects/fixtures');
const expectStories = (result) => expectOutcomes(result, 'strict', 14);

describe('mockModule on real packages', function () {
  this.timeout(300_000);

  before(() => {
    project.create();
    const body = "import { stories } from './stories.js';\nstories(it);";
    project.write('shop.spec.js', body);
    project.write('shop.vitest.js', `import { it } from 'vitest';\n${body}`);
  });

  it('under mocha', () => {
    const hooks = ['modules', 'mocha'].flatMap((name) => [
      '--require',
      `./node_modules/givenly/dist/${name}.cjs`,
    ]);
    expectStories(project.mocha([...hooks, '--timeout', '60000', 'shop.spec.js']));
  });

  it('under Vitest', () =>
    expectStories(
      project.vitest({ include: ['shop.vitest.js'], testTimeout: 60_000 }, 'plugins: [givenly()]'),
    ));

  it('under Jest', () => {
    const presets = [['@babel/preset-env', { targets: { node: 'current' } }]];
    const transform = { '\\.js$': ['givenly/jest-transform', { presets }] };
    expectStories(project.jest({ testMatch: ['**/shop.spec.js'], transform, testTimeout: 60_000 }));
  });
});
