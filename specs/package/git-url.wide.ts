import { pathToFileURL } from 'node:url';
import { expectMainJob, install, packed } from '../support/packing.js';

it('installed from a git URL, the package does the main job too', function () {
  this.timeout(900_000);
  expectMainJob(
    install('cloned', `git+${pathToFileURL(packed().repository)}`, ['mocha', 'chai', 'sinon-chai']),
  );
});
