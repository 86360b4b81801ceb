export { jestTransformer as default } from '../imports/set-up/jest-transformer.js';
