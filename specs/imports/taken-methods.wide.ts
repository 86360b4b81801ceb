import { isAvailable, project, SET_UPS } from './set-ups.js';
import { expectTakenMethodsFollowed } from './taken-methods.js';

describe('a function that a module took off an import follows its mock', function () {
  this.timeout(180_000);
  before(project.create);

  for (const setUp of Object.keys(SET_UPS).filter(isAvailable))
    it(`under ${setUp}`, () => expectTakenMethodsFollowed(setUp));
});
