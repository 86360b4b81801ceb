import { use } from 'chai';
import givenlyChai from 'givenly/chai';

export { mochaHooks } from 'givenly/mocha';

use(givenlyChai);
