import { expectEveryImportReached } from './reach.js';
import { isAvailable, project, SET_UPS } from './set-ups.js';

describe('every word reaches every import of its target, or refuses', function () {
  this.timeout(300_000);
  before(project.create);

  for (const setUp of Object.keys(SET_UPS).filter(isAvailable))
    it(`under ${setUp}`, () => expectEveryImportReached(setUp));
});
