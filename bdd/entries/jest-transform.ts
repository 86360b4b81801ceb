export { createTransformer, jestTransformer as default } from '../imports/set-up/jest-transformer.js';
