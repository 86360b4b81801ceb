export { mochaHooks } from '../runners/mocha.js';
